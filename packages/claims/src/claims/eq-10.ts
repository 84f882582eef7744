import { and } from "@gpta/kernel";
import { is, minus, plus, times, unitVariables } from "../algebra.js";
import type { Claim } from "../claim.js";
import { proof } from "../evidence/proof.js";
import { within } from "../region.js";

export const eq10: Claim = {
  id: "eq-10",
  title: "Sorted and in range, the expression for Δ with three units is below 1",
  where: "(10)",
  statement: String.raw`Sorted and in range, $2 - 2q_1 + q_1 q_2 q_3 \le 2 - 2q_1 + q_1^3 < 1$.`,
  expected: "proved",
  evidence(region) {
    const q = unitVariables(3);
    const q1 = q[0]!;
    const left = plus(minus(2, times(2, q1)), times(...q));
    const middle = plus(minus(2, times(2, q1)), times(q1, q1, q1));
    const quantities = { "The left side": left, "The middle": middle };
    return proof("eq-10", [
      {
        name: "eq-10",
        q,
        assume: within(region, ...q),
        show: and(is(left, "<=", middle), is(middle, "<", 1)),
        quantities,
      },
    ]);
  },
};
