import { type Invariant, obligations, type Statement } from "@gpta/kernel";
import { type Decider, firstObjection, replay, type Search, searchWithProver } from "./checkers.js";
import type { Demands, Outcome } from "./outcome.js";
import { judge } from "./policy.js";
import { race } from "./race.js";

export const DEFAULT_SECONDS: number = 20;

/** Who checks a statement, and what `proved` must rest on. */
export interface StatementOptions {
  /** One for each relation of the statement. */
  readonly invariants?: readonly Invariant[] | undefined;
  readonly solver: Decider;
  /** A stored certificate, or a search for one. The default is the prover's search, loaded when it is needed. */
  readonly certificates?: { readonly stored: unknown } | { readonly search: Search } | undefined;
  readonly demands?: Demands | undefined;
  /** The time of the search and z3 together. With a stored certificate, each query has the solver's own time. */
  readonly timeoutSeconds?: number | undefined;
  /** Runs the replay of a stored certificate, for a caller that times its computation or takes it in turns. */
  readonly work?: (<T>(job: () => T) => Promise<T>) | undefined;
}

/** Has z3 decide each obligation and the kernel check a certificate, and gives the verdict that follows. */
export async function decideStatement(statement: Statement, options: StatementOptions): Promise<Outcome> {
  const { invariants = [], solver, certificates = { search: searchWithProver }, demands = {} } = options;
  const { timeoutSeconds = DEFAULT_SECONDS, work = async (job) => job() } = options;
  const { z3: waitsForZ3 = false, everyRuleApplies = false } = demands;
  const task = { statement, invariants, due: await work(() => obligations(statement, invariants)) };
  if ("search" in certificates) {
    const { search } = certificates;
    const evidence = await race(task, { solver, search, timeoutSeconds, everyRuleApplies, waitsForZ3 });
    return judge(statement, evidence, demands);
  }
  const kernel = await work(() => replay(statement, certificates.stored));
  const objection = await firstObjection(task, (obligation) => solver.decide(obligation), everyRuleApplies);
  return judge(statement, { objection, kernel, assumptions: { kind: "unknown" } }, demands);
}
