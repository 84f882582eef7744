// Decides the goals of a statement with rules. They share one invariant for each relation.
import {
  and,
  type Certificate,
  type Goal,
  type Invariant,
  type Obligation,
  obligations,
  or,
  type Statement,
} from "@gpta/kernel";
import { type Problem, type ProblemGoal, printFormula } from "@gpta/syntax";
import { replay } from "../checkers.js";
import { conjuncts } from "../invariants/candidates.js";
import { type Candidate, type Gap, InvariantSearch } from "../invariants/search.js";
import { joined } from "../join.js";
import type { Certified, StatementVerdict } from "../outcome.js";
import { unknown } from "../policy.js";
import { refutationAt } from "../polynomial-goal.js";
import { type Probed, probe } from "../probe.js";
import type { GoalVerdict, Means } from "../result.js";
import { decideStatement } from "../statement.js";
import { Deadline } from "../time.js";
import { failingDerivation } from "./derivations.js";
import { guessesForRules, parametersOf } from "./guesses.js";

/** The verdict on each goal, and the certificate for them all if each has one. */
export interface RulesDecision {
  readonly verdicts: readonly GoalVerdict[];
  readonly certificate: Certificate | undefined;
}

/** The kernel takes no statement without a goal. This one stands in while only the rules are decided. */
const NO_GOAL: Goal = { name: "true", given: [], assume: [], show: and() };

/** The certificate for the rules and some goals, from that for the rules alone and one for each goal. */
function together(
  invariants: readonly Invariant[],
  [ofRules, ...ofGoals]: readonly Certified[],
): Certificate {
  const whole = joined(invariants, [ofRules!, ...ofGoals]);
  return { ...whole, proofs: whole.proofs.toSpliced(ofRules!.theorem.statement.rules.length, 1) };
}

const ADVICE: string = "An invariant line may help: a stronger claim that every rule keeps";

/** Adds to a verdict that a step fails the state at which it does. */
function withState(verdict: Extract<StatementVerdict, { status: "unknown" }>): GoalVerdict {
  if (verdict.doubt.kind !== "step-fails") return verdict;
  return { ...verdict, reason: `${verdict.reason}. ${ADVICE}`, state: verdict.doubt.state.values };
}

function verdictOnGap({ rules, goals }: Problem, { block, point }: Gap): GoalVerdict {
  const index = [...rules, ...goals].indexOf(block as ProblemGoal);
  const name = `${index < rules.length ? "rule" : "goal"} ${block.name}`;
  if (point) return withState(unknown({ kind: "step-fails", at: { index, name }, state: point }));
  const reason = `the induction is open: ${name} was not decided in time`;
  return { status: "unknown", checkedBy: [], doubt: { kind: "no-invariant" }, reason };
}

/** The verdict on a goal, from that on the rules and that on its own obligation. */
function combined(
  statement: Statement,
  invariants: readonly Invariant[],
  ofRules: Extract<StatementVerdict, { status: "proved" }>,
  own: StatementVerdict,
): GoalVerdict {
  if (own.status === "unknown") return own;
  if (own.status === "refuted")
    return withState(unknown({ kind: "step-fails", at: own.at, state: own.counterexample }));
  const checkedBy = own.checkedBy.filter((checker) => ofRules.checkedBy.includes(checker));
  if (checkedBy.length === 0) {
    const reason = "z3 proves only some of the steps, and the kernel only others";
    return { status: "unknown", checkedBy, doubt: { kind: "no-invariant" }, reason };
  }
  if (own.status === "vacuous") return { status: "vacuous", checkedBy };
  const whole =
    ofRules.certified &&
    own.certified &&
    replay(statement, together(invariants, [ofRules.certified, own.certified]));
  const invariant = invariants.map(({ relation, parameters, holds }) => {
    const parts = conjuncts(holds);
    return `${relation}(${parameters.join(", ")}): ${printFormula(parts.length === 1 ? parts[0]! : and(...parts))}`;
  });
  return {
    status: "proved",
    checkedBy,
    certified: whole?.kind === "accepted" ? whole : undefined,
    satisfiable: false,
    hasAssumptions: true,
    note: ofRules.note ?? own.note,
    invariant,
  };
}

/** The rules are decided once, and then each goal that has no verdict yet. */
async function decideWith(
  { rules, goals }: Problem,
  invariants: readonly Invariant[],
  known: ReadonlyMap<ProblemGoal, GoalVerdict>,
  means: Means,
): Promise<RulesDecision> {
  const ofRules = await decideStatement({ rules, goals: [NO_GOAL] }, { ...means, invariants });
  const parts = [ofRules.certified];
  const decide = async (goal: ProblemGoal): Promise<GoalVerdict> => {
    if (ofRules.status === "unknown") return withState(ofRules);
    if (ofRules.status !== "proved") return { status: "vacuous", checkedBy: ofRules.checkedBy };
    const { assume, show } = obligations({ rules: [], goals: [goal] }, invariants)[0]!;
    const own = await decideStatement(
      { rules: [], goals: [{ name: goal.name, given: [], assume, show }] },
      means,
    );
    parts.push(own.certified);
    return combined({ rules, goals: [goal] }, invariants, ofRules, own);
  };
  const verdicts: GoalVerdict[] = [];
  for (const goal of goals) verdicts.push(known.get(goal) ?? (await decide(goal)));
  const certified = parts.filter((part) => part !== undefined);
  return {
    verdicts,
    certificate: certified.length > goals.length ? together(invariants, certified) : undefined,
  };
}

/** Invariants that give as many of the goals as can be, with a verdict on each of the others. */
async function findInvariants(
  problem: Problem,
  stated: readonly Invariant[],
  known: Map<ProblemGoal, GoalVerdict>,
  { solver, timeoutSeconds }: Means,
): Promise<Invariant[]> {
  const parameters = parametersOf(problem, stated);
  let deadline = new Deadline(0);
  const ask = async (obligation: Obligation): Promise<Probed> =>
    deadline.hasPassed ? { kind: "open" } : probe(obligation, solver, deadline.share(0.3).secondsLeft);
  const search = new InvariantSearch(
    problem.rules,
    parameters,
    guessesForRules(problem, stated, parameters),
    ask,
  );
  const facts: Candidate[] = [];
  for (const goal of problem.goals.filter((one) => !known.has(one))) {
    deadline = new Deadline(timeoutSeconds / 2);
    const lostBefore = search.gaps.size;
    const result = await search.factsFor(goal);
    if (Array.isArray(result)) facts.push(...result);
    else known.set(goal, verdictOnGap(problem, [...search.gaps.values()][lostBefore] ?? result));
  }
  return search.invariantsOf(facts);
}

/** `stated` are the statement's `invariant` lines. If they do not do as they are, they are only candidates. */
export async function decideRules(
  problem: Problem,
  stated: readonly Invariant[],
  means: Means,
): Promise<RulesDecision> {
  const { rules, goals } = problem;
  const unrolled = (goal: ProblemGoal, share: number): ReturnType<typeof failingDerivation> =>
    failingDerivation(rules, goal, means.solver, new Deadline(share * means.timeoutSeconds));
  const known = new Map<ProblemGoal, GoalVerdict>();
  const refute = async (goal: ProblemGoal, share: number): Promise<GoalVerdict | undefined> => {
    const failure = await unrolled(goal, share);
    if (!failure) return undefined;
    const remarks = failure.rules.length > 0 ? [`derived by the rules ${failure.rules.join(", ")}`] : [];
    return {
      ...refutationAt(goal, failure.point, failure.point.rechecked ? ["z3", "exact"] : ["z3"]),
      remarks,
    };
  };
  const isComplete = parametersOf(problem, stated).size === stated.length;
  let decision = isComplete ? await decideWith(problem, stated, known, means) : undefined;
  if (
    !decision ||
    decision.verdicts.some((verdict) => verdict.status === "unknown" && verdict.doubt.kind === "step-fails")
  ) {
    decision = await decideWith(problem, await findInvariants(problem, stated, known, means), known, means);
  }
  const verdicts: GoalVerdict[] = [];
  for (const [i, verdict] of decision.verdicts.entries()) {
    const goal = goals[i]!;
    if (verdict.status === "unknown") verdicts.push((await refute(goal, 0.5)) ?? verdict);
    else if (verdict.status !== "proved") verdicts.push(verdict);
    // That the invariants allow the goal's hypotheses does not show that the rules ever derive them.
    else
      verdicts.push({
        ...verdict,
        satisfiable: (await unrolled({ ...goal, show: or() }, 0.1)) !== undefined,
      });
  }
  return { verdicts, certificate: decision.certificate };
}
