import { suffixCosts } from "@gpta/core";
import type { Polynomial } from "@gpta/kernel";
import { goal, is, letters, plus, polynomials, unitVariables } from "../algebra.js";
import type { Claim } from "../claim.js";
import { unrolled } from "../evidence/inequality.js";
import { proof } from "../evidence/proof.js";
import { sortedSuffixInvariant } from "../invariants/ordered.js";
import { UP_TO_39, within } from "../region.js";
import { Suffix, suffixRules } from "../rules/ordered.js";

const { m, q, t, u } = letters;

export const step2: Claim = {
  id: "step-2",
  title: "Sorted and in range, one unit first, and then the GPTA, costs more than the GPTA",
  where: "Theorem 2, Step 2",
  statement: String.raw`Sorted and in range, for $n \ge 2$: $1 + t_2 > t_1$.`,
  expected: "proved",
  dependsOn: ["lemma-1-ii"],
  evidence: (region) =>
    proof("step-2", [goal("step-2", [Suffix(m, q, t, u)], [is(m, ">=", 1)], is(plus(1, u), ">", t))], {
      rules: suffixRules(region),
      invariants: [sortedSuffixInvariant(region, "strict")],
    }),
  crossChecks: (region) => [
    unrolled("Recurrence (2), unrolled", { from: 2, usual: 4, most: 5 }, (n) => {
      const units = unitVariables(n);
      const [t1, t2] = suffixCosts(polynomials, units) as [Polynomial, Polynomial];
      const quantities = { "The GPTA": t1, "One unit first, then the GPTA": plus(1, t2) };
      return [
        {
          name: "one unit first",
          q: units,
          assume: within(region, ...units),
          show: is(plus(1, t2), ">", t1),
          quantities,
        },
      ];
    }),
  ],
  controls: [UP_TO_39],
};
