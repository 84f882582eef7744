import { parseCertificate } from "@gpta/kernel";
import { type ParsedProblem, parseCertifiedProblem, parseProblem, problemLimits } from "@gpta/syntax";
import { inputName, readInput } from "../files.js";
import { readJson } from "../json-file.js";

const REMEDY: string =
  "Give the whole certificate that gpta prove --certificate wrote, after the problem's file.";

export async function readProblemFile(path: string): Promise<ParsedProblem> {
  return parseProblem(await readInput(path, problemLimits.bytes), { name: inputName(path) });
}

/**
 * A problem as it was read when its certificate was made. `certificate` rejects with what is wrong with that file, so that a
 * fault in the problem is reported first.
 */
export async function readCertifiedProblem(
  file: string,
  path: string,
): Promise<{ problem: ParsedProblem; certificate: Promise<unknown> }> {
  const content = await readInput(file, problemLimits.bytes);
  const certificate = readJson(path, REMEDY, parseCertificate);
  const problem = parseCertifiedProblem(content, await certificate.catch(() => null), {
    name: inputName(file),
  });
  return { problem, certificate };
}

/** The lines that say where a text was read as an earlier release read it. */
export function notesOnEarlierReading(notes: readonly string[]): string[] {
  if (notes.length === 0) return [];
  const lead = "This is checked as an earlier release read it. Today it has another reading, or is refused.";
  return [lead, ...notes].map((note) => `note: ${note}`);
}
