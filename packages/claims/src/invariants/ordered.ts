// The proof of Lemma 1(ii) and Theorem 2. Nobody has to trust it: a wrong invariant can only fail.
import { startCost } from "@gpta/core";
import { and, type Formula, type Invariant, or, type Polynomial } from "@gpta/kernel";
import { invariant, is, letters, minus, polynomials, times, type Value } from "../algebra.js";
import { type Region, ranged } from "../region.js";
import { Many, One, Procedure, Suffix } from "../rules/ordered.js";

const { d, m, q, t, u, z, E, Q, U } = letters;
const delta: Polynomial = minus(t, u);
/** What starting with this group loses against the GPTA, if the GPTA takes over after a negative test. */
const loss: Polynomial = minus(startCost(polynomials, Q, U, z), t);

/** Whether the invariants carry uniqueness, which fails at the ends of the range. */
export type Strictness = "strict" | "weak";

/** x ≥ y, and if `strict`, x > y once the count is positive. */
function atLeast(strictness: Strictness, count: Polynomial, x: Value, y: Value): Formula {
  if (strictness === "weak") return is(x, ">=", y);
  return and(is(count, ">=", 0), is(x, ">=", y), or(is(count, "=", 0), is(x, ">", y)));
}

/** Δ ≤ 1. */
export function suffixInvariant(region: Region, strictness: Strictness, ...more: Formula[]): Invariant {
  return invariant(Suffix(m, q, t, u), ...ranged(region, q), atLeast(strictness, m, 1, delta), ...more);
}

/** On a sorted list the upper bound needs a lower one beside it: 2 − q − q² ≤ Δ. */
export function sortedSuffixInvariant(region: Region, strictness: Strictness): Invariant {
  return suffixInvariant(region, strictness, is(delta, ">=", minus(2, q, times(q, q))));
}

export function procedureInvariants(region: Region, strictness: Strictness): Invariant[] {
  return [
    invariant(Procedure(d, E, t), atLeast(strictness, d, E, t)),
    invariant(
      One(d, m, q, U, t, u),
      ...ranged(region, q),
      atLeast(strictness, m, 1, delta),
      atLeast(strictness, d, U, times(minus(1, q), u)),
    ),
    invariant(
      Many(d, q, Q, U, t, u, z),
      ...ranged(region, q),
      is(Q, ">", 0),
      is(times(2, Q), strictness === "strict" ? "<" : "<=", 1),
      atLeast(strictness, d, loss, 0),
      is(loss, ">=", minus(2, delta, q, Q)),
    ),
  ];
}
