// The decisions of `@gpta/decide`, with z3 as a second checker.
import * as decide from "@gpta/decide";
import { and, type Statement } from "@gpta/kernel";
import { Solver } from "@gpta/smt";
import type { ParsedProblem, Problem } from "@gpta/syntax";

const started: WeakSet<decide.Z3> = new WeakSet();

/** Waits until z3 answers, so that its start-up is no part of a goal's time. */
export async function startUp(solver: decide.Z3): Promise<void> {
  if (!started.has(solver)) await solver.decide({ name: "start-up", assume: [], show: and() });
  started.add(solver);
}

async function withZ3<T>(given: decide.Z3 | undefined, job: (solver: decide.Z3) => Promise<T>): Promise<T> {
  if (given) return job(given);
  const solver = new Solver({ processes: 1 });
  return job(solver).finally(() => solver.close());
}

/**
 * Proves or refutes each goal of a problem, as `gpta prove` does. It takes what `parseProblem` or `readProblem` gives.
 * Without a `solver`, one is started and closed again.
 */
export function decideProblem(
  problem: Problem | ParsedProblem,
  options: decide.ProblemOptions = {},
): Promise<decide.Decision> {
  return withZ3(options.solver, async (solver) => {
    await startUp(solver);
    return decide.decideProblem(problem, { ...options, solver });
  });
}

/** Has z3 decide each obligation and the kernel check a certificate. Without a `solver`, one is started and closed again. */
export function decideStatement(
  statement: Statement,
  options: decide.StatementOptions = {},
): Promise<decide.StatementVerdict> {
  return withZ3(options.solver, (solver) => decide.decideStatement(statement, { ...options, solver }));
}
