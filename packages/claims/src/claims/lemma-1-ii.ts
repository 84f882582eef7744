import { closedFormDelta } from "@gpta/core";
import { goal, is, letters, minus, polynomials, unitVariables } from "../algebra.js";
import { RECURRENCE_IS_THE_GPTA } from "../assumptions.js";
import type { Claim } from "../claim.js";
import { type Inequality, unrolled } from "../evidence/inequality.js";
import { proof } from "../evidence/proof.js";
import { sortedSuffixInvariant } from "../invariants/ordered.js";
import { OPEN, type Region, UP_TO_39, within } from "../region.js";
import { Suffix, suffixRules } from "../rules/ordered.js";

const { m, q, t, u } = letters;

function lemma1Unrolled(region: Region, n: number): Inequality {
  const units = unitVariables(n);
  const added = closedFormDelta(polynomials, units);
  return {
    name: "formula (6)",
    q: units,
    assume: within(region, ...units),
    show: is(added, "<", 1),
    quantities: { "Δ₁, which should be below 1": added },
  };
}

export const lemma1Ii: Claim = {
  id: "lemma-1-ii",
  title: "Sorted and in range, the first unit adds less than one test",
  where: "Lemma 1(ii)",
  statement: String.raw`Sorted and in range, for $n \ge 2$: $\Delta_1 < 1$.`,
  expected: "proved",
  assumes: [RECURRENCE_IS_THE_GPTA],
  evidence: (region) =>
    proof(
      "lemma-1-ii",
      [goal("lemma-1-ii", [Suffix(m, q, t, u)], [is(m, ">=", 1)], is(minus(t, u), "<", 1))],
      { rules: suffixRules(region), invariants: [sortedSuffixInvariant(region, "strict")] },
    ),
  crossChecks: (region) => [
    unrolled("Formula (6), unrolled", { from: 2, usual: 5, most: 5 }, (n) => [lemma1Unrolled(region, n)]),
  ],
  controls: [{ change: "formula (6) without sorting", region: { ...OPEN, sorted: false } }, UP_TO_39],
};
