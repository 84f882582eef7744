// The rules behind Lemma 1(ii) and Theorem 2. They are the statement: read them to see what is proved.
//
// a, b and q are single units' probabilities of being good; A, B and Q are products of those.
import { pairCost, splitCost, startCost } from "@gpta/core";
import type { Polynomial, Rule } from "@gpta/kernel";
import { is, letters, minus, plus, polynomials, type Relation, relation, rule, times } from "../algebra.js";
import { ordered, type Region, ranged } from "../region.js";

export const Suffix: Relation = relation(
  "Suffix(m, q, t, u)",
  "the GPTA costs t on a unit q followed by m more, and u on those m, so Δ = t − u. A unit stands for its chance of being good.",
);
export const Procedure: Relation = relation(
  "Procedure(d, E, t)",
  "an ordered nested procedure costs E on a list where the GPTA costs t. d is positive if it is not the GPTA.",
);
export const One: Relation = relation(
  "One(d, m, q, U, t, u)",
  "the one unit q at the head of a Suffix(m, q, t, u) is searched. U counts the tests from there to the end, on the outcomes where it is defective. d is as in Procedure.",
);
export const Many: Relation = relation(
  "Many(d, q, Q, U, t, u, z)",
  "a group of two or more, headed by q and all good with chance Q, is searched. U counts the tests from there to the end, on the outcomes where it is positive. The GPTA costs t on the list, u without q, and z behind the group.",
);

const { a, b, A, B, U, V, E, t, u, v, w, z, d, e, k, m } = letters;

const pair: Polynomial = pairCost(polynomials, a, b, u, v);
const split = (first: Polynomial, second: Polynomial): Polynomial =>
  splitCost(polynomials, first, second, U, V);
const start = (group: Polynomial): Polynomial => startCost(polynomials, group, U, E);

/** Every list in the region, built from its end, with the GPTA's cost by (2). */
export function suffixRules(region: Region): Rule[] {
  return [
    rule("last", [], ranged(region, a), Suffix(0, a, 1, 0)),
    rule(
      "cons",
      [Suffix(m, b, u, v)],
      [...ranged(region, a), ...ordered(region, a, b)],
      Suffix(plus(m, 1), a, pair, u),
    ),
  ];
}

/**
 * Every procedure, built from its last test. A search tests the first part of its group, and each
 * part is one unit or many. `link` says how t stands to a round on the list's first two units.
 */
export function procedureRules(link: "=" | "<="): Rule[] {
  const startsWithPair = [is(k, ">", 0), is(t, link, pair)];
  const notAPair = plus(d, e, 1);
  return [
    rule("empty", [], [], Procedure(0, 0, 0)),
    rule("found", [Suffix(m, a, t, u), Procedure(d, E, u)], [], One(d, m, a, times(minus(1, a), E), t, u)),
    rule(
      "one-one",
      [One(d, k, a, U, t, u), One(e, m, b, V, u, v)],
      startsWithPair,
      Many(plus(d, e), a, times(a, b), split(a, b), t, u, v),
    ),
    rule(
      "one-many",
      [One(d, k, a, U, t, u), Many(e, b, B, V, u, v, z)],
      startsWithPair,
      Many(notAPair, a, times(a, B), split(a, B), t, u, z),
    ),
    rule(
      "many-one",
      [Many(d, a, A, U, t, u, w), One(e, m, b, V, w, z)],
      [],
      Many(notAPair, a, times(A, b), split(A, b), t, u, z),
    ),
    rule(
      "many-many",
      [Many(d, a, A, U, t, u, w), Many(e, b, B, V, w, v, z)],
      [],
      Many(notAPair, a, times(A, B), split(A, B), t, u, z),
    ),
    // Testing one unit alone is the GPTA's move only when it is the last: m = 0.
    rule("start-one", [One(d, m, a, U, t, u), Procedure(e, E, u)], [], Procedure(plus(d, e, m), start(a), t)),
    rule(
      "start-many",
      [Many(d, a, A, U, t, u, z), Procedure(e, E, z)],
      [],
      Procedure(plus(d, e), start(A), t),
    ),
  ];
}

/** Every ordered nested procedure on every list in the region. */
export function orderedRules(region: Region): Rule[] {
  return [...suffixRules(region), ...procedureRules("=")];
}
