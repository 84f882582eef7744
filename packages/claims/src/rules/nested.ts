// The rules for nested procedures in any order. They are those of Theorem 2 with another yardstick, W.
import { pairCost } from "@gpta/core";
import type { Polynomial, Rule } from "@gpta/kernel";
import { is, letters, plus, polynomials, rule } from "../algebra.js";
import { reinterpreted } from "../notation.js";
import { type Region, ranged } from "../region.js";
import { procedureRules, Suffix } from "./ordered.js";

const MEANINGS: Readonly<Record<string, string>> = {
  Suffix:
    "W, the least cost of testing in pairs that are each chosen anew, is u on a set of m units, and t once a unit q is added. A unit stands for its chance of being good.",
  Procedure:
    "a nested procedure costs E on a set where W is t. d is positive if some round is neither on a pair nor on the last unit.",
  One: "the one unit q of a Suffix(m, q, t, u) is searched. U counts the tests from there to the end, on the outcomes where it is defective. d is as in Procedure.",
  Many: "a group of two or more, headed by q and all good with chance Q, is searched. U counts the tests from there to the end, on the outcomes where it is positive. W is t on the set, u without q, and z without the group.",
};

const { a, b, q, m, t, u, v, x, y } = letters;
const pair = (afterOne: Polynomial, afterBoth: Polynomial): Polynomial =>
  pairCost(polynomials, a, b, afterOne, afterBoth);

/** Every nested procedure on every set of units in the region's range. W is a minimum over pairs, hence each ≤. */
export function nestedRules(region: Region): Rule[] {
  const rules = [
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
  return reinterpreted(rules, MEANINGS);
}
