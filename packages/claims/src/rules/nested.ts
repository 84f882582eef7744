// The rules for nested procedures in any order. They are those of Theorem 2 with another yardstick:
// t, u, v and z are values of W, the least cost of testing in pairs, each pair chosen anew.
// Suffix(m, q, t, u) says that W is u on a set of m units, and t once a unit q is added.
// d is positive when some round is not on a pair, or on the last unit.
import { pairCost } from "@gpta/core";
import type { Polynomial, Rule } from "@gpta/kernel";
import { is, letters, plus, polynomials, rule } from "../algebra.js";
import { type Region, ranged } from "../region.js";
import { procedureRules, Suffix } from "./ordered.js";

const { a, b, q, m, t, u, v, x, y } = letters;
const pair = (afterOne: Polynomial, afterBoth: Polynomial): Polynomial =>
  pairCost(polynomials, a, b, afterOne, afterBoth);

/** Every nested procedure on every set of units in the region's range. W is a minimum over pairs, hence each ≤. */
export function nestedRules(region: Region): Rule[] {
  return [
    rule("add to none", [], ranged(region, a), Suffix(0, a, 1, 0)),
    rule(
      "add to one",
      [],
      [...ranged(region, a, b), is(t, "<=", pair(plus(1), plus(0)))],
      Suffix(1, a, t, 1),
    ),
    // a and b are the set's best pair. The premises are about the set without a, and without both.
    rule(
      "add to many",
      [Suffix(plus(m, 1), q, x, u), Suffix(m, q, y, v)],
      [...ranged(region, a, b), is(t, "<=", pair(x, y))],
      Suffix(plus(m, 2), q, t, pair(u, v)),
    ),
    ...procedureRules("<="),
  ];
}
