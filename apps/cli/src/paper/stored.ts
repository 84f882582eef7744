// Reads the files of a folder that `verify --out` wrote.
import { join } from "node:path";
import { parseCertificate, Rejection } from "@gpta/kernel";
import { problemLimits } from "@gpta/syntax";
import { type CertificateEntry, PaperError, type Report, readReport } from "@gpta/verify/replay";
import { ensureString } from "ensure-string";
import { UsageError } from "../exit.js";
import { readInput } from "../files.js";
import { MAX_JSON_BYTES } from "../json-file.js";
import { REPORT } from "./folder.js";

const REMEDY: string = "Write it again with gpta verify --out.";

/** JSON that is too deep or has too many values is refused before it is built. */
async function readStoredJson(path: string): Promise<unknown> {
  const text = ensureString(await readInput(path, MAX_JSON_BYTES));
  try {
    return parseCertificate(text);
  } catch (error) {
    if (error instanceof Rejection)
      throw new UsageError(`${path}: it has more values, or deeper ones, than gpta writes. ${REMEDY}`);
    throw error instanceof SyntaxError ? new UsageError(`${path}: this is not JSON. ${REMEDY}`) : error;
  }
}

export async function readStoredReport(folder: string): Promise<Report> {
  const path = join(folder, REPORT);
  try {
    return readReport(await readStoredJson(path));
  } catch (error) {
    throw error instanceof PaperError ? new UsageError(`${path}: ${error.message}. ${REMEDY}`) : error;
  }
}

export async function readStoredCertificate(
  folder: string,
  entry: CertificateEntry,
): Promise<{ statement: Uint8Array; proof: unknown }> {
  return {
    statement: await readInput(join(folder, entry.statement), problemLimits.bytes),
    proof: await readStoredJson(join(folder, entry.proof)),
  };
}
