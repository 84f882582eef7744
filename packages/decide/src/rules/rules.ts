// The methods for the goals of a statement with rules. The goals share one invariant for each relation.
import { and, type Certificate, type Goal, type Invariant, obligations, or } from "@gpta/kernel";
import { type Problem, type ProblemGoal, printFormula } from "@gpta/syntax";
import { conjuncts } from "../invariants/candidates.js";
import { type Candidate, type Gap, InvariantSearch } from "../invariants/search.js";
import type { Context, Method } from "../method.js";
import { allOf } from "../policy.js";
import { joined, replay } from "../statements/checkers.js";
import { counterexampleAt } from "../statements/polynomial-goal.js";
import { Deadline } from "../time.js";
import {
  type Certified,
  type FailedObligation,
  type Finding,
  type Model,
  type ObligationPlace,
  type Setback,
  setback,
} from "../verdict.js";
import { failingDerivation } from "./derivations.js";
import { guessesForRules, parametersOf } from "./guesses.js";

/** What one choice of invariants gives for each goal, and the certificate for them all if each has one. */
interface Trial {
  readonly findings: readonly Finding[];
  readonly certificate: Certificate | undefined;
  readonly remark?: string | undefined;
}

/** The kernel takes no statement without a goal. This one stands in while only the rules are checked. */
const NO_GOAL: Goal = { name: "true", given: [], assume: [], show: and() };
/** The part of each goal's time that goes to the invariants. The rest is for derivations. */
const SHARE: number = 0.75;

/** The certificate for the rules and some goals, from that for the rules alone and one for each goal. */
function together(
  invariants: readonly Invariant[],
  [ofRules, ...ofGoals]: readonly Certified[],
): Certificate {
  const whole = joined(invariants, [ofRules!, ...ofGoals]);
  return { ...whole, proofs: whole.proofs.toSpliced(ofRules!.theorem.statement.rules.length, 1) };
}

function stepFails(at: ObligationPlace, state: Model): Setback {
  const reason = `the induction fails at ${at.name}. An invariant line may help: a stronger claim that every rule keeps`;
  return { ...setback({ kind: "step-fails", at, state }, reason), state: state.values };
}

function failingStep(finding: Finding): { at: ObligationPlace; state: Model } | undefined {
  return finding.kind === "setback" && finding.doubt.kind === "step-fails" ? finding.doubt : undefined;
}

/** A model at which a step fails says nothing against the goal. */
function asStep(finding: Finding<FailedObligation>): Finding {
  if (finding.kind === "counterexample") return stepFails(finding.at, finding.counterexample);
  const step = failingStep(finding);
  return step ? stepFails(step.at, step.state) : finding;
}

function setbackAt({ rules, goals }: Problem, { block, model }: Gap): Setback {
  const index = [...rules, ...goals].indexOf(block as ProblemGoal);
  const name = `${index < rules.length ? "rule" : "goal"} ${block.name}`;
  if (model) return stepFails({ index, name }, model);
  return setback({ kind: "timeout" }, `the search for an invariant ran out of time, at ${name}`);
}

function inWords({ relation, parameters, holds }: Invariant): string {
  const parts = conjuncts(holds);
  return `${relation}(${parameters.join(", ")}): ${printFormula(parts.length === 1 ? parts[0]! : and(...parts))}`;
}

/** The rules are checked once, and then each goal that is not among the `gaps`. */
async function tryInvariants(
  { rules, goals }: Problem,
  invariants: readonly Invariant[],
  gaps: ReadonlyMap<ProblemGoal, Setback>,
  context: Context,
  deadline: Deadline,
): Promise<Trial> {
  const ofRules = asStep((await context.check({ rules, goals: [NO_GOAL] }, { invariants }, deadline))[0]!);
  const parts = ofRules.kind === "proof" && ofRules.certified ? [ofRules.certified] : [];
  const check = async (goal: ProblemGoal, share: number): Promise<Finding> => {
    if (ofRules.kind !== "proof") return ofRules;
    const { assume, show } = obligations({ rules: [], goals: [goal] }, invariants)[0]!;
    const alone = { rules: [], goals: [{ name: goal.name, given: [], assume, show }] };
    const own = asStep((await context.check(alone, {}, deadline.share(share)))[0]!);
    if (own.kind !== "proof" && own.kind !== "contradiction") return own;
    const whole = allOf([ofRules, { ...own, kind: "proof" }]);
    if (whole.kind !== "proof") return whole;
    if (own.kind === "contradiction") return { kind: "contradiction", checkedBy: whole.checkedBy };
    const invariant = invariants.map(inWords);
    if (!ofRules.certified || !own.certified) return { ...whole, invariant };
    parts.push(own.certified);
    const answer = replay({ rules, goals: [goal] }, together(invariants, [ofRules.certified, own.certified]));
    return { ...whole, invariant, certified: answer.kind === "accepted" ? answer : undefined };
  };
  const findings: Finding[] = [];
  for (const [i, goal] of goals.entries())
    findings.push(gaps.get(goal) ?? (await check(goal, 1 / (goals.length - i))));
  return { findings, certificate: parts.length > goals.length ? together(invariants, parts) : undefined };
}

/** Invariants that give as many of the goals as can be, and why they give none of the others. */
async function findInvariants(
  problem: Problem,
  stated: readonly Invariant[],
  context: Context,
  deadline: Deadline,
): Promise<{ invariants: Invariant[]; gaps: Map<ProblemGoal, Setback> }> {
  const gaps = new Map<ProblemGoal, Setback>();
  const parameters = parametersOf(problem, stated);
  let time = deadline;
  const guesses = guessesForRules(problem, stated, parameters);
  const search = new InvariantSearch(problem.rules, parameters, guesses, (obligation) =>
    context.probe(obligation, time.share(0.3)),
  );
  const facts: Candidate[] = [];
  for (const [i, goal] of problem.goals.entries()) {
    time = deadline.share(1 / (problem.goals.length - i));
    const lostBefore = search.gaps.size;
    const result = await search.factsFor(goal);
    if (Array.isArray(result)) facts.push(...result);
    else {
      const gap = [...search.gaps.values()][lostBefore] ?? result;
      gaps.set(goal, setbackAt(problem, search.wasCutShort ? { ...gap, model: undefined } : gap));
    }
  }
  return { invariants: search.invariantsOf(facts), gaps };
}

/** Tries the stated invariants as they are. If a step fails, they are only candidates in a search. */
async function proveByInvariants(
  problem: Problem,
  stated: readonly Invariant[],
  context: Context,
  deadline: Deadline,
): Promise<Trial> {
  const isComplete = parametersOf(problem, stated).size === stated.length;
  const asStated = isComplete
    ? await tryInvariants(problem, stated, new Map(), context, deadline)
    : undefined;
  const [failure] = asStated?.findings.flatMap((finding) => failingStep(finding) ?? []) ?? [];
  if (asStated && !failure) return asStated;
  const { invariants, gaps } = await findInvariants(problem, stated, context, deadline.share(0.6));
  const found = await tryInvariants(problem, invariants, gaps, context, deadline);
  const findings = found.findings.map((finding, i) => {
    const earlier = asStated?.findings[i];
    return earlier?.kind === "proof" && finding.kind !== "proof" ? earlier : finding;
  });
  const remark = failure && `the invariant lines do not do as they stand: ${failure.at.name} fails`;
  return { findings, certificate: found.certificate, remark };
}

/** The methods for one statement, whose `invariant` lines are `stated`; and its certificate, once they have run. */
export function methodsForRules(
  problem: Problem,
  stated: readonly Invariant[],
  secondsPerGoal: number,
): { methods: Method<ProblemGoal>[]; certificate(): Certificate | undefined } {
  const { rules, goals } = problem;
  let trial: Trial | undefined;
  const forDerivations = (): Deadline => new Deadline((1 - SHARE) * secondsPerGoal);
  const byInvariants: Method<ProblemGoal> = {
    name: "invariants",
    seeks: "proof",
    async run(goal, context) {
      trial ??= await proveByInvariants(
        problem,
        stated,
        context,
        new Deadline(SHARE * secondsPerGoal * goals.length),
      );
      if (trial.remark) context.remark(trial.remark);
      return trial.findings[goals.indexOf(goal)];
    },
  };
  const byDerivation: Method<ProblemGoal> = {
    name: "short derivations",
    seeks: "counterexample",
    async run(goal, context) {
      const failure = await failingDerivation(rules, goal, context, forDerivations());
      if (failure?.rules.length) context.remark(`derived by the rules ${failure.rules.join(", ")}`);
      return failure && counterexampleAt(goal, failure.model, failure.checkedBy);
    },
  };
  // That the invariants allow the goal's hypotheses does not show that the rules ever derive them.
  const ofHypotheses: Method<ProblemGoal> = {
    name: "assumptions",
    seeks: "witness",
    suits: (_, findings) => findings.some(({ kind }) => kind === "proof"),
    async run(goal, context) {
      const found = await failingDerivation(
        rules,
        { ...goal, show: or() },
        context,
        forDerivations().share(0.4),
      );
      return found && { kind: "witness", checkedBy: found.checkedBy };
    },
  };
  return { methods: [byInvariants, byDerivation, ofHypotheses], certificate: () => trial?.certificate };
}
