import { and, type Formula, type Polynomial } from "@gpta/kernel";
import { goal, is, letters, minus, plus, times, unitVariables } from "../algebra.js";
import type { Claim } from "../claim.js";
import { unrolled } from "../evidence/inequality.js";
import { proof } from "../evidence/proof.js";
import { DOWN_TO_29, ranged } from "../region.js";
import { PRODUCT_INVARIANT, Product, productRules } from "../rules/product.js";

const { a, b, P } = letters;

function saving(before: Polynomial, second: Polynomial, last: Polynomial): Polynomial {
  return minus(
    plus(times(before, minus(1, second)), times(before, second, minus(1, last))),
    times(before, second, last),
  );
}

function saves(before: Polynomial, second: Polynomial, last: Polynomial): Formula {
  const simplified = times(before, minus(1, times(2, second, last)));
  return and(is(saving(before, second, last), "=", simplified), is(simplified, ">", 0));
}

export const step1: Claim = {
  id: "step-1",
  title: "In range, the saving that Step 1 computes is positive",
  where: "Theorem 2, Step 1",
  statement: String.raw`In range, for $k \ge 3$ and $P = q_1 \cdots q_{k-2}$: $P p_{k-1} + P q_{k-1} p_k - P q_{k-1} q_k = P (1 - 2 q_{k-1} q_k) > 0$.`,
  expected: "proved",
  evidence: (region) =>
    proof("step-1", [goal("step-1", [Product(P)], ranged(region, a, b), saves(P, a, b))], {
      rules: productRules((q) => ranged(region, q)),
      invariants: [PRODUCT_INVARIANT],
    }),
  crossChecks: (region) => [
    unrolled("The same for each k, unrolled", { from: 3, usual: 4, most: 8 }, (k) => {
      const q = unitVariables(k);
      const parts = [times(...q.slice(0, -2)), q[k - 2]!, q[k - 1]!] as const;
      return [
        {
          name: "the saving",
          q,
          assume: ranged(region, ...q),
          show: saves(...parts),
          quantities: { "The saving, which should be positive": saving(...parts) },
        },
      ];
    }),
  ],
  controls: [DOWN_TO_29],
};
