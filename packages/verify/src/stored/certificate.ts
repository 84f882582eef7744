import { Theorem } from "@gpta/kernel";
import { readStatement } from "@gpta/syntax";
import { type Editions, editionsOfClaim } from "./editions.js";
import { fingerprint } from "./fingerprint.js";

/** A stored statement is not one of the paper's, or its proof is not JSON. */
export class ReplayError extends Error {
  override readonly name: string = "ReplayError";
}

/** One certificate of a stored report, with the contents of its two files. */
export interface CertificateFiles {
  /** The claim's id. */
  readonly claim: string;
  readonly name: string;
  readonly statement: string | Uint8Array;
  /** JSON, as text or parsed. */
  readonly proof: unknown;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new ReplayError("the proof is not JSON");
  }
}

/**
 * Replays one stored certificate with the kernel. Throws a {@link ReplayError}, the reader's `ProblemError` or
 * the kernel's `Rejection`, unless the paper makes that statement for the claim, and the proof proves it.
 */
export function replayCertificate(editions: Editions, files: CertificateFiles): Theorem {
  const { claim, name, proof } = files;
  const statement = readStatement(files.statement, { name: `statement ${name}` });
  const found = fingerprint(statement);
  if (!editionsOfClaim(editions, claim).some(({ statements }) => statements[name]?.fingerprint === found)) {
    throw new ReplayError("the statement is not one that the paper makes for this claim");
  }
  return new Theorem(statement, typeof proof === "string" ? parse(proof) : proof);
}
