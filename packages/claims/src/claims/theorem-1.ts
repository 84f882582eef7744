import { type DecisionTree, firstRounds, treeCost } from "@gpta/enumerate";
import { type Formula, not, type Polynomial } from "@gpta/kernel";
import { goal, is, letters, polynomials } from "../algebra.js";
import { EQUAL_UNITS_REORDER } from "../assumptions.js";
import type { Claim } from "../claim.js";
import { BEST_NESTED, GPTA } from "../contenders.js";
import type { Check } from "../evidence/check.js";
import { proof } from "../evidence/proof.js";
import { IN_RANGE } from "../evidence/vectors.js";
import { anyRisk, CLOSED } from "../region.js";
import { brackets, firstUnits, gptaTree } from "../trees.js";

const { q } = letters;

/** On n equal units, the first round with this search, and pairs after it, costs less than pairs throughout. */
function beatsPairs(n: number, search: string): Formula {
  const units = firstUnits(n);
  const costOf = (tree: DecisionTree): Polynomial =>
    treeCost(
      polynomials,
      units.map(() => q),
      tree,
    );
  const rival = [...firstRounds(units, gptaTree)].find(({ positive }) => brackets(positive) === search)!;
  return is(costOf(rival), "<", costOf(gptaTree(units)));
}

/** With equal p outside the range, some nested procedure beats pairs. */
export function pairsLoseOutsideTheRange(name: string): Check {
  return proof(name, [
    goal(
      "below the range three units beat pairs",
      [],
      [...anyRisk(q), not(CLOSED.lowerEnd(q))],
      beatsPairs(3, "(1 (2 3))"),
    ),
    goal(
      "above the range one by one beats a pair",
      [],
      [...anyRisk(q), not(CLOSED.upperEnd(q))],
      beatsPairs(2, "1"),
    ),
  ]);
}

export const theorem1: Claim = {
  id: "theorem-1",
  title: "With equal p, pairs are a best nested procedure exactly on the closed range",
  where: "Theorem 1",
  statement: String.raw`Yao and Hwang: with equal $p$, pairwise testing is a cheapest nested procedure for every $n$ exactly when $1 - 1/\sqrt2 \le p \le (3 - \sqrt5)/2$. Strictly inside, it is the only one, up to swapping equal units.`,
  expected: "proved",
  // These two give the half inside the range. What is left to show is that pairs lose outside it.
  dependsOn: ["theorem-2", "conjecture-1"],
  assumes: [EQUAL_UNITS_REORDER],
  evidence: () => pairsLoseOutsideTheRange("theorem-1"),
  contest: {
    champion: GPTA,
    rival: BEST_NESTED,
    domain: { ...IN_RANGE, equal: true },
    sizes: { from: 2, usual: 7, most: 9 },
  },
};
