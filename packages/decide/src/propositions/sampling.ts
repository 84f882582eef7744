// The methods that evaluate a proposition at points: to see that its assumptions can hold, and to refute it or a hint.
import { or, Rational } from "@gpta/kernel";
import {
  type Assertion,
  byName,
  nodesOf,
  type Proposition,
  TranslationError,
  translateGoal,
} from "@gpta/syntax";
import { linksOf, OPPOSITES } from "../floats/gauge.js";
import type { Context, Method } from "../method.js";
import type { Deadline } from "../time.js";
import type { Contradiction, Counterexample, Finding } from "../verdict.js";
import { attempt, formsToAsk } from "./forms.js";
import { ifListsGoOn } from "./lists.js";
import { type Assignment, type Coordinate, coordinatesOf, exactly, listed, samplePoints } from "./points.js";
import { refutationAt, simplestRefutationAt } from "./refutation.js";
import { SmallN } from "./small-n.js";

const POINTS: number = 24;
/** How many values of n are decided before the induction is tried, and after it has failed. */
const FIRST_FEW: number = 4;
const AFTER_FAILURE: readonly number[] = [12, 500];
/** How many entries of each list the assumptions are first asked about. */
const ENTRIES: number = 6;

/** The proposition that is true only if the assumptions contradict each other. */
function absurdity(proposition: Proposition): Proposition {
  return { ...proposition, name: "false", hints: [], goal: { condition: { kind: "or", of: [] } } };
}

/** A model of what the assumptions translate to, if there is one soon; or that there is none. */
async function modelOfAssumptions(
  proposition: Proposition,
  context: Context,
): Promise<Map<string, Coordinate> | Contradiction> {
  if (proposition.assumptions.length === 0) return new Map();
  const absurd = absurdity(proposition);
  for (const form of formsToAsk(absurd).filter((one) => one.form !== "positive")) {
    const translation = attempt(() => translateGoal(absurd, { ...form, hints: [], beyond: ENTRIES }));
    if (translation instanceof TranslationError) continue;
    const question = { name: proposition.name, assume: translation.assumptions, show: or() };
    const answer = await context.probe(question, context.deadline.share(0.1, 1));
    if (answer.kind === "holds") return { kind: "contradiction", checkedBy: answer.checkedBy };
    if (answer.kind === "open") break;
    return coordinatesOf(proposition, translation.goals.at(-1)!.variables, answer.model);
  }
  return new Map();
}

/** Points at which the assumptions hold, as far as their lists go. */
export async function samplesOf(proposition: Proposition, context: Context): Promise<Assignment[]> {
  const model = await context.once(modelOfAssumptions, proposition);
  return model instanceof Map ? samplePoints(proposition, model, POINTS, context.deadline.share(0.05)) : [];
}

export const assumptionsAtPoints: Method = {
  name: "assumptions",
  seeks: "witness",
  async run(proposition, context) {
    if (proposition.assumptions.length === 0) return { kind: "witness", checkedBy: [], values: {} };
    const model = await context.once(modelOfAssumptions, proposition);
    if (!(model instanceof Map)) return model;
    const absurd = absurdity(proposition);
    for (const point of [exactly(model) ?? [], await context.once(samplesOf, proposition)].flat()) {
      const found = refutationAt(absurd, point, undefined);
      const whole = found && ifListsGoOn(absurd, found);
      if (whole?.kind === "counterexample")
        return { kind: "witness", checkedBy: ["exact"], values: whole.values };
      // Where one point's lists cannot repeat, those of the others hardly will.
      if (whole) break;
    }
    return undefined;
  },
};

/** For each assumed inequality with a function, its opposite as a goal under the others. The searches need a goal. */
function denialsOf(proposition: Proposition): Proposition[] {
  const { assumptions, definitions } = proposition;
  const links = assumptions.flatMap((one) =>
    one.forAll ? [one] : linksOf(one.condition).map((condition) => ({ ...one, condition })),
  );
  return links.flatMap(({ forAll, condition }, i): Proposition[] => {
    if (forAll || condition.kind !== "compare" || condition.signs[0] === "=") return [];
    if (nodesOf(condition.terms, byName(definitions)).every(({ kind }) => kind !== "apply")) return [];
    const goal = { condition: { ...condition, signs: [OPPOSITES[condition.signs[0]!]] } };
    return [{ ...absurdity(proposition), assumptions: links.toSpliced(i, 1), goal }];
  });
}

/** Where no point was found for the assumptions, all methods get a short try at deriving a contradiction from them. */
export const contradictionByProof: Method = {
  name: "contradiction",
  seeks: "witness",
  suits: (_, findings) => !findings.some(({ kind }) => kind === "witness"),
  async run(proposition, context): Promise<Finding | undefined> {
    const verdict = await context.prove(absurdity(proposition), 0.15);
    if (verdict.status === "proved") return { kind: "contradiction", checkedBy: verdict.checkedBy };
    if (verdict.status === "refuted")
      return { kind: "witness", checkedBy: verdict.checkedBy, values: verdict.values };
    const time = context.deadline.share(0.2, 2);
    for (const denial of denialsOf(proposition)) {
      if (time.hasPassed) break;
      const { status, checkedBy } = await context.prove(
        denial,
        time.secondsLeft / context.deadline.secondsLeft / 2,
      );
      if (status === "proved") return { kind: "contradiction", checkedBy };
    }
    return undefined;
  },
};

function refutationAmong(
  proposition: Proposition,
  points: readonly Assignment[],
  deadline: Deadline,
): Counterexample | undefined {
  for (const point of points) {
    const refutation = deadline.hasPassed ? undefined : simplestRefutationAt(proposition, point, undefined);
    if (refutation) return refutation;
  }
  return undefined;
}

/** The hints that no point refutes, by their numbers. The writer is told of the others. */
export async function usableHints(proposition: Proposition, context: Context): Promise<number[]> {
  const usable: number[] = [];
  const deadline = context.deadline.share(0.1, 1);
  const alone = (goal: Assertion): Proposition => ({ ...proposition, goal, hints: [] });
  for (const [i, hint] of proposition.hints.entries()) {
    const points = await context.once(samplesOf, proposition);
    const time = deadline.share(1 / (proposition.hints.length - i));
    const refutation = hint.forAll
      ? await new SmallN(alone(hint), points, context.probe).search(FIRST_FEW, time)
      : refutationAmong(alone(hint), points, time);
    if (!refutation) usable.push(i);
    else {
      const how = refutation.undefinedTerm ? "undefined" : "false";
      const where = listed(refutation.values);
      context.remark(
        `the hint on line ${hint.at?.line} was not used: it is ${how}${where && ` at ${where}`}`,
      );
    }
  }
  return usable;
}

export const atSamplePoints: Method = {
  name: "sample points",
  seeks: "counterexample",
  suits: ({ goal }) => !goal.forAll,
  run: async (proposition, context) =>
    refutationAmong(proposition, await context.once(samplesOf, proposition), context.deadline.share(0.05)),
};

const searchOfN = async (proposition: Proposition, context: Context): Promise<SmallN> =>
  new SmallN(proposition, await context.once(samplesOf, proposition), context.probe);

export const atSmallN: Method = {
  name: "small n",
  skipsAuxiliaryGoals: true,
  seeks: "counterexample",
  suits: ({ goal }) => goal.forAll !== undefined,
  async run(proposition, context) {
    const search = await context.once(searchOfN, proposition);
    return search.search(FIRST_FEW, context.deadline.share(0.15, 1.5), context.deadline.share(0.4));
  },
};

export const atLargerN: Method = {
  name: "larger n",
  skipsAuxiliaryGoals: true,
  seeks: "counterexample",
  suits: ({ goal }, findings) =>
    goal.forAll !== undefined &&
    !findings.some((one) => one.kind === "setback" && one.doubt.kind === "finite-list"),
  async run(proposition, context) {
    const { deadline, findings } = context;
    const search = await context.once(searchOfN, proposition);
    for (const count of AFTER_FAILURE) {
      const found = await search.search(count, deadline.share(0.7));
      if (found) return found;
    }
    context.tried(search.extent);
    const [failingN] = findings.flatMap((one) =>
      one.kind === "setback" && one.doubt.kind === "step-fails"
        ? (Rational.parse(one.doubt.state.values[proposition.goal.forAll!.index] ?? "") ?? [])
        : [],
    );
    return failingN && search.around(failingN, deadline);
  },
};
