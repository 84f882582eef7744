// A report's statements, in either of their stored forms: rules and goals, or the lines of a plain problem.
import { type ParsedProblem, parseProblem, printProblem } from "@gpta/syntax";
import { digest, fingerprint } from "./fingerprint.js";

export function readStoredStatement(content: string | Uint8Array, name: string): ParsedProblem {
  return parseProblem(content, { name, stored: true });
}

/** It is the same for two texts only if they state the same. */
export function fingerprintOfProblem(problem: ParsedProblem): string {
  return problem.format === "plain" ? digest(printProblem(problem)) : fingerprint(problem.expanded);
}
