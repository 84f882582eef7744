import { alphabeticTree, complement, fractions } from "@gpta/core";
import { expectation, follow, searches } from "@gpta/enumerate";
import { minus, plus, polynomials, times, unitVariables } from "../algebra.js";
import type { Claim } from "../claim.js";
import { show } from "../evidence/examples.js";
import { identities } from "../evidence/identities.js";
import { tested } from "../evidence/tested.js";
import { ANY_RISK } from "../evidence/vectors.js";
import { bestSearches, firstDefectiveChances, searchCost } from "../searches.js";
import { brackets, DONE, firstUnits, leafDepths } from "../trees.js";

export const lemma2: Claim = {
  id: "lemma-2",
  title: "The best prefix search is an optimal alphabetic tree",
  where: "Lemma 2",
  statement: String.raw`Given that a group is positive, a prefix search for its first defective costs $\sum_j w_j \,\mathrm{depth}_j$, where $w_j = p_j q_1 \cdots q_{j-1} / (1 - q_1 \cdots q_n)$. So the best search is an optimal alphabetic tree.`,
  expected: "bounded",
  // Both sides of each identity are multiplied by the chance that the group is positive.
  evidence: () =>
    identities(
      "Every search, run on every outcome, beside its weighted depths",
      { from: 1, usual: 6, most: 8 },
      function* (n) {
        const q = unitVariables(n);
        const weights = firstDefectiveChances(polynomials, q);
        yield [
          ["The weights' sum", plus(...weights)],
          ["The chance of a positive group", minus(1, times(...q))],
        ];
        for (const search of searches(firstUnits(n), () => DONE)) {
          const depths = leafDepths(search);
          const weighted = plus(...weights.map((weight, unit) => times(weight, depths.get(unit)!)));
          yield [
            [`The search ${brackets(search)}`, searchCost(polynomials, q, search)],
            ["Its weighted depths", weighted],
          ];
          const misses = expectation(polynomials, q, (outcome) =>
            Number(outcome !== 0 && follow(search, outcome).defective !== (outcome & -outcome)),
          );
          yield [
            [`The chance that ${brackets(search)} misses the first defective`, misses],
            ["No chance", plus()],
          ];
        }
      },
    ),
  crossChecks: () => [
    tested({
      what: "The Hu–Tucker tree, beside the best of all searches",
      domain: ANY_RISK,
      sizes: { from: 2, usual: 6, most: 7 },
      random: () => 3,
      objection(p) {
        const q = p.map((x) => complement(fractions, x));
        const huTucker = alphabeticTree(fractions, firstDefectiveChances(fractions, q)).cost;
        const best = bestSearches(q, () => DONE).cost;
        return best.equals(huTucker)
          ? undefined
          : [`The best search costs ${show(best)}, and the Hu–Tucker tree ${show(huTucker)}.`];
      },
    }),
  ],
};
