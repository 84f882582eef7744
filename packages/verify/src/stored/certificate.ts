import { parseCertificate, type Theorem } from "@gpta/kernel";
import { checkCertificate, type ParsedProblem, parseProblem } from "@gpta/syntax";
import type { ClaimHistory } from "../history.js";
import { fingerprintOfProblem } from "./fingerprint.js";
import { recordsOfClaim } from "./record-claims.js";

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

/** A stored statement as it is written, and what the kernel made of it: one theorem, or one for each `show` line. */
export interface ReplayedCertificate {
  readonly statement: ParsedProblem;
  readonly theorems: readonly Theorem[];
}

function parse(text: string): unknown {
  try {
    return parseCertificate(text);
  } catch (error) {
    throw error instanceof SyntaxError ? new ReplayError("the proof is not JSON") : error;
  }
}

/**
 * Replays one stored certificate with the kernel. Throws a {@link ReplayError}, the reader's `ProblemError` or
 * the kernel's `Rejection`, unless the paper makes that statement for the claim, and the proof proves it.
 */
export function replayCertificate(history: ClaimHistory, files: CertificateFiles): ReplayedCertificate {
  const { claim, name, proof } = files;
  const statement = parseProblem(files.statement, { name: `statement ${name}`, stored: true });
  const found = fingerprintOfProblem(statement);
  if (!recordsOfClaim(history, claim).some(({ statements }) => statements[name]?.fingerprint === found)) {
    throw new ReplayError("the statement is not one that the paper makes for this claim");
  }
  return {
    statement,
    theorems: checkCertificate(statement, typeof proof === "string" ? parse(proof) : proof),
  };
}
