// Decides each goal of a problem that was read, and puts their certificates together.
import { type Certificate, type Formula, Polynomial, Rational } from "@gpta/kernel";
import { type Point, Solver, type Verdict } from "@gpta/smt";
import type { Problem, ProblemGoal } from "@gpta/syntax";
import { type Decider, replay } from "./checkers.js";
import type { Demands, Outcome } from "./outcome.js";
import { decideStatement } from "./statement.js";

/** The verdict on one `show` line. */
export type GoalResult = Outcome & {
  readonly goal: ProblemGoal;
  /** If it is refuted: the value of each of the writer's variables. */
  readonly values?: Readonly<Record<string, string>>;
  /** It is refuted because it is undefined at those values. */
  readonly isUndefined?: true;
};

/** Settings for {@link decideProblem}. */
export interface ProblemOptions {
  /** The time for each goal: 20 unless given. */
  readonly timeoutSeconds?: number | undefined;
  /** Without one, a solver is started and closed again. */
  readonly solver?: Decider | undefined;
  readonly demands?: Demands | undefined;
  readonly onStart?: ((goal: ProblemGoal) => void) | undefined;
  readonly onResult?: ((result: GoalResult) => void) | undefined;
}

/** The verdicts on a problem's goals, in order. */
export interface Decision {
  readonly results: readonly GoalResult[];
  /** The stored form of a certificate that the kernel has accepted for the whole problem, or why there is none. */
  readonly certificate:
    | { readonly text: string }
    | { readonly missing: "goal" | "limit"; readonly reason: string };
}

/** The goals of a plain problem share their assumptions, so z3 is asked only once whether those can hold. */
function askingOnce(solver: Decider): Decider {
  const answers = new Map<readonly Formula[], Verdict>();
  return {
    async decide(obligation, options) {
      const { assume, show } = obligation;
      if (show.kind !== "or" || show.of.length > 0) return solver.decide(obligation, options);
      const known = answers.get(assume);
      if (known) return { ...known, seconds: 0 };
      const verdict = await solver.decide(obligation, options);
      answers.set(assume, verdict);
      return verdict;
    },
  };
}

/** A value for each of the goal's variables. Any value does for one that z3 never saw. */
function valuesOf({ variables, booleans }: ProblemGoal, point: Point): Record<string, string> {
  const values = new Map(Object.entries(point.values));
  const isBoolean = new Set(booleans);
  const textOf = (name: string): string => {
    if (!isBoolean.has(name)) return values.get(name) ?? "0";
    // Its only comparison is b > 0, so z3 gives it a rational.
    return `${Rational.parse(point.evaluate(Polynomial.variable(name)) ?? "0")?.sign === 1}`;
  };
  return Object.fromEntries(variables.map((name) => [name, textOf(name)]));
}

function certify(problem: Problem, results: readonly GoalResult[]): Decision["certificate"] {
  const open = results.find(({ status, certified }) => status !== "proved" || !certified);
  if (open) return { missing: "goal", reason: `the goal on line ${open.goal.line} has no certificate` };
  const proofs = results.flatMap(({ certified }) => (certified!.certificate as Certificate).proofs);
  const certificate: Certificate = { format: "gpta-certificate", version: 1, invariants: [], proofs };
  const text = `${JSON.stringify(certificate)}\n`;
  const finding = replay(problem, JSON.parse(text));
  if (finding.kind !== "rejected") return { text };
  if (finding.rejection.kind !== "limit") throw finding.rejection;
  return {
    missing: "limit",
    reason: "together the proofs are past a limit. Prove the goals in smaller files",
  };
}

/** Proves or refutes each goal of a problem, as `gpta prove` does. */
export async function decideProblem(problem: Problem, options: ProblemOptions = {}): Promise<Decision> {
  const { timeoutSeconds, demands, onStart, onResult } = options;
  // A solver starts no process until it is asked.
  const ownSolver = new Solver({ processes: 1 });
  const solver = askingOnce(options.solver ?? ownSolver);
  const results: GoalResult[] = [];
  try {
    for (const goal of problem.goals) {
      onStart?.(goal);
      const outcome = await decideStatement(
        { rules: [], goals: [goal] },
        { solver, timeoutSeconds, demands },
      );
      const values = outcome.status === "refuted" && { values: valuesOf(goal, outcome.counterexample) };
      const result = { ...outcome, goal, ...values };
      results.push(result);
      onResult?.(result);
    }
  } finally {
    ownSolver.close();
  }
  return { results, certificate: certify(problem, results) };
}
