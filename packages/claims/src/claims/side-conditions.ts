// All the arithmetic in the proof of Comment 1(b). The rest of that proof is counting, which only Coq checks.
import { type Formula, Polynomial, Rational } from "@gpta/kernel";
import { goal, is, letters, minus, plus, times } from "../algebra.js";
import type { Check } from "../evidence/check.js";
import { proof } from "../evidence/proof.js";

const { m, x, y, z } = letters;

const ratio = (numerator: bigint, denominator: bigint): Polynomial =>
  Polynomial.constant(new Rational(numerator, denominator));

/** The most that one more unit can save. */
const K: Polynomial = ratio(7n, 40n);

/** This interval holds the q's of all p from 0.35 to (3 − √5)/2. */
const narrow = (...q: Polynomial[]): Formula[] =>
  q.flatMap((one) => [is(one, ">=", ratio(61n, 100n)), is(one, "<=", ratio(65n, 100n))]);

export function sideConditions(): Check {
  const [xy, notX, notY] = [times(x, y), minus(1, x), minus(1, y)];
  const check = proof("comment-1b-narrow", [
    goal("C1", [], narrow(x, y), is(minus(plus(xy, x), 1), "<=", times(K, xy))),
    goal("C2", [], narrow(x, y), is(times(2, K, minus(1, xy)), "<=", times(notX, y))),
    goal("C3", [], narrow(x, y), is(minus(x, y), "<=", times(minus(ratio(1n, 3n), K), x, notY))),
    goal("C4", [], narrow(x), is(plus(K, times(2, notX)), "<=", 1)),
    goal("C5", [], narrow(x), is(x, "<=", times(2, notX))),
    goal("C6", [], narrow(x, y, z), is(times(plus(1, times(2, x)), y, z), "<=", 1)),
    goal(
      "C7",
      [],
      [...narrow(x, y), is(m, ">=", 2)],
      is(times(plus(1, times(plus(m, 1), x)), y), "<=", plus(1, times(m, x))),
    ),
  ]);
  return { ...check, what: "Only the side conditions C1 to C7 of the written proof" };
}
