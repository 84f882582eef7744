// Guesses, as terms, the values of a variable at which the sides of a goal touch, or come closest.
import { Polynomial, type Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { add, apply, divide, type Expression, fraction, multiply, negate, whole } from "@gpta/syntax";
import { near, Point, signOf } from "../core/floats.js";
import { linearIn, namesIn, rational } from "../core/polynomials.js";
import { bottomOf, minus } from "../core/terms.js";
import type { Search } from "../search.js";
import { factored, ratioOf } from "./algebra.js";

/** How far from a minimum that floats find the true one may be, for its size. */
const NEARNESS: number = 2e-3;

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

/** The convergents of a number's continued fraction that are close to it, and short. */
function fractionsNear(value: number, mostDenominator: number): Rational[] {
  const found: Rational[] = [];
  let [rest, top, bottom, topBefore, bottomBefore] = [value, 1, 0, 0, 1];
  while (Number.isFinite(rest) && Math.abs(rest) < 1e9) {
    const digit = Math.floor(rest);
    [top, topBefore, bottom, bottomBefore] = [
      digit * top + topBefore,
      top,
      digit * bottom + bottomBefore,
      bottom,
    ];
    if (bottom > mostDenominator) break;
    if (Math.abs(top / bottom - value) <= NEARNESS * Math.max(Math.abs(value), 1))
      found.push(rational(top, bottom));
    rest = 1 / (rest - digit);
  }
  return found;
}

/** Terms that are about this value, the simplest first. The `constants` are the goal's own. */
function* termsNear(
  value: number,
  constants: readonly { term: Expression; value: number }[],
): Generator<Expression> {
  const short = (of: number): Expression[] => fractionsNear(of, 12).map(fraction);
  const signed = (term: Expression): Expression => (value < 0 ? negate(term) : term);
  const size = Math.abs(value);
  yield* short(value);
  yield* short(Math.log(size)).map((one) => signed(apply("exp", one)));
  for (const { term, value: c } of constants) yield* short(value / c).map((one) => multiply([one, term]));
  yield* short(Math.exp(value)).map((one) => apply("ln", one));
  yield* short(value * value).map((one) => signed(apply("root", one, whole(2))));
  for (const { term, value: c } of constants) {
    yield* short(value * c).map((one) => divide(one, term));
    for (const times of [1, -1, 1 / 2, -1 / 2, 2, -2, 1 / 4, -1 / 4])
      yield* short(value - times * c).map((one) =>
        add([one, multiply([fraction(rational(4 * times, 4)), term])]),
      );
  }
  yield* short(Math.log(1 + value)).map((one) => minus(apply("exp", one), whole(1)));
  yield* fractionsNear(value, 10_000).map(fraction);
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

const found: WeakMap<Polynomial, Expression[]> = new WeakMap();

/**
 * For a goal in one variable: the terms inside its range at which the polynomial comes down to zero, in order. All its
 * minima become points of the region, since they are where a bound is most likely to fail.
 */
export function touchingPoints(search: Search, polynomial: Polynomial): Expression[] {
  const { terms } = search;
  const region = search.regionOf(polynomial);
  const [v] = region.variables;
  if (v === undefined || region.variables.length > 1) return [];
  const origin = new Point(terms);
  const at = (x: number): Point => origin.with(v, near(x));
  const constants = [
    apply("pi"),
    ...terms.atomsUnder(polynomial).flatMap((atom) => (atom.isConstant ? atom.term : [])),
  ];

  function termAt(x: number, isWithin: (value: number) => boolean): Expression | undefined {
    const point = at(x);
    const { value, error } = point.of(polynomial);
    if (value > 1000 * error + 1e-18) return undefined;
    for (const guess of termsNear(
      x,
      constants.map((term) => ({ term, value: origin.ofTerm(term).value })),
    )) {
      const exact = terms.fractionOf(guess);
      const there = origin.with(v!, origin.ofFraction(exact));
      if (!isWithin(there.ofName(v!).value) || signOf(there.of(polynomial)) !== 0) continue;
      region.add(there, true);
      return ratioOf(search, exact.top, bottomOf(exact));
    }
    return undefined;
  }

  return cached(found, polynomial, () => {
    const all = region.points.map((point) => ({ x: point.ofName(v).value, estimate: point.of(polynomial) }));
    const clear = all.filter(({ estimate }) => signOf(estimate));
    return clear.slice(1, -1).flatMap(({ estimate: { value, error } }, i) => {
      const [before, after] = [clear[i]!, clear[i + 2]!];
      if (!(before.estimate.value > value + 4 * error && after.estimate.value >= value)) return [];
      const x = minimumBetween(before.x, after.x, (one) => at(one).of(polynomial).value);
      const term = termAt(x, (one) => one > before.x && one < after.x);
      if (!term) region.add(at(x), false);
      return term ?? [];
    });
  });
}

/** The fact that v is at most a term, whose divisors are positive. */
export function atMost(search: Search, v: string, term: Expression) {
  const value = search.terms.fractionOf(term);
  return { kind: ">=", polynomial: value.top.sub(bottomOf(value).mul(Polynomial.variable(v))) } as const;
}
