import type { Statement } from "@gpta/kernel";
import {
  type Decider,
  firstObjection,
  replay,
  type Search,
  searchWithProver,
  type TaskOptions,
  taskOf,
} from "./checkers.js";
import type { StatementVerdict } from "./outcome.js";
import { judge } from "./policy.js";
import { race } from "./race.js";

export const DEFAULT_SECONDS: number = 20;

/** Who checks a statement, and what `proved` must rest on. */
export interface StatementOptions extends TaskOptions {
  readonly solver: Decider;
  /** A stored certificate, or a search for one. The default is the prover's search, loaded when it is needed. */
  readonly certificates?: { readonly stored: unknown } | { readonly search: Search } | undefined;
  /** The time of the search and z3 together. With a stored certificate, each query has the solver's own time. */
  readonly timeoutSeconds?: number | undefined;
  /** Runs the replay of a stored certificate, for a caller that times its computation or takes it in turns. */
  readonly work?: (<T>(job: () => T) => Promise<T>) | undefined;
}

/** Has z3 decide each obligation and the kernel check a certificate, and gives the verdict that follows. */
export async function decideStatement(
  statement: Statement,
  options: StatementOptions,
): Promise<StatementVerdict> {
  const { solver, certificates = { search: searchWithProver }, demands = {} } = options;
  const { timeoutSeconds = DEFAULT_SECONDS, work = async (job) => job() } = options;
  const task = await work(() => taskOf(statement, options));
  if ("search" in certificates) {
    const { search } = certificates;
    const evidence = await race(task, { solver, search, timeoutSeconds, waitsForZ3: demands.z3 ?? false });
    return judge(statement, evidence, demands);
  }
  const kernel = await work(() => replay(statement, certificates.stored));
  const objection = await firstObjection(task, (obligation) => solver.decide(obligation));
  return judge(statement, { objection, kernel, assumptions: { kind: "not-asked" } }, demands);
}
