// The methods that search with floats. A point that they suspect counts only once the exact evaluator confirms it.

import { LimitError, Rational } from "@gpta/kernel";
import {
  type Condition,
  comparison,
  conditionFrom,
  definitionOf,
  type Expression,
  evaluateProposition,
  functionNamed,
  generalised,
  isWhole,
  keyOfTerm,
  ProblemError,
  type Proposition,
  partsOf,
  type Scope,
  scopeOf,
  termsOf,
  variablesIn,
  whole,
  writtenOut,
} from "@gpta/syntax";
import type { Context, Method } from "../method.js";
import { ifListsGoOn } from "../propositions/lists.js";
import { textsOf } from "../propositions/points.js";
import { failAlike, givesIndices, refutationAt, refutationBy } from "../propositions/refutation.js";
import type { Deadline } from "../time.js";
import type { Counterexample } from "../verdict.js";
import { type Approach, approachOf, describeApproach, placeOf } from "./closest.js";
import { linksOf, surelyFails } from "./gauge.js";
import { regionsOf } from "./region.js";
import { Survey } from "./survey.js";
import { Suspects } from "./suspects.js";

/** One way for the goal to fail: a part of it is false, under the premises that lead to it; or a term is undefined. */
interface Target {
  readonly premises: readonly Condition[];
  readonly condition: Condition;
  readonly isDomain?: boolean;
}

const MOST_TARGETS: number = 12;
const MOST_VARIABLES: number = 40;
const LONGEST_VALUE: number = 12;
const NEVER: Condition = { kind: "or", of: [] };

function partsOfGoal(goal: Condition, premises: readonly Condition[] = []): Target[] {
  return linksOf(goal).flatMap((condition) =>
    condition.kind === "implies"
      ? partsOfGoal(condition.right, [...premises, condition.left])
      : [{ premises, condition }],
  );
}

function ownDomainOf(term: Expression, scope: Scope): Condition | undefined {
  if (term.kind === "divide") return comparison(term.divisor, "!=", whole(0));
  if (term.kind !== "apply") return undefined;
  const { domain, isTotal } = functionNamed(term.name);
  const text = isTotal?.(term.args)
    ? undefined
    : domain?.(term.args, { isWhole: (arg) => isWhole(arg, scope) });
  return text && conditionFrom("is" in text ? text.is : text.includes, term.args);
}

/** What the variables must meet for the term to be defined, outside its series. */
function domainsOf(term: Expression, scope: Scope): Condition[] {
  if (term.kind === "series" || variablesIn([term]).size === 0) return [];
  const definition = term.kind === "apply" && definitionOf(term);
  if (definition) return domainsOf(definition, scope);
  const own = ownDomainOf(term, scope);
  return [
    ...partsOf(term).flatMap((part) => domainsOf(part, scope)),
    ...(own && variablesIn(termsOf(own)).size > 0 ? [own] : []),
  ];
}

/** A `!=` fails only where its equation holds, which can often be solved. */
function asEquation({ premises, condition }: Target): Target[] {
  if (condition.kind !== "compare" || condition.signs[0] !== "!=") return [];
  return [{ premises: [...premises, { ...condition, signs: ["="] }], condition: NEVER }];
}

function targetsOf(proposition: Proposition): Target[] {
  const [{ goal }, scope] = [proposition, scopeOf(proposition)];
  const domains = termsOf(goal.condition).flatMap((side) =>
    domainsOf(writtenOut(side, scope.definitions), scope),
  );
  const different = new Map(
    domains.map((one) => [
      termsOf(one)
        .map((term) => keyOfTerm(term))
        .join(),
      one,
    ]),
  );
  const ofDomains = [...different.values()].map((condition) => ({ premises: [], condition, isDomain: true }));
  return [...partsOfGoal(goal.condition).slice(0, MOST_TARGETS), ...ofDomains.slice(0, MOST_TARGETS)].flatMap(
    (target) => [target, ...asEquation(target)],
  );
}

/** What a search has come to. */
interface Outcome {
  found?: Counterexample;
  closest?: Approach | undefined;
  /** A sentence on the first point that floats suspect, and the exact evaluator cannot decide. */
  undecided?: string;
}

const isInequality = (condition: Condition): boolean =>
  condition.kind === "compare" && condition.signs[0] !== "=";

/** A probe far out may hit on a failure that also has a short example. */
function withShortValues(
  found: Counterexample,
  proposition: Proposition,
  deadline: Deadline,
): Counterexample {
  let best = found;
  for (const [name, value] of found.point!) {
    if (!(value instanceof Rational) || `${value}`.length <= LONGEST_VALUE) continue;
    const isLarge = value.numerator ** 2n > value.denominator ** 2n;
    for (const exponent of deadline.hasPassed ? [] : [0n, 1n, 2n, 3n, 6n]) {
      const [sign, power] = [BigInt(value.sign), 10n ** exponent];
      const short = isLarge ? new Rational(sign * power) : new Rational(sign, power);
      const shorter = refutationAt(proposition, new Map(best.point).set(name, short), undefined);
      if (!shorter || !failAlike(shorter, found)) continue;
      best = shorter;
      break;
    }
  }
  return best;
}

/** Looks for a point where the assumptions hold, and the goal is false or undefined. */
function search(proposition: Proposition, effort: number, deadline: Deadline): Outcome {
  const general = generalised(proposition);
  const outcome: Outcome = {};
  const seen = new Set<string>();
  const surveys = targetsOf(general).flatMap((target) => {
    const assumptions = [...general.assumptions, ...target.premises.map((condition) => ({ condition }))];
    return regionsOf({ ...general, assumptions }, { faces: !target.isDomain }).map((region) => ({
      region,
      ...target,
    }));
  });
  for (const [i, { region, condition, isDomain }] of surveys.entries()) {
    if (i > 0 && deadline.hasPassed) break;
    const time = deadline.share(Math.min(3 / (surveys.length - i), 1));
    const suspects = new Suspects(new Survey(region, condition, effort, time.share(0.7)));
    // To find out that a point cannot be decided takes long, and an identity has many such points.
    let patience = effort;
    for (const { point, spot } of suspects.all(!isDomain && (effort > 1 || isInequality(condition)))) {
      const key = JSON.stringify(textsOf(point));
      if (seen.has(key) || !givesIndices(proposition, point)) continue;
      seen.add(key);
      const result = evaluateProposition(proposition, point);
      const found = refutationBy(result, proposition, point);
      if (found) return { found: withShortValues(found, proposition, deadline) };
      const { kind } = result;
      if (kind === "undecided" && spot.violation === 0 && !isDomain) {
        const place = placeOf(approachOf(region, spot, undefined));
        if (surelyFails(spot) && condition !== NEVER)
          outcome.undecided ??= `in floats the goal fails${place && ` near ${place}`}, but exact arithmetic is past its limits there`;
        else if (result.why && Number.isNaN(spot.gap) && spot.values.every((x) => Math.abs(x) < 100))
          outcome.undecided ??= `the goal cannot be evaluated${place && ` at ${place}`}: ${result.why}`;
      }
      if (
        (time.hasPassed && !surelyFails(spot)) ||
        deadline.hasPassed ||
        (kind === "undecided" && spot.size < Infinity && patience-- === 0)
      )
        break;
    }
    const { closest } = suspects;
    if (!closest || isDomain || !isInequality(condition) || closest.spot.values.length === 0) continue;
    const approach = approachOf(region, closest.spot, closest.terms);
    if (
      !outcome.closest ||
      (!outcome.closest.touch && (approach.touch || approach.gap < outcome.closest.gap))
    )
      outcome.closest = approach;
  }
  return outcome;
}

/** Like {@link search}, but it does not start late, nor on a problem whose preparation alone would take long. */
function searchWithinLimits(proposition: Proposition, effort: number, deadline: Deadline): Outcome {
  if (deadline.hasPassed || proposition.variables.length > MOST_VARIABLES) return {};
  try {
    return search(proposition, effort, deadline);
  } catch (error) {
    if (error instanceof LimitError || error instanceof ProblemError) return {};
    throw error;
  }
}

function refute(
  proposition: Proposition,
  effort: number,
  deadline: Deadline,
  context: Context,
): Counterexample | undefined {
  const { found, closest, undecided } = searchWithinLimits(proposition, effort, deadline);
  if (found || effort > 1) return found;
  if (undecided) context.tried(undecided);
  else if (closest) context.tried(describeApproach(closest));
  return undefined;
}

/** A point where the assumptions hold is a counterexample to `false`. */
export const assumptionsByFloats: Method = {
  name: "assumptions, in floats",
  seeks: "witness",
  suits: (_, findings) => !findings.some(({ kind }) => kind === "witness"),
  async run(proposition, { deadline }) {
    const absurd = { ...proposition, goal: { condition: NEVER } };
    const time = deadline.share(0.1, 1);
    const found = searchWithinLimits(absurd, 1, time).found ?? searchWithinLimits(absurd, 4, time).found;
    const whole = found && ifListsGoOn(absurd, found);
    return whole?.kind === "counterexample"
      ? { kind: "witness", checkedBy: ["exact"], values: whole.values }
      : undefined;
  },
};

export const byFloats: Method = {
  name: "floats",
  skipsAuxiliaryGoals: true,
  seeks: "counterexample",
  run: async (proposition, context) => refute(proposition, 1, context.deadline.share(0.15, 2), context),
};

export const byFloatsThoroughly: Method = {
  name: "floats, thoroughly",
  skipsAuxiliaryGoals: true,
  seeks: "counterexample",
  async run(proposition, context) {
    const deadline = context.deadline.share(0.7, 6);
    return refute(proposition, 4, deadline.share(0.5), context) ?? refute(proposition, 16, deadline, context);
  },
};
