// A goal with several comparisons is proved one comparison at a time.

import {
  type Condition,
  comparison,
  conjunctsOf,
  type Expression,
  linksIn,
  mapParts,
  mapTerms,
  negate,
  nodesOf,
  whole,
} from "@gpta/syntax";
import { isApplied } from "../algebra/families.js";
import { minus, plus } from "../algebra/normal-form.js";
import { asInequality, type Goal, isAnalytic, isDiscrete, nodesIn } from "../proving/goal.js";
import { claim, type Idea, use } from "../proving/uses.js";

export function replaced(term: Expression, old: (node: Expression) => boolean, by: Expression): Expression {
  return old(term) ? by : mapParts(term, (part) => replaced(part, old, by));
}

function partsOf({ show }: Goal): Condition[] {
  const links = conjunctsOf(show).flatMap((part): Condition[] =>
    part.kind === "compare" ? linksIn(part) : [part],
  );
  const inequality = asInequality(show);
  if (!inequality) return links;
  const { larger, is, smaller } = inequality;
  const hasExtremes = nodesIn(show).some(
    (node) => node.kind === "series" && ["max", "min"].includes(node.name),
  );
  if (is === "=" && hasExtremes)
    return [comparison(larger, ">=", smaller), comparison(larger, "<=", smaller)];
  if (is === "=" || !isApplied(smaller, "abs") || !nodesIn(comparison(smaller, is, smaller)).some(isDiscrete))
    return links;
  return [smaller.args[0]!, negate(smaller.args[0]!)].map((side) =>
    mapTerms(show, (term) => (term === smaller ? side : term)),
  );
}

/** floor(a) = m says that m ≤ a < m + 1. */
function* betweenWholes(goal: Goal): Iterable<Idea> {
  const equation = asInequality(goal.show);
  if (equation?.is !== "=" || !isApplied(equation.larger, "floor") || !goal.isWhole(equation.smaller)) return;
  const [a, m] = [equation.larger.args[0]!, equation.smaller];
  if (!nodesOf([a]).some((node) => isApplied(node, "root") || isAnalytic(node))) return;
  yield [
    ...[comparison(m, "<=", a), comparison(a, "<", plus(m, 1))].map((part) => claim(goal.provided(part))),
    ...[-1, 0].map((n) => use("whole-split", { m: minus(equation.larger, m), n: whole(n) })),
  ];
}

export function* inParts(goal: Goal): Iterable<Idea> {
  // The parts of such a claim were joined so that its induction goes through.
  if (goal.depth > 0 && goal.original.goal.forAll && goal.show.kind === "and") return;
  yield* betweenWholes(goal);
  const parts = partsOf(goal);
  if (parts.length > 1) yield parts.map((part) => claim(goal.provided(part)));
}
