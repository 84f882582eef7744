import { type ParsedProblem, parseProblem, problemLimits } from "@gpta/syntax";
import { inputName, readInput } from "../files.js";

/** With `stored`, what an earlier release read and we now refuse as ambiguous is read as before, with a note. */
export async function readProblemFile(path: string, { stored = false } = {}): Promise<ParsedProblem> {
  return parseProblem(await readInput(path, problemLimits.bytes), { name: inputName(path), stored });
}
