// Decides each goal of a problem that was read, and puts their certificates together.
import { type Formula, parseCertificate, Rejection, Theorem } from "@gpta/kernel";
import {
  checkCertificate,
  evaluateAssumptions,
  type ParsedProblem,
  type Problem,
  type Proposition,
  refuseIfInDoubt,
  type UsedClaim,
} from "@gpta/syntax";
import { byFloats } from "./floats/methods.js";
import type { Method } from "./method.js";
import { METHODS } from "./methods.js";
import { methodsForRules } from "./rules/rules.js";
import { Run } from "./run.js";
import { joined, type Z3, type Z3Answer } from "./statements/checkers.js";
import { asItStands } from "./statements/polynomial-goal.js";
import { DEFAULT_SECONDS } from "./statements/statement.js";
import { Deadline } from "./time.js";
import { Lending } from "./uses/lending.js";
import type { Finding, GoalHeading, GoalResult, ProofStandard, Values, Verdict } from "./verdict.js";

/** Settings for {@link decideProblem}. */
export interface ProblemOptions {
  /** The time for each goal: 20 unless given. */
  readonly timeoutSeconds?: number | undefined;
  /** z3. Without it, the kernel is the only checker. */
  readonly solver?: Z3 | undefined;
  readonly standard?: ProofStandard | undefined;
  /** The methods for a `show` line that needs translating, in the place of the usual ones. */
  readonly methods?: readonly Method[] | undefined;
  /** Claims that a proof may apply, each with its certificate. One that the kernel rejects is left out. */
  readonly uses?: readonly UsedClaim[] | undefined;
  readonly onStart?: ((goal: GoalHeading) => void) | undefined;
  /** Gets each goal's verdict as soon as there is one. */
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
function askingOnce(solver: Z3): Z3 {
  const answers = new Map<readonly Formula[], Z3Answer>();
  return {
    async decide(obligation, options) {
      const { assume, show } = obligation;
      if (show.kind !== "or" || show.of.length > 0) return solver.decide(obligation, options);
      const known = answers.get(assume);
      if (known) return { ...known, seconds: 0 };
      const answer = await solver.decide(obligation, options);
      answers.set(assume, answer);
      return answer;
    },
  };
}

type Proved = Extract<Verdict, { status: "proved" }>;

/** A problem's goals, each with the way to run its methods, and the certificate for them all from their proofs. */
interface Agenda {
  readonly goals: readonly (GoalHeading & { find(run: Run, deadline: Deadline): Promise<Finding[]> })[];
  certificate(proofs: readonly Proved[]): object | undefined;
}

/** The point to store with a proof, if `gpta check` will be able to confirm it. */
function witnessOf(proposition: Proposition | undefined, { witness }: Proved): Values | undefined {
  if (!proposition?.assumptions.length || !witness?.values) return undefined;
  // Any value does for a variable that cancels out.
  const values = {
    ...Object.fromEntries(proposition.variables.map((name) => [name, "0"])),
    ...witness.values,
  };
  return evaluateAssumptions(proposition, values).kind === "true" ? values : undefined;
}

/** Without z3, nothing else finds an irrational counterexample to a polynomial goal. */
const inFloats = (proposition: Proposition | undefined): Method<unknown>[] =>
  proposition
    ? [
        {
          name: byFloats.name,
          seeks: byFloats.seeks,
          run: (_, context) => byFloats.run(proposition, context),
        },
      ]
    : [];

function agendaOf(problem: Problem | ParsedProblem, seconds: number): Agenda {
  const propositions = "propositions" in problem ? problem.propositions : [];
  const expanded = "goals" in problem ? problem : problem.expanded;
  if (!expanded) {
    return {
      goals: propositions.map((one) => ({
        ...one,
        find: (run, deadline) => run.findOfProposition(one, deadline),
      })),
      certificate: (proofs) => ({
        format: "gpta-problem-certificate",
        version: 2,
        goals: proofs.map((proof, i) => ({ ...proof.tree, witness: witnessOf(propositions[i], proof) })),
      }),
    };
  }
  const hasRules = expanded.rules.length > 0 || expanded.goals.some(({ given }) => given.length > 0);
  const { methods, certificate } = hasRules
    ? methodsForRules(expanded, "invariants" in problem ? problem.invariants : [], seconds)
    : {
        methods: [asItStands],
        certificate: (proofs: readonly Proved[]) => ({
          ...joined(
            [],
            proofs.map(({ certified }) => certified!),
          ),
          witness: witnessOf(propositions[0], proofs[0]!),
        }),
      };
  const goals: Agenda["goals"] = expanded.goals.map((goal, i) => ({
    ...goal,
    reading: propositions[i]?.reading,
    find: (run, deadline) => run.find(goal, [...methods, ...inFloats(propositions[i])], deadline),
  }));
  return { goals, certificate };
}

/** Reads the certificate back from its text and checks it, as `gpta check` will. */
function stored(
  problem: Problem | ParsedProblem,
  results: readonly GoalResult[],
  agenda: Agenda,
  lending?: Lending,
): Decision["certificate"] {
  const open = results.find(({ status, certified }) => status !== "proved" || !certified);
  if (open) return { missing: "goal", reason: `the goal on line ${open.goal.line} has no certificate` };
  const certificate = agenda.certificate(results as readonly Proved[]);
  if (!certificate) return { missing: "goal", reason: "no one invariant was found for all the goals" };
  const text = `${JSON.stringify(lending?.completed(certificate) ?? certificate)}\n`;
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

/** The certificate of a problem without rules, from its goals' results. They may come from deciding a larger problem. */
export function certificateOf(
  problem: ParsedProblem,
  results: readonly GoalResult[],
): Decision["certificate"] {
  return stored(problem, results, agendaOf(problem, DEFAULT_SECONDS));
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
  const { timeoutSeconds = DEFAULT_SECONDS, methods = METHODS, standard, onStart, onResult } = options;
  const settings = { methods, standard, solver: options.solver && askingOnce(options.solver) };
  const lending = new Lending(options.uses ?? []);
  const agenda = agendaOf("goals" in problem ? problem : lending.lentTo(problem), timeoutSeconds);
  const results: GoalResult[] = [];
  for (const { name, line, reading, find } of agenda.goals) {
    const goal = { name, line, reading };
    onStart?.(goal);
    const run = new Run(settings);
    const result = run.resultOf(await find(run, new Deadline(timeoutSeconds)));
    if (result.status !== "proved") refuseIfInDoubt(problem);
    results.push({ ...result, goal });
    onResult?.(results.at(-1)!);
  }
  return { results, certificate: stored(problem, results, agenda, lending) };
}
