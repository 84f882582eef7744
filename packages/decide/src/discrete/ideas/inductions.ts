// What to prove by induction. Each idea is a claim with `for all`, which the methods for inductions then take up.
import {
  add,
  byName,
  type Condition,
  comparison,
  type Expression,
  fraction,
  indicesOf,
  linksIn,
  multiply,
  negate,
  nodesOf,
  partsOf,
  variable,
  whole,
} from "@gpta/syntax";
import { atomsOf, isApplied, ratio } from "../algebra/families.js";
import {
  at,
  cancelled,
  keyOf,
  mentions,
  minus,
  plus,
  rational,
  rootIn,
  shifted,
  tidy,
} from "../algebra/normal-form.js";
import { allOf, asInequality, type Goal, given, isOpaque, nodesIn } from "../proving/goal.js";
import { claim, type Idea, type Use } from "../proving/uses.js";
import { casesBetween, conditionAt, differenceOf, endOf, restated, tailFrom, withTail } from "./cases.js";
import { growths } from "./steps.js";

const LATEST_START: number = 30;
/** No new induction is begun below so many auxiliary goals. */
const DEEPEST: number = 2;

const isIndex = (goal: Goal, name: string): boolean =>
  indicesOf(goal.original.goal).some(({ index }) => index === name);

/** The whole variables inside terms that an induction may unfold. The step of an induction has none left. */
export function inductionVariables(goal: Goal): string[] {
  const opaque = nodesIn(goal.show).filter(isOpaque);
  const unfolds = (name: string, node: Expression): boolean =>
    node.kind === "series"
      ? mentions(node.to, name)
      : node.kind === "call" || (node.kind === "apply" && ["factorial", "binom", "power"].includes(node.name))
        ? mentions(partsOf(node).at(node.name === "power" ? 1 : 0) ?? node, name)
        : false;
  const weight = (name: string): number => opaque.filter((node) => unfolds(name, node)).length;
  const inside = (name: string): boolean =>
    weight(name) > 0 ||
    opaque.some((node) => node.kind === "apply" && node.name === "binom" && mentions(node, name));
  return goal.integers.filter(inside).sort((a, b) => weight(b) - weight(a));
}

const mayInduct = (goal: Goal): boolean => goal.depth <= DEEPEST && !goal.isStep;

/** The least n from which a condition holds, and its sides can be seen to grow apart. */
export function startOfGrowth(
  goal: Goal,
  condition: Condition,
  name: string,
  first: number,
): number | undefined {
  const [before, after] = [condition, conditionAt(condition, name, plus(variable(name), 1))].map(
    asInequality,
  );
  if (!before || !after || before.is === "=") return undefined;
  const { byDifference, byRatio } = growths(before, after);
  const places = Array.from({ length: 2 * LATEST_START }, (_, i) => first + i);
  const bounds = goal.known.filter((one) => !nodesIn(one).some(isOpaque));
  // Another variable may bound this one, and sample points then say nothing of its large values.
  if (goal.points.some((point) => !goal.always(allOf(bounds), [new Map(point).set(name, places.at(-1)!)])))
    return undefined;
  const starts = [byDifference, allOf([byRatio, comparison(before.smaller, ">", whole(0))])].map((growth) => {
    const failsAt = (n: number): boolean | undefined => {
      const points = goal.points.slice(0, 12).map((point) => new Map(point).set(name, n));
      const valid = points.filter(
        (point) => goal.always(allOf(goal.known), [point]) && (n < first + 3 || goal.isFinite(growth, point)),
      );
      return valid.length === 0 ? undefined : !goal.seems(growth, valid) || !goal.seems(condition, valid);
    };
    const failures = places.map(failsAt);
    const start = failures.lastIndexOf(true) + 1;
    return failures.slice(start).filter((fails) => fails === false).length < 8 ? Infinity : first + start;
  });
  return Math.min(...starts) <= first + LATEST_START ? Math.min(...starts) : undefined;
}

export function* fromALaterStart(goal: Goal): Iterable<Idea> {
  for (const name of mayInduct(goal) ? inductionVariables(goal) : []) {
    const first = endOf(goal, name, "<");
    const start = first === undefined ? undefined : startOfGrowth(goal, goal.show, name, first);
    if (start !== undefined && start > first!) yield withTail(goal, name, first!, start);
  }
}

/** The goal for `anchor ± j`, for all j. */
function awayFrom(goal: Goal, name: string, anchor: Expression, direction: 1 | -1): Use[] {
  const [j] = goal.fresh("j") as [string];
  const signed = (term: Expression): Expression => (direction > 0 ? term : negate(term));
  const [range, distance] = [{ index: j, from: 0 }, tidy(signed(minus(variable(name), anchor)))];
  const one = restated(goal, name, tidy(add([anchor, signed(variable(j))])), range);
  if (!one || goal.always(comparison(distance, "<", whole(0)))) return [];
  return [claim(one.statement, { forAll: [range] }, { [j]: distance })];
}

/** The values of a variable at which two like terms of the goal are the same. */
function meetingPoints(goal: Goal, name: string): Expression[] {
  const atoms = linksIn(goal.show).flatMap((link) => atomsOf(differenceOf(link)));
  return atoms.flatMap((atom) =>
    atoms.flatMap((other) => {
      if (!isOpaque(atom) || atom.kind !== other.kind || mentions(other, name) || !mentions(atom, name))
        return [];
      const roots = partsOf(atom).flatMap(
        (part, i) => rootIn(minus(part, partsOf(other)[i] ?? part), variable(name)) ?? [],
      );
      return roots.filter((root) => keyOf(at(atom, name, root)) === keyOf(other));
    }),
  );
}

/** An induction on a declared whole number goes from one of its bounds, or both ways from where the sides meet. */
export function* fromAnAnchor(goal: Goal): Iterable<Idea> {
  if (!mayInduct(goal)) return;
  const names = inductionVariables(goal);
  const isUsable = (anchor: Expression): boolean =>
    goal.isWhole(anchor) && goal.integers.some((name) => mentions(anchor, name));
  const isFresh = goal.depth < DEEPEST && !(goal.depth > 0 && goal.original.goal.forAll);
  for (const name of isFresh ? names : [])
    for (const anchor of meetingPoints(goal, name).filter(isUsable).slice(0, 1))
      yield [...awayFrom(goal, name, anchor, 1), ...awayFrom(goal, name, anchor, -1)];
  for (const name of names) {
    const bounds = goal.known
      .flatMap(linksIn)
      .flatMap((link) => rootIn(differenceOf(link), variable(name)) ?? []);
    const lower = bounds.filter(
      (bound) => isUsable(bound) && goal.always(comparison(bound, "<=", variable(name))),
    );
    for (const bound of isFresh ? lower : []) {
      const isStrict = goal.always(comparison(bound, "<", variable(name)));
      yield awayFrom(goal, name, plus(bound, isStrict ? 1 : 0), 1);
    }
    const first = lower.length > 0 || isIndex(goal, name) || !isFresh ? undefined : endOf(goal, name, "<");
    if (first !== undefined) yield tailFrom(goal, name, first);
  }
}

/** A binomial's two arguments may rise together: with n = k + d, the induction goes on k. */
export function* alongADiagonal(goal: Goal): Iterable<Idea> {
  const binomial = nodesIn(goal.show).find((node) => isApplied(node, "binom"));
  const [top, bottom] = binomial?.args ?? [];
  if (
    goal.depth > 1 ||
    (goal.original.goal.forAll && goal.depth > 0) ||
    goal.isStep ||
    top?.kind !== "variable" ||
    bottom?.kind !== "variable"
  )
    return;
  const from = endOf(goal, bottom.name, "<");
  if (from === undefined) return;
  const [k, d] = goal.fresh(bottom.name, "d") as [string, string];
  const moved = (condition: Condition): Condition =>
    conditionAt(conditionAt(condition, top.name, add([variable(k), variable(d)])), bottom.name, variable(k));
  const statement = given(goal.premises.map(moved), moved(goal.show));
  const forAll = [
    { index: k, from },
    { index: d, from: 0 },
  ];
  const ranges = forAll.map((range) => comparison(variable(range.index), ">=", whole(range.from)));
  if (goal.withGoal(given(ranges, statement), [], [k, d]).seemsTrue)
    yield [claim(statement, { forAll }, { [k]: bottom, [d]: minus(top, bottom) })];
}

const MARGINS: readonly Expression[] = [rational(1), rational(2), rational(1, 2), rational(4)].map(fraction);

/** A product whose factors 1 + ε(n) tend to 1 stays below C if it keeps a margin, such as C (1 − ε(n)). */
export function* withAMargin(goal: Goal): Iterable<Idea> {
  const inequality = asInequality(goal.show);
  if (!inequality || inequality.is === "=" || !mayInduct(goal)) return;
  for (const name of inductionVariables(goal)) {
    const first = endOf(goal, name, "<");
    const isUpper = !mentions(inequality.larger, name);
    const [bound, product] = isUpper
      ? [inequality.larger, inequality.smaller]
      : [inequality.smaller, inequality.larger];
    if (first === undefined || mentions(bound, name)) continue;
    const excess = tidy(minus(cancelled(ratio(product, shifted(product, name, -1))), whole(1)));
    if (nodesOf([excess]).some(({ kind }) => kind === "series")) continue;
    const candidates = [excess, multiply([variable(name), excess])].flatMap((shape) =>
      MARGINS.flatMap((size) => {
        const nearer = multiply([bound, minus(whole(1), tidy(multiply([size, shape])))]);
        const stronger = comparison(product, isUpper ? "<=" : ">=", nearer);
        const start = startOfGrowth(goal, stronger, name, first);
        return start === undefined ? [] : { stronger, start };
      }),
    );
    const [best] = candidates.sort((a, b) => a.start - b.start);
    if (best)
      yield [
        forAllFrom(goal, best.stronger, name, best.start),
        ...casesBetween(goal, name, first, best.start),
      ];
  }
}

function forAllFrom(goal: Goal, condition: Condition, name: string, from: number): Use {
  const [index] = goal.fresh(name) as [string];
  const statement = conditionAt(given(goal.premises, condition), name, variable(index));
  return claim(statement, { forAll: [{ index, from }] }, { [index]: variable(name) });
}

/** A recurrence of order 2 needs the goal at two places in a row. */
export function* forTwoInARow(goal: Goal): Iterable<Idea> {
  if (goal.show.kind !== "compare" || !mayInduct(goal)) return;
  const definitions = byName(goal.proposition.definitions);
  const isOfOrderTwo = (node: Expression): boolean => {
    const definition = node.kind === "call" ? definitions.get(node.name) : undefined;
    return (
      definition?.kind === "recurrence" &&
      definition.starts.length > 1 &&
      !nodesOf([definition.body]).some(({ kind }) => kind === "series")
    );
  };
  for (const name of nodesIn(goal.show).some(isOfOrderTwo) ? inductionVariables(goal) : []) {
    const first = endOf(goal, name, "<");
    const both = allOf([goal.show, conditionAt(goal.show, name, plus(variable(name), 1))]);
    if (first !== undefined) yield [forAllFrom(goal, both, name, first)];
  }
}
