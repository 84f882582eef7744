import { suffixCosts } from "@gpta/core";
import { and, type Polynomial } from "@gpta/kernel";
import { is, minus, polynomials, times, unitVariables } from "../algebra.js";
import type { Claim } from "../claim.js";
import { unrolled } from "../evidence/inequality.js";
import { within } from "../region.js";

export const erratumBaseCase: Claim = {
  id: "erratum-base-case",
  title: "As printed: two units cost less than one test",
  where: "Theorem 2, n = 2",
  statement: String.raw`As printed in the proof of Theorem 2: $t_{1:2} = 2 - q_1 q_2 - q_1 < 1$. That expression is $\Delta_{1:2}$; the corrected base case holds.`,
  expected: "refuted",
  evidence: (region) =>
    unrolled("The line as printed", { from: 2, usual: 2, most: 2 }, () => {
      const [q1, q2] = unitVariables(2) as [Polynomial, Polynomial];
      const [t, printed] = [suffixCosts(polynomials, [q1, q2])[0]!, minus(2, times(q1, q2), q1)];
      const quantities = { "The GPTA's cost on the two units": t, "The printed expression": printed };
      return [
        {
          name: "as printed",
          q: [q1, q2],
          assume: within(region, q1, q2),
          show: and(is(t, "=", printed), is(printed, "<", 1)),
          quantities,
        },
      ];
    }),
};
