// Rechecks what a run of `verify` stored. It needs no solver, no prover and nothing of Node.
import { Theorem } from "@gpta/kernel";
import { readStatement } from "@gpta/syntax";
import { EDITIONS } from "./editions.js";
import { fingerprint } from "./fingerprint.js";

export { type Listing, listCertificates } from "./listing.js";

/** A stored statement is not one of ours, or its proof is not JSON. */
export class ReplayError extends Error {
  override readonly name: string = "ReplayError";
}

/**
 * Replays one stored certificate of a claim with the kernel. The proof is JSON, as text or parsed. Throws a
 * {@link ReplayError}, the reader's `ProblemError` or the kernel's `Rejection`, unless the statement
 * is one that a release makes for the claim under that name, and the proof proves it.
 */
export function replay(
  claim: string,
  name: string,
  statementText: string | Uint8Array,
  proof: unknown,
): Theorem {
  const statement = readStatement(statementText, { name: `statement ${name}` });
  const found = fingerprint(statement);
  if (!EDITIONS.get(claim)?.some(({ statements }) => statements[name]?.fingerprint === found)) {
    throw new ReplayError(
      "the statement is not one that this release, or an earlier one, makes for this claim",
    );
  }
  return new Theorem(statement, typeof proof === "string" ? parse(proof) : proof);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new ReplayError("the proof is not JSON");
  }
}
