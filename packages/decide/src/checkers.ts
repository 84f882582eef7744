// Asks z3, the kernel and the search. The search's word is taken for nothing.
import {
  type Formula,
  type Invariant,
  not,
  type Obligation,
  obligations,
  Rejection,
  type Statement,
  Theorem,
} from "@gpta/kernel";
import type { SearchOptions, SearchResult } from "@gpta/prover";
import type { DecideOptions, Verdict } from "@gpta/smt";
import { checkedPoint } from "./checked-point.js";
import type { Demands, ObligationPlace } from "./outcome.js";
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
  /** The hypotheses of one that `mayBeIdle` may contradict each other. It is then simply true. */
  readonly due: readonly (Obligation & { readonly mayBeIdle: boolean })[];
  /** What must be able to hold, or else the statement is vacuous. */
  readonly premises: readonly { readonly at: ObligationPlace; readonly assume: readonly Formula[] }[];
}

export interface TaskOptions {
  /** One for each relation of the statement. */
  readonly invariants?: readonly Invariant[] | undefined;
  /**
   * For a statement that was translated from another: the assumptions of the original. Only these must be able to
   * hold. Without them, each goal's own hypotheses must.
   */
  readonly assumptions?: readonly Formula[] | undefined;
  readonly demands?: Demands | undefined;
}

export function taskOf(
  statement: Statement,
  { invariants = [], assumptions, demands }: TaskOptions = {},
): Task {
  const firstGoal = statement.rules.length;
  const due = obligations(statement, invariants).map((obligation, index) => ({
    ...obligation,
    mayBeIdle: index < firstGoal ? !demands?.everyRuleApplies : assumptions !== undefined,
  }));
  const own = statement.goals.map(({ assume }, i) => {
    const index = firstGoal + i;
    return { at: { index, name: due[index]!.name }, assume };
  });
  const premises = assumptions ? own.slice(-1).map(({ at }) => ({ at, assume: assumptions })) : own;
  return { statement, invariants, due, premises };
}

/** The same obligation as one formula, so that z3 does not go on to ask whether its hypotheses can hold. */
export function withoutHypotheses({ name, assume, show }: Obligation): Obligation {
  return { name, assume: [], show: { kind: "or", of: [...assume.map(not), show] } };
}

/** Neither a stored certificate nor a goal that z3 refutes at once has to wait for the prover to load. */
export const searchWithProver: Search = async (statement, options) =>
  (await import("@gpta/prover")).searchCertificate(statement, options);

/** Takes the obligations in turn, up to the first that z3 does not prove. */
export async function firstObjection(
  { due }: Task,
  decide: (obligation: Obligation) => Promise<Verdict>,
): Promise<Objection | undefined> {
  for (const [index, { mayBeIdle, ...obligation }] of due.entries()) {
    const verdict = await decide(mayBeIdle ? withoutHypotheses(obligation) : obligation);
    if (verdict.status !== "proved") return { at: { index, name: obligation.name }, verdict };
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
