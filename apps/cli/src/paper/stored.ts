// Reads the files of a folder that `verify --out` wrote.
import { join } from "node:path";
import { parseCertificate } from "@gpta/kernel";
import { decodeText } from "@gpta/support";
import { problemLimits } from "@gpta/syntax";
import { type CertificateEntry, PaperError, type Report, readReport } from "@gpta/verify/replay";
import { UsageError } from "../exit.js";
import { readInput } from "../files.js";
import { MAX_JSON_BYTES, readJson } from "../json-file.js";
import { REPORT } from "./folder.js";

const REMEDY: string = "Write it again with gpta verify --out.";

export async function readStoredReport(folder: string): Promise<Report> {
  const path = join(folder, REPORT);
  try {
    return readReport(await readJson(path, REMEDY));
  } catch (error) {
    throw error instanceof PaperError ? new UsageError(`${path}: ${error.message}. ${REMEDY}`) : error;
  }
}

/** It throws a `UsageError`, or the kernel's `Rejection` for a proof that is past its limits. */
export async function readStoredCertificate(
  folder: string,
  entry: CertificateEntry,
): Promise<{ statement: Uint8Array; proof: unknown }> {
  const statement = await readInput(join(folder, entry.statement), problemLimits.bytes);
  const path = join(folder, entry.proof);
  try {
    return { statement, proof: parseCertificate(decodeText(await readInput(path, MAX_JSON_BYTES))) };
  } catch (error) {
    throw error instanceof SyntaxError ? new UsageError(`${path}: this is not JSON. ${REMEDY}`) : error;
  }
}
