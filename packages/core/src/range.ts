import type Fraction from "fraction.js";
import { complement, type Field, fractions, type Ring } from "./arithmetic.js";

/**
 * The paper's range, 1 − 1/√2 < p < (3 − √5)/2, has irrational ends, so it is written as
 * polynomials in q = 1 − p. A q > 0 is in range when both margins are positive.
 */
export function rangeMargins<T>(ring: Ring<T>, q: T): { aboveLowerEnd: T; belowUpperEnd: T } {
  const { of, add, sub, mul } = ring;
  const square = mul(q, q);
  return { aboveLowerEnd: sub(of(1), mul(of(2), square)), belowUpperEnd: sub(add(square, q), of(1)) };
}

/** Whether the probability p lies in the range where pairs are the best ordered nested procedure. */
export function inRange<T>(field: Field<T>, p: T): boolean {
  const q = complement(field, p);
  const { aboveLowerEnd, belowUpperEnd } = rangeMargins(field, q);
  return [q, aboveLowerEnd, belowUpperEnd].every((x) => field.compare(x, field.of(0)) > 0);
}

/**
 * Whether it is proved that no procedure at all beats the two-ended one on these risks: they are in range, and are equal
 * or all at least 0.31. For other risks in range that is open, but none saves more than 1/20 of a test.
 */
export function nothingBeatsPairs(p: readonly Fraction[]): boolean {
  const isSettled = p.every((x) => x.equals(p[0]!)) || p.every((x) => x.gte("0.31"));
  return isSettled && p.every((x) => inRange(fractions, x));
}
