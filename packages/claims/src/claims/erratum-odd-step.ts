import { delta } from "@gpta/core";
import { is, polynomials, unitVariables } from "../algebra.js";
import type { Claim } from "../claim.js";
import { unrolled } from "../evidence/inequality.js";
import { within } from "../region.js";

export const erratumOddStep: Claim = {
  id: "erratum-odd-step",
  title: "As used: a lone unit adds less than one test",
  where: "Lemma 1(ii), m = 3",
  statement: String.raw`As used at $m = 3$ in the proof of Lemma 1(ii): $\Delta_{1:1} < 1$. In fact it equals 1, and (10) covers $m = 3$.`,
  expected: "refuted",
  evidence: (region) =>
    unrolled("The step as used", { from: 1, usual: 1, most: 1 }, () => {
      const q = unitVariables(1);
      const added = delta(polynomials, q);
      return [
        {
          name: "as used",
          q,
          assume: within(region, ...q),
          show: is(added, "<", 1),
          quantities: { "Δ for one unit, which should be below 1": added },
        },
      ];
    }),
};
