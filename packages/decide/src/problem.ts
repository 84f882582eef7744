// Decides each goal of a problem that was read, and puts their certificates together.
import {
  type Certificate,
  type Formula,
  type Invariant,
  parseCertificate,
  Rejection,
  Theorem,
} from "@gpta/kernel";
import { Solver, type Verdict } from "@gpta/smt";
import {
  checkCertificate,
  type ParsedProblem,
  type Problem,
  type ProblemCertificate,
  type Proposition,
  refuseIfInDoubt,
} from "@gpta/syntax";
import type { Decider } from "./checkers.js";
import { joined } from "./join.js";
import type { Demands } from "./outcome.js";
import { decidePolynomialGoal } from "./polynomial-goal.js";
import { decideProposition } from "./propositions/proposition.js";
import type { GoalHeading, GoalResult, GoalVerdict, Means } from "./result.js";
import { decideRules } from "./rules/rules.js";
import { DEFAULT_SECONDS } from "./statement.js";

/** Settings for {@link decideProblem}. */
export interface ProblemOptions {
  /** The time for each goal: 20 unless given. */
  readonly timeoutSeconds?: number | undefined;
  /** Without one, a solver is started and closed again. */
  readonly solver?: Decider | undefined;
  readonly demands?: Demands | undefined;
  readonly onStart?: ((goal: GoalHeading) => void) | undefined;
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

/** Decides one goal, and tells the caller before and after. */
type Announce = <V extends GoalVerdict>(goal: GoalHeading, decide: () => Promise<V>) => Promise<V>;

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

/** The three ways to go through a problem each give its certificate, if every goal has one. */
async function throughPolynomialGoals(
  problem: Problem,
  means: Means,
  announce: Announce,
): Promise<Certificate | undefined> {
  const parts = [];
  for (const goal of problem.goals)
    parts.push((await announce(goal, () => decidePolynomialGoal(goal, means))).certified);
  return parts.every((part) => part !== undefined) ? joined([], parts) : undefined;
}

async function throughRules(
  problem: Problem,
  invariants: readonly Invariant[],
  means: Means,
  announce: Announce,
): Promise<Certificate | undefined> {
  const deciding = decideRules(problem, invariants, means);
  for (const [i, goal] of problem.goals.entries())
    await announce(goal, async () => (await deciding).verdicts[i]!);
  return (await deciding).certificate;
}

async function throughPropositions(
  propositions: readonly Proposition[],
  means: Means,
  announce: Announce,
): Promise<ProblemCertificate | undefined> {
  const goals = [];
  for (const proposition of propositions) {
    const { plan, certified } = await announce(proposition, () => decideProposition(proposition, means));
    if (plan && certified) goals.push({ plan, certificate: certified.certificate as Certificate });
  }
  return goals.length === propositions.length
    ? { format: "gpta-problem-certificate", version: 1, goals }
    : undefined;
}

function through(
  problem: Problem | ParsedProblem,
  means: Means,
  announce: Announce,
): Promise<object | undefined> {
  if ("propositions" in problem && !problem.expanded)
    return throughPropositions(problem.propositions, means, announce);
  const expanded = "goals" in problem ? problem : problem.expanded!;
  if (expanded.rules.length === 0 && expanded.goals.every(({ given }) => given.length === 0)) {
    return throughPolynomialGoals(expanded, means, announce);
  }
  return throughRules(expanded, "invariants" in problem ? problem.invariants : [], means, announce);
}

/** Reads the certificate back from its text and checks it, as `gpta check` will. */
function stored(
  problem: Problem | ParsedProblem,
  results: readonly GoalResult[],
  certificate: object | undefined,
): Decision["certificate"] {
  const open = results.find(({ status, certified }) => status !== "proved" || !certified);
  if (open) return { missing: "goal", reason: `the goal on line ${open.goal.line} has no certificate` };
  const text = `${JSON.stringify(certificate)}\n`;
  try {
    if ("goals" in problem) new Theorem(problem, parseCertificate(text));
    else checkCertificate(problem, parseCertificate(text));
  } catch (error) {
    if (!(error instanceof Rejection && error.kind === "limit")) throw error;
    return {
      missing: "limit",
      reason: "together the proofs are past a limit. Prove the goals in smaller files",
    };
  }
  return { text };
}

/**
 * Proves or refutes each goal of a problem, as `gpta prove` does. It takes what `parseProblem` or `readProblem` gives.
 * Throws a `ProblemError` for bad input that shows only in translation, such as an index out of range,
 * and for a goal that is not proved while its text has a second reading.
 */
export async function decideProblem(
  problem: Problem | ParsedProblem,
  options: ProblemOptions = {},
): Promise<Decision> {
  const { timeoutSeconds = DEFAULT_SECONDS, demands, onStart, onResult } = options;
  const results: GoalResult[] = [];
  const announce: Announce = async ({ name, line }, decide) => {
    const reading = "propositions" in problem ? problem.propositions[results.length]?.reading : undefined;
    const goal = { name, line, reading };
    onStart?.(goal);
    const verdict = await decide();
    if (verdict.status !== "proved") refuseIfInDoubt(problem);
    results.push({ ...verdict, goal });
    onResult?.(results.at(-1)!);
    return verdict;
  };
  // A solver starts no process until it is asked.
  const ownSolver = new Solver({ processes: 1 });
  const means = { solver: askingOnce(options.solver ?? ownSolver), timeoutSeconds, demands };
  const certificate = await through(problem, means, announce).finally(() => ownSolver.close());
  return { results, certificate: stored(problem, results, certificate) };
}
