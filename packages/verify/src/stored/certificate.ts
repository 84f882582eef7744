import { parseCertificate, type Theorem } from "@gpta/kernel";
import {
  checkCertificate,
  claimsAppliedBy,
  claimsUsedBy,
  type ParsedProblem,
  parseCertifiedProblem,
  parseProblem,
  printProblem,
} from "@gpta/syntax";
import * as v from "valibot";
import type { ClaimHistory, ClaimRecord } from "../history.js";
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
  /** The claims that the report says it applies. */
  readonly uses?: readonly string[];
}

/** A stored statement as it is written, and what the kernel made of it: one theorem, or one for each `show` line. */
export interface ReplayedCertificate {
  readonly statement: ParsedProblem;
  readonly theorems: readonly Theorem[];
}

/** Such a certificate may need an earlier reading of the assumptions, which the statement's `notes` then tell. */
const FIRST_VERSION = v.object({ format: v.literal("gpta-problem-certificate"), version: v.literal(1) });

function parse(text: string): unknown {
  try {
    return parseCertificate(text);
  } catch (error) {
    throw error instanceof SyntaxError ? new ReplayError("the proof is not JSON") : error;
  }
}

/** The records of a claim that make this statement under this name. */
function recordsWith(
  history: ClaimHistory,
  id: string,
  name: string,
  statement: ParsedProblem,
): ClaimRecord[] {
  const found = fingerprintOfProblem(statement);
  return recordsOfClaim(history, id).filter(({ statements }) => statements[name]?.fingerprint === found);
}

/**
 * Replays one stored certificate with the kernel. Throws a {@link ReplayError}, the reader's `ProblemError` or
 * the kernel's `Rejection`, unless the paper makes that statement for the claim, and the proof proves it. The proof may
 * rest only on the paper's own claims, and apply only those that the claim names.
 */
export function replayCertificate(history: ClaimHistory, files: CertificateFiles): ReplayedCertificate {
  const { claim, name } = files;
  const stated = parseProblem(files.statement, { name: `statement ${name}`, stored: true });
  const [record] = recordsWith(history, claim, name, stated);
  if (!record) throw new ReplayError("the statement is not one that the paper makes for this claim");
  const proof = typeof files.proof === "string" ? parse(files.proof) : files.proof;
  const statement = v.is(FIRST_VERSION, proof) ? parseCertifiedProblem(printProblem(stated), proof) : stated;
  const theorems = checkCertificate(statement, proof);

  const foreign = claimsUsedBy(proof).find(
    ({ id, problem }) => recordsWith(history, id, id, problem).length === 0,
  );
  if (foreign) throw new ReplayError(`its proof rests on a claim ${foreign.id} that the paper does not make`);
  const applied = claimsAppliedBy(proof);
  const unnamed = applied.find((id) => !record.dependsOn.includes(id));
  if (unnamed)
    throw new ReplayError(`its proof applies ${unnamed}, which the claim does not name under "uses"`);
  if (files.uses && files.uses.join() !== applied.join())
    throw new ReplayError("the report does not list the claims that its proof applies");
  return { statement, theorems };
}
