// From a float to a term that it may stand for.
import { Rational } from "@gpta/kernel";
import { add, apply, divide, type Expression, fraction, multiply, negate, whole } from "@gpta/syntax";

export interface Guess {
  readonly term: Expression;
  readonly value: number;
}

/** The numbers `value(r)` for simple fractions r. `cost` is on the scale of the bits that r takes. */
interface Shape {
  readonly cost: number;
  value(r: number): number;
  inverse(x: number): number;
  term(r: Rational): Expression;
}

/** With its sign in front of the whole fraction. */
export const signed = (r: Rational): Expression => (r.sign < 0 ? negate(fraction(r.neg())) : fraction(r));

const exp = (r: Rational): Expression => apply("exp", signed(r));
const ONE: Rational = new Rational(1n);

function multiples(cost: number, unit: number, term: Expression): Shape {
  return {
    cost,
    value: (r) => r * unit,
    inverse: (x) => (x > 0 ? x / unit : Number.NaN),
    term({ numerator, denominator }) {
      const top = numerator === 1n ? term : multiply([whole(numerator), term]);
      return denominator === 1n ? top : divide(top, whole(denominator));
    },
  };
}

const roots = (degree: number): Shape => ({
  cost: degree,
  value: (r) => r ** (1 / degree),
  inverse: (x) => (x > 0 ? x ** degree : Number.NaN),
  term: (r) => apply("root", fraction(r), whole(degree)),
});

const opposite = (shape: Shape): Shape => ({
  cost: shape.cost,
  value: (r) => -shape.value(r),
  inverse: (x) => shape.inverse(-x),
  term: (r) => negate(shape.term(r)),
});

const shifted = (shape: Shape, by: number): Shape => ({
  cost: shape.cost + 3,
  value: (r) => shape.value(r) + by,
  inverse: (x) => shape.inverse(x - by),
  term: (r) =>
    add(
      by > 0 ? [fraction(decimalOf(by)), shape.term(r)] : [shape.term(r), negate(fraction(decimalOf(-by)))],
    ),
});

const FRACTIONS: Shape = { cost: 0, value: (r) => r, inverse: (x) => x, term: fraction };
const IRRATIONAL: readonly Shape[] = [
  { cost: 2, value: Math.exp, inverse: Math.log, term: exp },
  { cost: 2, value: Math.log, inverse: Math.exp, term: (r: Rational) => apply("ln", fraction(r)) },
  multiples(2, Math.PI, apply("pi")),
  multiples(4, Math.E, exp(ONE)),
  multiples(4, 1 / Math.E, exp(ONE.neg())),
  multiples(4, Math.LN2, apply("ln", whole(2))),
  multiples(4, Math.LOG2E, divide(whole(1), apply("ln", whole(2)))),
  {
    cost: 4,
    value: Math.atan,
    inverse: (x: number) => (x > 0 ? Math.tan(x) : Number.NaN),
    term: (r: Rational) => apply("atan", fraction(r)),
  },
  roots(2),
  roots(3),
].flatMap((shape) => [shape, opposite(shape)]);
const SHAPES: readonly Shape[] = [
  FRACTIONS,
  ...IRRATIONAL,
  ...[1, -1, 0.5, -0.5, 1.5, -1.5, 2, -2].flatMap((by) => IRRATIONAL.map((shape) => shifted(shape, by))),
];
/** Past these costs, a match is more likely chance. */
const DEAREST_FRACTION: number = 20;
const DEAREST: number = 11;

/** The decimal as which a float prints. */
export function decimalOf(value: number): Rational {
  const [digits, exponent] = value.toExponential().split("e") as [string, string];
  const places = (digits.split(".")[1]?.length ?? 0) - Number(exponent);
  const [top, scale] = [BigInt(digits.replace(".", "")), 10n ** BigInt(Math.abs(places))];
  return places > 0 ? new Rational(top, scale) : new Rational(top * scale);
}

/** The convergents of a continued fraction, as long as their cost allows. */
export function* fractionsNear(
  x: number,
  dearest: number,
): Generator<[top: number, bottom: number, cost: number]> {
  let [top, bottom, lastTop, lastBottom] = [1, 0, 0, 1];
  for (let rest = Math.abs(x); Number.isFinite(rest); rest = 1 / (rest % 1)) {
    const count = Math.floor(rest);
    [top, bottom, lastTop, lastBottom] = [count * top + lastTop, count * bottom + lastBottom, top, bottom];
    const cost = Math.log2(top * bottom + 1);
    if (cost > dearest) return;
    yield [x < 0 ? -top : top, bottom, cost];
  }
}

/** The simplest term that is no further than this from x. */
export function guess(x: number, tolerance: number): Guess | undefined {
  let best: { shape: Shape; top: number; bottom: number } | undefined;
  let least = DEAREST_FRACTION;
  for (const shape of SHAPES) {
    const dearest = shape === FRACTIONS ? least : Math.min(least, DEAREST);
    for (const [top, bottom, cost] of fractionsNear(shape.inverse(x), dearest - shape.cost)) {
      if (!(Math.abs(shape.value(top / bottom) - x) <= tolerance && shape.cost + cost < least)) continue;
      [best, least] = [{ shape, top, bottom }, shape.cost + cost];
    }
  }
  if (best) {
    const { shape, top, bottom } = best;
    return { term: shape.term(new Rational(BigInt(top), BigInt(bottom))), value: shape.value(top / bottom) };
  }
  const short = Number(x.toPrecision(4));
  return Math.abs(short - x) <= tolerance ? { term: fraction(decimalOf(short)), value: short } : undefined;
}
