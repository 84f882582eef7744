// Rechecks what a run of `verify` stored. It needs no solver, no prover and nothing of Node.
import type { Theorem } from "@gpta/kernel";
import { type Listing, listingOf, readReport, replayCertificate } from "@gpta/verify/replay";
import { throwingInputErrors } from "./input-error.js";
import { EDITIONS } from "./stored/editions.js";

export { type Listing, ReplayError } from "@gpta/verify/replay";

/**
 * Reads the parsed `report.json` of any release up to this one, or throws an `InputError`. Whatever in it
 * contradicts itself or the release shows up in `gaps`.
 */
export function listCertificates(report: unknown): Listing {
  return listingOf(
    throwingInputErrors(() => readReport(report)),
    EDITIONS,
  );
}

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
  return replayCertificate(EDITIONS, { claim, name, statement: statementText, proof }).theorems[0]!;
}
