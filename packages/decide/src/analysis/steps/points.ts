// Guesses, as terms, the values of a variable at which the sides of a goal touch, or come closest.
import { Polynomial } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { add, apply, divide, type Expression, fraction, multiply, whole } from "@gpta/syntax";
import { fractionsNear, guess } from "../../floats/guess.js";
import { minimise } from "../../floats/minimise.js";
import { near, Point, signOf } from "../core/floats.js";
import { linearIn, namesIn, rational } from "../core/polynomials.js";
import { INNER_POINTS } from "../core/region.js";
import { bottomOf, minus } from "../core/terms.js";
import type { Rewrite, Search } from "../search.js";
import { factored, ratioOf } from "./algebra.js";

/** How far from a minimum that floats find the true one may be, for its size. */
const NEARNESS: readonly number[] = [2e-3, 1e-5, 1e-7];
/** The bits of a short fraction. */
const SHORT_BITS: number = 10;
/** The walks downhill, and the moves of one for each variable. */
const [WALKS, MOVES]: [number, number] = [3, 30];
const MOST_CROSSINGS: number = 4;

/** The values of v that make a polynomial zero, where a factor is linear in v, or in one exponential or logarithm of it. */
export function zerosOf(search: Search, polynomial: Polynomial, v: string): Expression[] {
  const { terms } = search;
  const { factors, rest } = factored(search, polynomial);
  return [...factors.map(({ factor }) => factor), rest].flatMap((factor) => {
    const [name, ...others] = namesIn(factor).filter((one) => one === v || terms.atom(one)?.inside.has(v));
    const [a, b] = (name !== undefined && others.length === 0 && linearIn(factor, name)) || [];
    if (!a) return [];
    const value = ratioOf(search, b!.neg(), a);
    const atom = terms.atom(name!);
    if (!atom) return [value];
    if ((atom.function !== "exp" && atom.function !== "ln") || (atom.function === "exp" && b!.isZero))
      return [];
    const inverse = apply(atom.function === "exp" ? "ln" : "exp", value);
    return zerosOf(search, terms.fractionOf(minus(atom.args[0]!, inverse)).top, v);
  });
}

/** Where an argument is at the centre of its series, or equals another, or v equals another variable. */
export function specialValues(search: Search, polynomial: Polynomial, v: string): Expression[] {
  const { terms } = search;
  const atoms = terms
    .atomsUnder(polynomial)
    .filter((atom) => atom.isTranscendental && atom.args.length === 1);
  const differences = atoms
    .filter(({ inside }) => inside.has(v))
    .flatMap((atom) => {
      const kin = atoms
        .filter((other) => other !== atom && other.function === atom.function)
        .map(({ args }) => args[0]!);
      return [whole(atom.function === "ln" ? 1 : 0), ...kin].map((other) => minus(atom.args[0]!, other));
    });
  const variables = terms.variablesUnder(polynomial).filter((name) => name !== v);
  return [
    ...variables.map((name) => terms.termOfName(name)),
    ...differences.flatMap((difference) => zerosOf(search, terms.fractionOf(difference).top, v)),
    whole(0),
    whole(1),
  ];
}

/** Terms that are about this value, the simplest first. The goal's own `constants` go before any other. */
function* termsNear(
  value: number,
  constants: readonly { term: Expression; value: number }[],
): Generator<Expression> {
  const short = (of: number): Expression[] =>
    [...fractionsNear(of, SHORT_BITS)]
      .filter(([top, bottom]) => Math.abs(top / bottom - of) <= NEARNESS[0]! * Math.max(Math.abs(of), 1))
      .map(([top, bottom]) => fraction(rational(top, bottom)));
  yield* short(value);
  for (const { term, value: c } of constants) {
    yield* short(value / c).map((one) => multiply([one, term]));
    yield* short(value * c).map((one) => divide(one, term));
    for (const quarters of [4, -4, 2, -2, 8, -8, 1, -1])
      yield* short(value - (quarters * c) / 4).map((one) =>
        add([one, multiply([fraction(rational(quarters, 4)), term])]),
      );
  }
  for (const nearness of NEARNESS) {
    const found = guess(value, nearness * Math.max(Math.abs(value), 1));
    if (found) yield found.term;
  }
}

function minimumBetween(from: number, to: number, f: (x: number) => number): number {
  let [low, high] = [from, to];
  for (let round = 0; round < 45; round++) {
    const [left, right] = [low + 0.4 * (high - low), low + 0.6 * (high - low)];
    if (f(left) < f(right)) high = right;
    else low = left;
  }
  return (low + high) / 2;
}

/** The term for a zero of a polynomial in one variable, which floats have found between two values. */
function zeroNear(search: Search, polynomial: Polynomial, x: number, [low, high]: [number, number]) {
  const { terms } = search;
  const v = search.regionOf(polynomial).variables[0]!;
  const origin = new Point(terms);
  const constants = terms
    .atomsUnder(polynomial)
    .filter(({ isConstant }) => isConstant)
    .map(({ term, name }) => ({ term, value: origin.ofName(name).value }));
  for (const term of termsNear(x, constants)) {
    const exact = terms.fractionOf(term);
    const point = origin.with(v, origin.ofFraction(exact));
    const { value } = point.ofName(v);
    if (value > low && value < high && signOf(point.of(polynomial)) === 0)
      return { point, term: ratioOf(search, exact.top, bottomOf(exact)) };
  }
  return undefined;
}

/** For a polynomial in one variable: its value anywhere, and in order the points at which its sign is clear. */
function graphOf(search: Search, polynomial: Polynomial) {
  const { variables, points } = search.regionOf(polynomial);
  const at = (x: number): Point => new Point(search.terms).with(variables[0]!, near(x));
  const all = variables.length === 1 ? points : [];
  const samples = all.map((point) => ({ x: point.ofName(variables[0]!).value, ...point.of(polynomial) }));
  return { at, clear: samples.filter((sample) => signOf(sample)) };
}

const found: WeakMap<Polynomial, Expression[]> = new WeakMap();

/**
 * For a goal in one variable: the terms inside its range at which the polynomial comes down to zero, in order. All its
 * minima become points of the region, since they are where a bound is most likely to fail.
 */
export function touchingPoints(search: Search, polynomial: Polynomial): Expression[] {
  return cached(found, polynomial, () => {
    const { at, clear } = graphOf(search, polynomial);
    return clear.slice(1, -1).flatMap((lowest, i) => {
      const [before, after] = [clear[i]!, clear[i + 2]!];
      if (!(before.value > lowest.value + 4 * lowest.error && after.value >= lowest.value)) return [];
      const x = minimumBetween(before.x, after.x, (one) => at(one).of(polynomial).value);
      const { value, error } = at(x).of(polynomial);
      const zero =
        value > 1000 * error + 1e-18 ? undefined : zeroNear(search, polynomial, x, [before.x, after.x]);
      search.regionOf(polynomial).add(zero?.point ?? at(x), zero !== undefined);
      return zero?.term ?? [];
    });
  });
}

/** For a polynomial in one variable: a term at which its sign changes, if it does so only a few times. */
export function crossingPoint(search: Search, polynomial: Polynomial): Expression | undefined {
  const { at, clear } = graphOf(search, polynomial);
  const steps = clear.slice(1).map((after, i) => ({ before: clear[i]!, after }));
  const changes = steps.filter(({ before, after }) => before.value > 0 !== after.value > 0);
  if (changes.length === 0 || changes.length > MOST_CROSSINGS) return undefined;
  const { before, after } = changes[changes.length >> 1]!;
  const x = minimumBetween(before.x, after.x, (one) => Math.abs(at(one).of(polynomial).value));
  return zeroNear(search, polynomial, x, [before.x, after.x])?.term;
}

/** For several variables: walks downhill from the lowest points, and adds to the region one at which the goal fails. */
function descend(search: Search, polynomial: Polynomial): void {
  const region = search.regionOf(polynomial);
  const { variables } = region;
  // The error is in proportion to the sizes of the terms.
  function heightOf(point: Point): { point: Point; height: number } {
    const { value, error } = point.of(polynomial);
    const height = value / error;
    return { point, height: Number.isNaN(height) ? Infinity : height };
  }
  function at(values: readonly number[]) {
    const point = new Point(search.terms, new Map(variables.map((v, i) => [v, near(values[i]!)])));
    return region.has(point) ? heightOf(point) : { point, height: Infinity };
  }
  const lowestFirst = (a: { height: number }, b: { height: number }): number => a.height - b.height || 0;
  // The first points are well inside the region, where a walk does not end at once in a corner.
  const starts = region.points.slice(0, INNER_POINTS).map(heightOf).sort(lowestFirst).slice(0, WALKS);
  for (const { point } of starts) {
    if (search.deadline.hasPassed) return;
    const start = variables.map((v) => point.ofName(v).value);
    let moves = MOVES * variables.length;
    const steps = start.map((x) => x / 8);
    const lowest = minimise(start, steps, at, lowestFirst, () => moves-- > 0 && !search.deadline.hasPassed);
    if (!(lowest.height < -1000)) continue;
    region.points.push(lowest.point);
    return;
  }
}

/** The points of a region may miss a minimum between them, at which a goal fails. */
export const unlessFalseAtMinimum: Rewrite = (search, { kind, polynomial }) => {
  if (search.regionOf(polynomial).variables.length === 1) touchingPoints(search, polynomial);
  else if (search.terms.variablesUnder(polynomial).length > 1 && polynomial.terms.length > 2)
    descend(search, polynomial);
  return search.seemsTrue({ kind, polynomial }) ? undefined : async () => undefined;
};

/** The fact that v is at most a term, whose divisors are positive. */
export function atMost(search: Search, v: string, term: Expression) {
  const value = search.terms.fractionOf(term);
  return { kind: ">=", polynomial: value.top.sub(bottomOf(value).mul(Polynomial.variable(v))) } as const;
}
