// A counterexample to a translation counts once the writer's own text, evaluated exactly, fails there too.
import { Rational } from "@gpta/kernel";
import {
  type Evaluation,
  type Expression,
  evaluateProposition,
  indicesOf,
  type Part,
  type Proposition,
  printExpression,
  TranslationError,
  translateGoal,
} from "@gpta/syntax";
import type { Context } from "../method.js";
import type { Deadline } from "../time.js";
import type { Checker, Counterexample, Model, Values } from "../verdict.js";
import { attempt, formsToAsk } from "./forms.js";
import {
  type Assignment,
  type Coordinate,
  coordinatesOf,
  entryName,
  exactly,
  indexIn,
  lengthOf,
  listsOf,
  round,
  textsOf,
} from "./points.js";

/** Roots tie z3's values to each other, so it cannot round them. The writer's variables alone can be. */
const PLACES: readonly number[] = [0, 1, 2, 3, 4, 6, 9, 12];
const LOOSE_ENTRIES: number = 2;
const MOST_SIMPLIFIED: number = 16;

function indexOf({ goal }: Proposition, point: Assignment, n: number | undefined): Values {
  return Object.fromEntries(
    indicesOf(goal).map(({ index }, i) => [index, `${(i === 0 ? n : undefined) ?? point.get(index)}`]),
  );
}

/** Whether each index of the goal has a value in its range: from the point, or for the first, from `n`. */
export function givesIndices({ goal }: Proposition, point: Assignment, n?: number): boolean {
  return indicesOf(goal).every(({ index, from }, i) => {
    const value = i === 0 && n !== undefined ? new Rational(BigInt(n)) : point.get(index);
    return value instanceof Rational && value.denominator === 1n && value.numerator >= from;
  });
}

/** The variables, and each list from the first entry to the last that the goal reads. */
function namesShown(proposition: Proposition, point: Assignment, n: number | undefined): string[] {
  if (listsOf(proposition).length === 0) return proposition.variables.filter((name) => point.has(name));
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
): Counterexample | undefined {
  if (!givesIndices(proposition, point, n)) return undefined;
  return refutationBy(evaluateProposition(proposition, point, n), proposition, point, n);
}

/** The same, from the evaluator's result for that point. */
export function refutationBy(
  result: Evaluation,
  proposition: Proposition,
  point: Assignment,
  n?: number,
): Counterexample | undefined {
  if (result.kind !== "false" && result.kind !== "undefined") return undefined;
  const shown = new Map(namesShown(proposition, point, n).map((name) => [name, point.get(name)!]));
  const values = { ...indexOf(proposition, point, n), ...textsOf(shown) };
  const common = { kind: "counterexample", checkedBy: ["exact"], values, point } as const;
  if (result.kind === "false") return { ...common, sides: result.sides };
  return { ...common, undefinedTerm: { text: printExpression(result.term), why: result.why } };
}

export const failAlike = (a: Counterexample, b: Counterexample): boolean =>
  !a.undefinedTerm === !b.undefinedTerm;

/** Like {@link refutationAt}, with each made-up value cut to as few decimals as will do. */
export function simplestRefutationAt(
  proposition: Proposition,
  point: Assignment,
  n: number | undefined,
): Counterexample | undefined {
  let simplest = refutationAt(proposition, point, n);
  const simpler = new Map(point);
  for (const name of Object.keys(simplest?.values ?? {}).slice(0, MOST_SIMPLIFIED)) {
    const value = point.get(name);
    if (!(value instanceof Rational)) continue;
    for (const shorter of [round(value, 0), round(value, 1)]) {
      const refutation = refutationAt(proposition, new Map(simpler).set(name, shorter), n);
      // A goal that is false is not to be reported as merely undefined.
      if (!refutation || !failAlike(refutation, simplest!)) continue;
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

/** The counterexample that the evaluator confirms at a model where a part of the translation fails, or next to it. */
export function confirm(
  proposition: Proposition,
  part: Part,
  { model, checkedBy: finders }: { readonly model: Model; readonly checkedBy: readonly Checker[] },
): Counterexample | undefined {
  const n = typeof part.n === "number" ? part.n : undefined;
  if (proposition.goal.forAll && n === undefined) return undefined;
  const coordinates = coordinatesOf(proposition, part.variables, model);
  const checkedBy: Checker[] = finders.includes("z3") ? ["z3", "exact"] : ["exact"];
  // A model need not heed all the assumptions at the last entries of its lists, which are then left out.
  const length = lengthOf([...coordinates.keys()]);
  for (let end = length; end >= Math.max(1, length - LOOSE_ENTRIES); end--) {
    const found = refutationNear(
      proposition,
      new Map([...coordinates].filter(([name]) => indexIn(name) < end)),
      n,
    );
    if (found) return { ...found, checkedBy };
  }
  return undefined;
}

function refutationNear(
  proposition: Proposition,
  coordinates: ReadonlyMap<string, Coordinate>,
  n: number | undefined,
): Counterexample | undefined {
  const exact = exactly(coordinates);
  const asFound = exact && refutationAt(proposition, exact, n);
  const isShort = [...coordinates.values()].every(({ text }) => text.length <= 4 && Rational.parse(text));
  for (const places of asFound && isShort ? [] : PLACES) {
    const rounded = new Map(Array.from(coordinates, ([name, { near }]) => [name, round(near, places)]));
    const simpler = refutationAt(proposition, rounded, n);
    if (simpler && (!asFound || failAlike(simpler, asFound))) return simpler;
  }
  if (!asFound) return undefined;
  const values = Object.entries(asFound.values).map(([name, text]) => [
    name,
    coordinates.get(name)?.text ?? text,
  ]);
  return { ...asFound, values: Object.fromEntries(values) };
}

/** Asks whether a goal holds, at one n if it has `for all`, with the assumptions on lists for so many entries `beyond` its own. */
export async function counterexampleByAsking(
  proposition: Proposition,
  n: number | undefined,
  beyond: number,
  probe: Context["probe"],
  deadline: Deadline,
): Promise<Counterexample | "holds" | "open"> {
  forms: for (const form of formsToAsk(proposition)) {
    const translation = attempt(() => translateGoal(proposition, { ...form, n, hints: [], beyond }));
    if (translation instanceof TranslationError) continue;
    for (const [index, goal] of translation.statement.goals.entries()) {
      const answer = await probe(goal, deadline);
      if (answer.kind === "open") return "open";
      if (answer.kind === "holds") continue;
      const part = translation.goals[index]!;
      if (!isDecisive(part)) continue forms;
      return confirm(proposition, part, answer) ?? "open";
    }
    return translation.subgoals.length === 0 ? "holds" : "open";
  }
  return "open";
}
