// Asks z3, the kernel and the search. The search's word is taken for nothing.
import { type Invariant, type Obligation, Rejection, type Statement, Theorem } from "@gpta/kernel";
import type { SearchOptions, SearchResult } from "@gpta/prover";
import type { DecideOptions, Verdict } from "@gpta/smt";
import { checkedPoint } from "./checked-point.js";
import type { KernelFinding, Objection } from "./policy.js";

/** z3: a `Solver`, or something that passes each query on to one. */
export interface Decider {
  decide(obligation: Obligation, options?: DecideOptions): Promise<Verdict>;
}

/** A search for a certificate, such as the prover's `searchCertificate`. */
export type Search = (
  statement: Statement,
  options: SearchOptions & { readonly signal?: AbortSignal | undefined },
) => Promise<SearchResult>;

/** A statement with its invariants, and what they leave to prove. */
export interface Task {
  readonly statement: Statement;
  readonly invariants: readonly Invariant[];
  readonly due: readonly Obligation[];
}

/** Neither a stored certificate nor a goal that z3 refutes at once has to wait for the prover to load. */
export const searchWithProver: Search = async (statement, options) =>
  (await import("@gpta/prover")).searchCertificate(statement, options);

/** Takes the obligations in turn, up to the first that z3 does not prove. */
export async function firstObjection(
  { statement, due }: Task,
  decide: (obligation: Obligation) => Promise<Verdict>,
  everyRuleApplies: boolean,
): Promise<Objection | undefined> {
  for (const [index, obligation] of due.entries()) {
    const verdict = await decide(obligation);
    const isIdleRule = verdict.status === "vacuous" && index < statement.rules.length;
    if (verdict.status === "proved" || (isIdleRule && !everyRuleApplies)) continue;
    return { at: { index, name: obligation.name }, verdict };
  }
  return undefined;
}

export function replay(statement: Statement, certificate: unknown): KernelFinding {
  try {
    return { kind: "accepted", theorem: new Theorem(statement, certificate), certificate };
  } catch (error) {
    if (error instanceof Rejection) return { kind: "rejected", rejection: error };
    throw error;
  }
}

/** Searches, and checks whatever is found. */
export async function searchAndCheck(
  { statement, invariants, due }: Task,
  search: Search,
  timeoutSeconds: number,
  signal?: AbortSignal,
): Promise<KernelFinding> {
  const result = await search(statement, { invariants, timeoutSeconds, signal });
  if (result.found) return replay(statement, result.certificate);
  if (result.reason !== "false") return { kind: result.reason };
  // Two obligations may have one name.
  for (const [index, obligation] of due.entries()) {
    const point = obligation.name === result.obligation && checkedPoint(obligation, result.counterexample);
    if (point) return { kind: "false", at: { index, name: obligation.name }, point };
  }
  return { kind: "exhausted" };
}
