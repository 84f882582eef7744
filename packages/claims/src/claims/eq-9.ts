import type { Polynomial } from "@gpta/kernel";
import { is, minus, times, unitVariables } from "../algebra.js";
import type { Claim } from "../claim.js";
import { proof } from "../evidence/proof.js";
import { ranged } from "../region.js";

export const eq9: Claim = {
  id: "eq-9",
  title: "In range, the expression for Δ with two units is below 1",
  where: "(9)",
  statement: "In range, $2 - q_1 q_2 - q_1 < 1$.",
  expected: "proved",
  evidence(region) {
    const [q1, q2] = unitVariables(2) as [Polynomial, Polynomial];
    const left = minus(2, times(q1, q2), q1);
    return proof("eq-9", [
      {
        name: "eq-9",
        q: [q1, q2],
        assume: ranged(region, q1, q2),
        show: is(left, "<", 1),
        quantities: { "The left side": left },
      },
    ]);
  },
};
