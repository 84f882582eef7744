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
import { type GoalVerdict, type Means, undecided } from "../result.js";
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
  return undecided({ kind: "no-invariant" }, reason);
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
    return undecided({ kind: "no-invariant" }, reason);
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
  { solver, timeoutSeconds }: Means,
): Promise<{ invariants: Invariant[]; gaps: Map<ProblemGoal, GoalVerdict> }> {
  const gaps = new Map<ProblemGoal, GoalVerdict>();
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
  for (const goal of problem.goals) {
    deadline = new Deadline(timeoutSeconds / 2);
    const lostBefore = search.gaps.size;
    const result = await search.factsFor(goal);
    if (Array.isArray(result)) facts.push(...result);
    else gaps.set(goal, verdictOnGap(problem, [...search.gaps.values()][lostBefore] ?? result));
  }
  return { invariants: search.invariantsOf(facts), gaps };
}

const failsAtAStep = (verdict: GoalVerdict): boolean =>
  verdict.status === "unknown" && verdict.doubt.kind === "step-fails";

/** Tries the stated invariants as they are. If a step fails, they are only candidates in a search. */
async function decideByInvariants(
  problem: Problem,
  stated: readonly Invariant[],
  means: Means,
): Promise<RulesDecision> {
  const isComplete = parametersOf(problem, stated).size === stated.length;
  const asStated = isComplete ? await decideWith(problem, stated, new Map(), means) : undefined;
  if (asStated && !asStated.verdicts.some(failsAtAStep)) return asStated;
  const { invariants, gaps } = await findInvariants(problem, stated, means);
  const found = await decideWith(problem, invariants, gaps, means);
  const verdicts = found.verdicts.map((verdict, i) => {
    const earlier = asStated?.verdicts[i];
    if (earlier?.status === "proved" && verdict.status !== "proved") return earlier;
    if (earlier?.status !== "unknown" || earlier.doubt.kind !== "step-fails") return verdict;
    return {
      ...verdict,
      remarks: [`the invariant lines do not do as they stand: ${earlier.doubt.at.name} fails`],
    };
  });
  return { verdicts, certificate: found.certificate };
}

/** Adds what short derivations show: that an open goal is false, or that a proved one is about something. */
async function withDerivations(
  { rules }: Problem,
  goal: ProblemGoal,
  verdict: GoalVerdict,
  { solver, timeoutSeconds }: Means,
): Promise<GoalVerdict> {
  if (verdict.status === "proved") {
    // That the invariants allow the goal's hypotheses does not show that the rules ever derive them.
    const witness = await failingDerivation(
      rules,
      { ...goal, show: or() },
      solver,
      new Deadline(timeoutSeconds / 10),
    );
    return { ...verdict, satisfiable: witness !== undefined };
  }
  if (verdict.status !== "unknown") return verdict;
  const failure = await failingDerivation(rules, goal, solver, new Deadline(timeoutSeconds / 2));
  if (!failure) return verdict;
  const { point, rules: used } = failure;
  const remarks = used.length > 0 ? [`derived by the rules ${used.join(", ")}`] : [];
  return { ...refutationAt(goal, point, point.rechecked ? ["z3", "exact"] : ["z3"]), remarks };
}

/** `stated` are the statement's `invariant` lines. */
export async function decideRules(
  problem: Problem,
  stated: readonly Invariant[],
  means: Means,
): Promise<RulesDecision> {
  const decision = await decideByInvariants(problem, stated, means);
  const verdicts: GoalVerdict[] = [];
  for (const [i, goal] of problem.goals.entries()) {
    verdicts.push(await withDerivations(problem, goal, decision.verdicts[i]!, means));
  }
  return { ...decision, verdicts };
}
