import { complement, type Fraction, fractions, plan, product } from "@gpta/core";
import { type DecisionTree, enumerate, firstRounds, treeOf } from "@gpta/enumerate";
import type { Formula, Polynomial } from "@gpta/kernel";
import { goal, is, letters, minus, times } from "../algebra.js";
import { COSTS_DESCRIBE_THE_RIVALS } from "../assumptions.js";
import type { Claim } from "../claim.js";
import { proof } from "../evidence/proof.js";
import { tested } from "../evidence/tested.js";
import { ANY_RISK } from "../evidence/vectors.js";
import { anyRisk } from "../region.js";
import { exchange, rotations } from "../rules/exchanges.js";
import { PRODUCT_INVARIANT, Product, productRules } from "../rules/product.js";
import { costAt, DONE, firstUnits } from "../trees.js";

const { a, b, c, E, P, U, V, W } = letters;

/** Looks for a cheapest procedure, on the units in this order, whose first pool breaks the bound. */
function tooLong(p: readonly Fraction[]): string[] | undefined {
  const q = p.map((x) => complement(fractions, x));
  const bestOn = (units: readonly number[]): DecisionTree => {
    const risks = units.map((unit) => p[unit]!);
    return units.length === 0 ? DONE : treeOf(plan("ordered-nested", risks, { keepOrder: true }), units);
  };
  const { best } = enumerate(p, { keepOrder: true, method: "first-round" });
  const rounds = [...firstRounds(firstUnits(p.length), bestOn)];
  const sizes = rounds.filter((tree) => costAt(p, tree).equals(best)).map(({ pool }) => pool.length);

  const order = `In the order ${p.join(", ")}`;
  if (sizes.length === 0) return [`${order}, the planner's continuations are not the best.`];
  const k = Math.max(...sizes);
  const allButLastGood = product(fractions, q.slice(0, k - 1));
  return allButLastGood.mul(3).lt(1) ? [`${order}, a cheapest procedure starts with ${k} units.`] : undefined;
}

export const poolSizeBound: Claim = {
  id: "pool-size-bound",
  title: "A best ordered nested procedure starts with a pool that has q₁⋯qₖ₋₁ ≥ 1/3",
  where: "new",
  statement: String.raw`For any order and any probabilities, the first group of a cheapest ordered nested procedure, of $k$ units, has $q_1 \cdots q_{k-1} \ge 1/3$.`,
  expected: "proved",
  assumes: [COSTS_DESCRIBE_THE_RIVALS],
  evidence() {
    // The group is split into a first part and a second. c is the last unit, and P the product of the q's before it in its part.
    const short = exchange({ first: a, second: c, firstSearch: U, secondSearch: V, rest: E });
    const long = rotations({
      first: a,
      middle: b,
      last: times(P, c),
      firstSearch: U,
      middleSearch: V,
      lastSearch: W,
      rest: E,
    });
    const bound = (before: Polynomial): Formula => is(times(3, before), ">=", 1);
    const assume = anyRisk(c);
    return proof(
      "pool-size-bound",
      [
        goal(
          "gain of the first part first",
          [],
          [],
          is(minus(short.together, short.firstAlone), "=", minus(1, a, times(a, c))),
        ),
        goal(
          "gain of the double rotation",
          [],
          [],
          is(minus(long.together, long.rotated), "=", minus(a, times(2, a, b, P, c))),
        ),
        goal(
          "the second part is one unit",
          [Product(a)],
          [...assume, is(short.together, "<=", short.firstAlone)],
          bound(a),
        ),
        goal(
          "the second part is split again",
          [Product(a), Product(b), Product(P)],
          [...assume, is(long.together, "<=", long.firstAlone), is(long.together, "<=", long.rotated)],
          bound(times(a, b, P)),
        ),
      ],
      { rules: productRules(anyRisk), invariants: [PRODUCT_INVARIANT] },
    );
  },
  crossChecks: () => [
    tested({
      what: "Every best first round, in rising and in falling order",
      domain: { ...ANY_RISK, ends: [0.01, 0.9] },
      sizes: { from: 2, usual: 5, most: 6 },
      random: () => 4,
      objection: (p) => tooLong(p) ?? tooLong(p.toReversed()),
    }),
  ],
};
