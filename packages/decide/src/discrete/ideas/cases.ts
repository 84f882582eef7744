// Cases of a whole variable: each of finitely many values, the first few values before a tail, or its residues.
import {
  add,
  apply,
  type Condition,
  comparison,
  divide,
  type Expression,
  type IndexRange,
  linksIn,
  mapTerms,
  multiply,
  termsOf,
  variable,
  whole,
} from "@gpta/syntax";
import { isApplied } from "../algebra/families.js";
import {
  addendsOf,
  at,
  commonMeasure,
  linearIn,
  mentions,
  minus,
  numberOf,
  rational,
  tidy,
} from "../algebra/normal-form.js";
import { allOf, type Goal, given, isAnalytic, isDiscrete, isOpaque, nodesIn } from "../proving/goal.js";
import { claim, type Idea, type Use, use } from "../proving/uses.js";

const MOST_CASES: number = 100;
const MOST_RESIDUES: number = 30;

export const conditionAt = (condition: Condition, name: string, value: Expression): Condition =>
  mapTerms(condition, (term) => at(term, name, value));

const speaksOf = (condition: Condition, name: string): boolean =>
  termsOf(condition).some((term) => mentions(term, name));

/** The comparisons anywhere in a condition. */
export function comparisonsIn(condition: Condition): Condition[] {
  if (condition.kind === "compare") return linksIn(condition);
  if (condition.kind === "not") return comparisonsIn(condition.of);
  return ("of" in condition ? condition.of : [condition.left, condition.right]).flatMap(comparisonsIn);
}

export const differenceOf = (link: Condition): Expression => minus(termsOf(link)[0]!, termsOf(link)[1]!);

/** The goal with a term for a variable, under as little of what is known of that variable as seems enough. */
export function restated(
  goal: Goal,
  name: string,
  value: Expression,
  letter?: IndexRange | string,
): { statement: Condition; premises: Condition[] } | undefined {
  const [index, range] =
    typeof letter === "object"
      ? [letter.index, [comparison(variable(letter.index), ">=", whole(letter.from))]]
      : [letter, []];
  const others = goal.premises.filter((one) => !speaksOf(one, name));
  const own = goal.known
    .filter((one) => speaksOf(one, name))
    .flatMap((one): Condition[] => (one.kind === "compare" ? linksIn(one) : [one]));
  for (const premises of [[], own.filter((one) => !nodesIn(one).some(isOpaque)), own]) {
    const statement = conditionAt(given([...others, ...premises], goal.show), name, value);
    const test = goal.withGoal(given(range, statement), [], index ? [index] : []);
    if (test.seemsTrue || (premises === own && test.points.length === 0)) return { statement, premises };
  }
  return undefined;
}

/** That where the variable has the value, each comparison in which it is not linear reads the same with that value. */
export function substitution(
  goal: Goal,
  name: string,
  value: Expression,
  premises: readonly Condition[],
): Use[] {
  return comparisonsIn(allOf([...premises, goal.show])).flatMap((link) => {
    const slope = linearIn(differenceOf(link), variable(name))?.slope;
    if (slope && numberOf(slope)) return [];
    return use("equal-values", {
      a: variable(name),
      b: value,
      f: at(differenceOf(link), name, variable(goal.index)),
    });
  });
}

/** The least or the largest value that a variable seems to have. */
export function endOf(goal: Goal, name: string, is: "<" | ">"): number | undefined {
  // Sample lists are short, which must not pass for a bound.
  const bounds = goal.known.filter(
    (one) => !nodesIn(one).some(({ kind }) => kind === "series" || kind === "call"),
  );
  let points = goal.points;
  for (let round = 0; round < 4 && points.length > 0; round++) {
    const end = Math[is === "<" ? "min" : "max"](...points.map((point) => point.get(name)!));
    const beyond = comparison(variable(name), is, whole(end));
    points = goal.pointsWhere([...(is === "<" ? goal.known : bounds), beyond]);
    if (points.length === 0) return end;
  }
  return undefined;
}

/** A claim for each value from `first` up to, but without, `end`. */
export function casesBetween(goal: Goal, name: string, first: number, end: number): Use[] {
  return Array.from({ length: Math.max(end - first, 0) }, (_, i) => whole(first + i)).flatMap((value) => {
    const one = restated(goal, name, value);
    const split = use("whole-split", { m: variable(name), n: value });
    return one ? [split, claim(one.statement), ...substitution(goal, name, value, one.premises)] : [split];
  });
}

export function* inFewCases(goal: Goal): Iterable<Idea> {
  const ranges = goal.integers.flatMap((name) => {
    const last = endOf(goal, name, ">");
    const first = last === undefined ? undefined : endOf(goal, name, "<");
    return first !== undefined && last! - first < MOST_CASES ? { name, first, count: last! - first + 1 } : [];
  });
  const [fewest] = ranges.sort((a, b) => a.count - b.count);
  if (fewest) yield casesBetween(goal, fewest.name, fewest.first, fewest.first + fewest.count);
}

/** The goal as a claim with `for all`, from `start` on. */
export function tailFrom(goal: Goal, name: string, start: number): Use[] {
  const range = { index: goal.fresh(name)[0]!, from: start };
  const tail = restated(goal, name, variable(range.index), range);
  return tail ? [claim(tail.statement, { forAll: [range] }, { [range.index]: variable(name) })] : [];
}

/** The tail goes first, since it is the likeliest to fail. */
export const withTail = (goal: Goal, name: string, first: number, start: number): Idea => [
  ...tailFrom(goal, name, start),
  ...casesBetween(goal, name, first, start),
];

/** Where the goal fails between two whole numbers, only its tail can be proved for all reals. */
export function* pastTheGaps(goal: Goal): Iterable<Idea> {
  if (!nodesIn(goal.show).some(isAnalytic)) return;
  for (const name of goal.integers) {
    const first = endOf(goal, name, "<");
    if (first === undefined) continue;
    const failsAt = (value: number): boolean =>
      goal.points.some((point) => {
        const moved = new Map(point).set(name, value);
        return goal.isFinite(goal.show, moved) && !goal.seems(given(goal.known, goal.show), [moved]);
      });
    const gaps = Array.from({ length: MOST_CASES }, (_, i) => first + i);
    const last = gaps.findLast((n) => [0.1, 0.5, 0.9].some((part) => failsAt(n + part)));
    if (last !== undefined && last !== gaps.at(-1)) yield withTail(goal, name, first, last + 1);
  }
}

/** The least value is often an edge, where a law's hypotheses fail. */
export function* pastTheEdge(goal: Goal): Iterable<Idea> {
  for (const name of goal.depth === 0 && nodesIn(goal.show).some(isDiscrete) ? goal.integers : []) {
    const first = endOf(goal, name, "<");
    if (first !== undefined) yield withTail(goal, name, first, first + 1);
  }
}

/** With n = d q + r, a polynomial in n over d is a whole polynomial in q, and a number. */
export function* byResidues(goal: Goal): Iterable<Idea> {
  const rounded = nodesIn(goal.show, ...goal.known).flatMap((node) =>
    isApplied(node, "floor") || isApplied(node, "ceil") ? addendsOf(node.args[0]!) : [],
  );
  for (const name of goal.integers) {
    const own = rounded.filter(
      ({ factors }) => factors.has(name) && [...factors.values()].every(({ exponent }) => exponent > 0),
    );
    const modulus = Number(
      commonMeasure([rational(1), ...own.map(({ coefficient }) => coefficient)]).denominator,
    );
    if (modulus < 2 || modulus > MOST_RESIDUES) continue;
    const [q] = goal.fresh("q") as [string];
    const quotient = apply("floor", divide(variable(name), whole(modulus)));
    yield Array.from({ length: modulus }, (_, r) => {
      const withQuotient = (of: Expression): Expression =>
        tidy(add([multiply([whole(modulus), of]), whole(r)]));
      const one = restated(goal, name, withQuotient(variable(q)), q);
      return one
        ? [
            use("whole-split", {
              m: minus(variable(name), multiply([whole(modulus), quotient])),
              n: whole(r),
            }),
            claim(one.statement, { integers: [q] }, { [q]: quotient }),
            ...substitution(goal, name, withQuotient(quotient), one.premises),
          ]
        : [];
    }).flat();
  }
}
