import { suffixCosts } from "@gpta/core";
import { and, type Polynomial } from "@gpta/kernel";
import { is, minus, polynomials, times, unitVariables } from "../algebra.js";
import type { Claim } from "../claim.js";
import { proof } from "../evidence/proof.js";
import { ranged } from "../region.js";

export const baseCase: Claim = {
  id: "base-case",
  title: "In range, with two units, the pair beats testing one by one",
  where: "Theorem 2, n = 2",
  statement: "Sorted and in range, for $n = 2$: $t_1 = 3 - q_1 - q_1 q_2 < 2$.",
  expected: "proved",
  evidence(region) {
    const [q1, q2] = unitVariables(2) as [Polynomial, Polynomial];
    const t1 = suffixCosts(polynomials, [q1, q2])[0]!;
    const claimed = and(is(t1, "=", minus(3, q1, times(q1, q2))), is(t1, "<", 2));
    return proof("base-case", [
      {
        name: "base-case",
        q: [q1, q2],
        assume: ranged(region, q1, q2),
        show: claimed,
        quantities: { "t₁": t1 },
      },
    ]);
  },
};
