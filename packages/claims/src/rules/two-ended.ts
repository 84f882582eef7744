// The rules behind the two-ended theorem. Both sides are measured against one recurrence.
// It is G, which `Shorter` defines. G(m, L) reads only the first m − 1 entries of L, and each rule unfolds it once.
// The "bound" of a set of units is G of its size and of its q's from the largest down.
import { pairCost, type Ring, splitCost, startCost, sum } from "@gpta/core";
import type { Polynomial, Rule } from "@gpta/kernel";
import {
  is,
  letters,
  minus,
  plus,
  polynomials,
  type Relation,
  relation,
  rule,
  times,
  type Value,
} from "../algebra.js";
import { anyRisk } from "../region.js";

export const Shorter: Relation = relation(
  "Shorter(x, y)",
  "x = G(m + 1, L) and y = G(m, L). Here L is a list of q's, c is the smallest q of all, G(0, L) = 0, G(1, L) = c, and G(m, a :: L) = 1 + (1 − a) G(m − 1, L) + a G(m − 2, L).",
);
export const Riskier: Relation = relation(
  "Riskier(x, X)",
  "x = G(m, L) and X = G(m, L′), where no entry of L′ is above that of L.",
);
export const Swapped: Relation = relation(
  "Swapped(x, X)",
  "x = G(m, a :: b :: L) and X = G(m, b :: a :: L), where a ≥ b.",
);
export const Moved: Relation = relation(
  "Moved(x, X)",
  "x = G(m, L) for a falling L, and X is the same with one entry moved to the front.",
);
export const Pairs: Relation = relation(
  "Pairs(E, s, x)",
  "some way of choosing pairs costs E on a set whose p's sum to s, and x is G of its size and of its q's from the largest down.",
);
export const TwoEnded: Relation = relation(
  "TwoEnded(T, s, x)",
  "the two-ended procedure costs T on a set with s and x as in Pairs.",
);

/** One step of G. */
export function boundStep<T>(ring: Ring<T>, a: T, afterOne: T, afterTwo: T): T {
  return sum(ring, [ring.of(1), ring.mul(ring.sub(ring.of(1), a), afterOne), ring.mul(a, afterTwo)]);
}

const { a, b, c, s, w, x, y, z, E, F, D, X, Y, Z } = letters;
const G = (q: Polynomial, afterOne: Value, afterTwo: Value): Polynomial =>
  boundStep(polynomials, q, plus(afterOne), plus(afterTwo));

const [pA, pB]: [Polynomial, Polynomial] = [minus(1, a), minus(1, b)];
/** A round on a then b. E follows if a is defective, F if only b is, and D if neither is. */
const round: Polynomial = startCost(
  polynomials,
  times(a, b),
  splitCost(polynomials, a, b, times(pA, E), times(pB, F)),
  D,
);

/** Every way of choosing pairs, and the two-ended one, on every set of units. */
export function twoEndedRules(): Rule[] {
  const falling = [...anyRisk(a, b), is(a, ">=", b)];
  return [
    rule("shorter at 0", [], anyRisk(c), Shorter(c, 0)),
    rule("shorter at 1", [], anyRisk(a, c), Shorter(G(a, c, 0), c)),
    rule("shorter", [Shorter(x, y), Shorter(y, z)], anyRisk(a), Shorter(G(a, x, y), G(a, y, z))),

    rule("riskier at 0 or 1", [], [], Riskier(x, x)),
    rule("riskier", [Riskier(x, X), Riskier(y, Y), Shorter(x, y)], falling, Riskier(G(a, x, y), G(b, X, Y))),

    rule("swapped at 2", [], [...falling, ...anyRisk(c)], Swapped(G(a, c, 0), G(b, c, 0))),
    rule("swapped at 3", [], [...falling, ...anyRisk(c)], Swapped(G(a, G(b, c, 0), c), G(b, G(a, c, 0), c))),
    rule("swapped", [], falling, Swapped(G(a, G(b, x, y), G(b, y, z)), G(b, G(a, x, y), G(a, y, z)))),

    rule("not moved", [], [], Moved(x, x)),
    // The entry moves to the front of the tail, and then changes places with the head a.
    rule("moved", [Moved(x, X), Moved(y, Y), Swapped(G(a, X, Y), Z)], anyRisk(a), Moved(G(a, x, y), Z)),

    rule("pairs on none", [], [], Pairs(0, 0, 0)),
    rule("pairs on one", [], [...anyRisk(a), is(c, "<=", a)], Pairs(1, pA, c)),
    // With L the sorted set without a: x = G(n − 1, L), y = G(n − 2, L), and Y is y with b left out too.
    rule(
      "pairs",
      [Pairs(E, plus(s, pB), x), Pairs(F, s, Y), Pairs(D, s, Y), Riskier(y, Y), Moved(w, G(a, x, y))],
      anyRisk(a, b),
      Pairs(round, plus(s, pA, pB), w),
    ),

    rule("two-ended on none", [], [], TwoEnded(0, 0, 0)),
    rule("two-ended on one", [], anyRisk(c), TwoEnded(1, minus(1, c), c)),
    // a is the head of the sorted list. b is too near its end for G(n − 2, ·) to read, so leaving it out changes nothing.
    rule(
      "two-ended",
      [TwoEnded(E, plus(s, pB), x), TwoEnded(F, s, y)],
      anyRisk(a, b),
      TwoEnded(pairCost(polynomials, a, b, E, F), plus(s, pA, pB), G(a, x, y)),
    ),
  ];
}
