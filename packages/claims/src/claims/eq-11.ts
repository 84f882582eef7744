import { delta, pairCost, suffixCosts } from "@gpta/core";
import type { Formula, Judgement, Polynomial, Rule } from "@gpta/kernel";
import {
  goal,
  invariant,
  is,
  letters,
  minus,
  plus,
  polynomials,
  type Relation,
  relation,
  rule,
  times,
  unitVariables,
} from "../algebra.js";
import { RECURRENCE_IS_THE_GPTA } from "../assumptions.js";
import type { Claim } from "../claim.js";
import { type Identity, identities } from "../evidence/identities.js";
import { proof } from "../evidence/proof.js";

const { a, b, q, t, u, w, x, y, P, T, U } = letters;

const lastTwo = (x: Polynomial, y: Polynomial): Polynomial => minus(1, x, times(x, y));
const lastThree = (w: Polynomial, x: Polynomial, y: Polynomial): Polynomial =>
  plus(minus(1, times(2, w)), times(w, x, y));

const OneMore: Relation = relation(
  "OneMore(x, y, P, q, t, u, T, U)",
  "a list of m units starts with q and ends in x, y, and P = (−1)^m q_1⋯q_{m−2}. The GPTA costs t on it and u on its tail. Without y, those costs are T and U.",
);
const TwoMore: Relation = relation(
  "TwoMore(w, x, y, P, q, t, u, T, U)",
  "a list of m units, for odd m, starts with q and ends in w, x, y, and P = q_1⋯q_{m−3}. The GPTA costs t on it and u on its tail. Without x and y, those costs are T and U.",
);

const oneMore: Judgement = OneMore(x, y, P, q, t, u, T, U);
const twoMore: Judgement = TwoMore(w, x, y, P, q, t, u, T, U);
const ONE_MORE: Formula = is(minus(t, u), "=", plus(minus(T, U), times(P, lastTwo(x, y))));
const TWO_MORE: Formula = is(minus(t, u), "=", plus(minus(T, U), times(P, lastThree(w, x, y))));

function rules(): Rule[] {
  /** The first unit and the four costs, once `unit` is put in front. */
  const inFront = (unit: Polynomial, [head, t, u, T, U]: Polynomial[]): Polynomial[] => [
    unit,
    pairCost(polynomials, unit, head!, t!, u!),
    t!,
    pairCost(polynomials, unit, head!, T!, U!),
    T!,
  ];
  const firstCosts = (...units: Polynomial[]): Polynomial[] => suffixCosts(polynomials, units).slice(0, 2);
  const list = [q, t, u, T, U];
  return [
    rule("two units", [], [], OneMore(x, y, 1, x, ...firstCosts(x, y), ...firstCosts(x))),
    rule("one in front", [oneMore], [], OneMore(x, y, times(-1, a, P), ...inFront(a, list))),
    rule("three units", [], [], TwoMore(w, x, y, 1, w, ...firstCosts(w, x, y), ...firstCosts(w))),
    rule("two in front", [twoMore], [], TwoMore(w, x, y, times(a, b, P), ...inFront(a, inFront(b, list)))),
  ];
}

export const eq11: Claim = {
  id: "eq-11",
  title: "What one or two more units at the end change",
  where: "(11)",
  statement: String.raw`Sorted, for $m \ge 3$: $\Delta_{1:m} = \Delta_{1:m-1} + (-1)^m q_1 \cdots q_{m-2} (1 - q_{m-1} - q_{m-1} q_m)$. For odd $m$: $\Delta_{1:m} = \Delta_{1:m-2} + q_1 \cdots q_{m-3} (1 - 2q_{m-2} + q_{m-2} q_{m-1} q_m)$.`,
  expected: "proved",
  assumes: [RECURRENCE_IS_THE_GPTA],
  evidence: () =>
    proof(
      "eq-11",
      [
        goal("one more unit", [oneMore], [], ONE_MORE),
        goal("two more units for odd m", [twoMore], [], TWO_MORE),
      ],
      { rules: rules(), invariants: [invariant(oneMore, ONE_MORE), invariant(twoMore, TWO_MORE)] },
    ),
  crossChecks: () => [
    identities("(11) as printed, beside (2)", { from: 3, usual: 8, most: 11 }, (m) => {
      const units = unitVariables(m);
      const deltaOf = (count: number): Polynomial => delta(polynomials, units.slice(0, count));
      const [third, second, last] = units.slice(-3) as [Polynomial, Polynomial, Polynomial];
      const byOne = plus(deltaOf(m - 1), times((-1) ** m, ...units.slice(0, -2), lastTwo(second, last)));
      const byTwo = plus(deltaOf(m - 2), times(...units.slice(0, -3), lastThree(third, second, last)));
      return (m % 2 === 1 ? [byOne, byTwo] : [byOne]).map(
        (right): Identity => [
          ["Δ by (2)", deltaOf(m)],
          ["The right side", right],
        ],
      );
    }),
  ],
};
