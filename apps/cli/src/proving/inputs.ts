import { type Problem, problemLimits, readProblem } from "@gpta/syntax";
import { inputName, readInput } from "../files.js";

export async function readProblemFile(path: string): Promise<Problem> {
  return readProblem(await readInput(path, problemLimits.bytes), { name: inputName(path) });
}
