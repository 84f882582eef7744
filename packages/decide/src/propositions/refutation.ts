// A counterexample to a translation counts once the writer's own text, evaluated exactly, fails there too.
import { Rational } from "@gpta/kernel";
import type { Point } from "@gpta/smt";
import {
  type Expression,
  evaluateProposition,
  type Part,
  type Proposition,
  printExpression,
} from "@gpta/syntax";
import type { ObligationPlace } from "../outcome.js";
import { unknown } from "../policy.js";
import type { GoalVerdict, Refutation, Values } from "../result.js";
import {
  type Assignment,
  type Coordinate,
  coordinatesOf,
  entryName,
  exactly,
  listsOf,
  round,
} from "./points.js";

/** Roots tie z3's values to each other, so it cannot round them. The writer's variables alone can be. */
const PLACES: readonly number[] = [0, 1, 2, 3, 4, 6, 9, 12];
const MOST_SIMPLIFIED: number = 16;

/** A point of z3's or of the search, at which one goal of a translation fails. */
export interface Suspect {
  readonly part: Part;
  readonly at: ObligationPlace;
  readonly point: Point;
  readonly isFromZ3: boolean;
}

function indexOf({ goal }: Proposition, n: number | undefined): Values {
  return goal.forAll && n !== undefined ? { [goal.forAll.index]: `${n}` } : {};
}

/** The variables, and each list from the first entry to the last that the goal reads. */
function namesShown(proposition: Proposition, point: Assignment, n: number | undefined): string[] {
  const read = new Set<string>();
  class Watched extends Map<string, Rational | Expression> {
    override get(name: string): Rational | Expression | undefined {
      read.add(name);
      return super.get(name);
    }
  }
  const assumptions = proposition.assumptions.filter(({ forAll }) => !forAll);
  evaluateProposition({ ...proposition, assumptions }, new Watched(point), n);
  const entries = listsOf(proposition).flatMap((list) => {
    const names = Array.from({ length: point.size + 1 }, (_, index) => entryName(list, index));
    return names.slice(read.has(names[0]!) ? 0 : 1, names.findLastIndex((name) => read.has(name)) + 1);
  });
  return [...new Set([...proposition.variables, ...entries, ...read])].filter((name) => point.has(name));
}

/** The refutation, if the assumptions hold at the point and the goal is false or undefined there. */
export function refutationAt(
  proposition: Proposition,
  point: Assignment,
  n: number | undefined,
): Refutation | undefined {
  const result = evaluateProposition(proposition, point, n);
  if (result.kind !== "false" && result.kind !== "undefined") return undefined;
  const texts = namesShown(proposition, point, n).map((name) => {
    const value = point.get(name)!;
    return [name, value instanceof Rational ? `${value}` : printExpression(value)];
  });
  const values = { ...indexOf(proposition, n), ...Object.fromEntries(texts) };
  const common = { status: "refuted", checkedBy: ["exact"], values } as const;
  if (result.kind === "false") return { ...common, sides: result.sides };
  return {
    ...common,
    isUndefined: true,
    undefinedTerm: { text: printExpression(result.term), cause: result.cause },
  };
}

/** Like {@link refutationAt}, with each made-up value cut to as few decimals as will do. */
export function simplestRefutationAt(
  proposition: Proposition,
  point: Assignment,
  n: number | undefined,
): Refutation | undefined {
  let simplest = refutationAt(proposition, point, n);
  const simpler = new Map(point);
  for (const name of Object.keys(simplest?.values ?? {}).slice(0, MOST_SIMPLIFIED)) {
    const value = point.get(name);
    if (!(value instanceof Rational)) continue;
    for (const shorter of [round(value, 0), round(value, 1)]) {
      const refutation = refutationAt(proposition, new Map(simpler).set(name, shorter), n);
      // A goal that is false is not to be reported as merely undefined.
      if (!refutation || refutation.isUndefined !== simplest?.isUndefined) continue;
      simpler.set(name, shorter);
      simplest = refutation;
      break;
    }
  }
  return simplest;
}

/** Whether a failure of this part is one of the proposition. Else it only tells against the form, or against a hint. */
export function isDecisive({ purpose }: Part): boolean {
  return (
    purpose.kind === "goal" || (purpose.kind === "requirement" && purpose.requirement.kind !== "positive")
  );
}

/** A refutation that rests on the translation, because the text cannot be evaluated at these values. */
function unevaluated(
  proposition: Proposition,
  { purpose }: Part,
  texts: Values,
  n: number | undefined,
): Refutation {
  const common = {
    status: "refuted",
    checkedBy: ["z3"],
    values: { ...indexOf(proposition, n), ...texts },
  } as const;
  if (purpose.kind !== "requirement") return common;
  const { kind, within } = purpose.requirement;
  const cause = kind === "nonnegative" ? "root" : "division";
  return { ...common, isUndefined: true, undefinedTerm: { text: printExpression(within), cause } };
}

const textsOf = (coordinates: ReadonlyMap<string, Coordinate>): Values =>
  Object.fromEntries(Array.from(coordinates, ([name, { text }]) => [name, text]));

/** The verdict on a proposition, from a point where a decisive part of its translation fails. */
export function confirm(proposition: Proposition, { part, at, point, isFromZ3 }: Suspect): GoalVerdict {
  const n = typeof part.n === "number" ? part.n : undefined;
  const coordinates = coordinatesOf(proposition, part.variables, point);
  const exact = exactly(coordinates);
  const texts = textsOf(coordinates);
  const checkedBy = isFromZ3 ? (["z3", "exact"] as const) : (["exact"] as const);
  const asFound = exact && refutationAt(proposition, exact, n);
  const isShort = Object.values(texts).every((text) => text.length <= 4 && Rational.parse(text));
  for (const places of asFound && isShort ? [] : PLACES) {
    const rounded = new Map(Array.from(coordinates, ([name, { near }]) => [name, round(near, places)]));
    const simpler = refutationAt(proposition, rounded, n);
    if (simpler && (!asFound || simpler.isUndefined === asFound.isUndefined))
      return { ...simpler, checkedBy };
  }
  if (asFound) {
    const values = Object.keys(asFound.values).map((name) => [
      name,
      coordinates.get(name)?.text ?? asFound.values[name],
    ]);
    return { ...asFound, checkedBy, values: Object.fromEntries(values) };
  }
  const isUndecided = !exact || evaluateProposition(proposition, exact, n).kind === "undecided";
  if (!isUndecided) return unknown({ kind: "disagreement", at, point, against: "evaluation" });
  return { ...unevaluated(proposition, part, texts, n), checkedBy: isFromZ3 ? ["z3"] : ["exact"] };
}
