// Where to cut an interval in two.
import { Polynomial, Rational } from "@gpta/kernel";
import { primitive } from "../arithmetic/algebra.js";
import { exponentOf, ONE, order, powerOfTwo, roundDown, ZERO } from "../arithmetic/numbers.js";
import { type Atom, lemmaSplit, type Split } from "../cases/derivation.js";
import { linearCoefficients, type Side } from "./bernstein.js";

export function endOf(bound: Atom | undefined): Rational | undefined {
  if (bound === undefined) return undefined;
  const [offset, slope] = linearCoefficients(bound);
  return new Rational(-offset, slope);
}

/** A short number well inside the interval. Where the ends differ in size, it halves the exponent's range. */
export function pointBetween(lower: Rational | undefined, upper: Rational | undefined): Rational {
  if ((lower?.sign ?? -1) < 0 && (upper?.sign ?? 1) > 0) return ZERO;
  if (lower === undefined || lower.sign < 0) return pointBetween(upper!.neg(), lower?.neg()).neg();
  if (upper === undefined) {
    const exponent = exponentOf(lower);
    return order(lower, ONE) < 0 ? ONE : powerOfTwo(exponent + 1 + (exponent >> 1));
  }
  const high = exponentOf(upper);
  if (lower.sign === 0 && high < -8) return powerOfTwo(high + (high >> 1));
  const low = lower.sign === 0 ? Math.min(0, high) : exponentOf(lower);
  if (high - low > 4) return powerOfTwo((high + low) >> 1);
  const width = upper.sub(lower);
  return roundDown(lower.add(width.mul(new Rational(5n, 8n))), exponentOf(width) - 2);
}

/** The lemma x ≥ point, and the sides that are left when it is denied and when it is granted. */
export function cutAt(variable: string, side: Side, point: Rational): { split: Split<Atom>; halves: Side[] } {
  const polynomial = primitive(Polynomial.variable(variable).sub(Polynomial.constant(point)));
  const split = lemmaSplit({ kind: ">=", polynomial });
  const [below, above] = split.gains.flat();
  return {
    split,
    halves: [
      { lower: side.lower, upper: below },
      { lower: above, upper: side.upper },
    ],
  };
}
