// Reads a user's paper, and what an earlier run stored for it.
import { problemLimits } from "@gpta/syntax";
import { type EarlierEvidence, paperFromFile } from "@gpta/verify/paper-file";
import type { Paper, Report } from "@gpta/verify/replay";
import { UsageError } from "../exit.js";
import { inputName, readInput } from "../files.js";
import { readStoredCertificate, readStoredReport } from "./stored.js";

/** A file that cannot be read costs a search, and nothing more. */
function unlessUnreadable<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error) => {
    if (error instanceof UsageError) return undefined;
    throw error;
  });
}

async function earlierEvidence(folder: string): Promise<Map<string, EarlierEvidence>> {
  const report = await unlessUnreadable(readStoredReport(folder));
  const earlier = new Map<string, EarlierEvidence>();
  for (const {
    id,
    certificates: [entry],
    counterexample,
  } of report?.source ? report.claims : []) {
    const certificate = entry && (await unlessUnreadable(readStoredCertificate(folder, entry)));
    earlier.set(id, { certificate, counterexample });
  }
  return earlier;
}

/** The paper in a file. If `folder` holds an earlier report, the paper's checks start from that. */
export async function readOwnPaper(file: string, folder?: string): Promise<Paper> {
  const content = await readInput(file, problemLimits.bytes);
  const earlier = folder === undefined ? undefined : await earlierEvidence(folder);
  return paperFromFile(content, { name: inputName(file), earlier });
}

/** The paper in a file, read as it was when this report was written. */
export async function readPaperOfReport(file: string, { language }: Report): Promise<Paper> {
  const content = await readInput(file, problemLimits.bytes);
  return paperFromFile(content, { name: inputName(file), stored: language === undefined });
}
