// Rechecks what a run of `verify` stored. It needs no solver, no prover and nothing of Node.
import type { Theorem } from "@gpta/kernel";
import { replayCertificate } from "@gpta/verify/replay";
import { HISTORY } from "./stored/history.js";

export { ReplayError } from "@gpta/verify/replay";

/**
 * Replays one stored certificate of a claim with the kernel. The proof is JSON, as text or parsed. Throws a
 * `ReplayError`, the reader's `ProblemError` or the kernel's `Rejection`, unless the statement
 * is one that a release makes for the claim under that name, and the proof proves it.
 */
export function replay(
  claim: string,
  name: string,
  statementText: string | Uint8Array,
  proof: unknown,
): Theorem {
  return replayCertificate(HISTORY, { claim, name, statement: statementText, proof }).theorems[0]!;
}
