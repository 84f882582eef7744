import { enumerate, firstRounds } from "@gpta/enumerate";
import { goal, is, letters, unitVariables } from "../algebra.js";
import { RULES_ARE_THE_ORDERED_PROCEDURES } from "../assumptions.js";
import type { Claim } from "../claim.js";
import { BEST_ORDERED, GPTA } from "../contenders.js";
import { show } from "../evidence/examples.js";
import { type Inequality, unrolled } from "../evidence/inequality.js";
import { proof } from "../evidence/proof.js";
import { tested } from "../evidence/tested.js";
import { IN_RANGE } from "../evidence/vectors.js";
import { procedureInvariants, sortedSuffixInvariant } from "../invariants/ordered.js";
import { CLOSED, DOWN_TO_29, type Region, UP_TO_39, within } from "../region.js";
import { orderedRules, Procedure } from "../rules/ordered.js";
import { brackets, costPolynomial, firstUnits, gptaTree } from "../trees.js";

const { d, t, E } = letters;

/** After its first round each rival goes on with the GPTA, which the smaller n have shown to be the only best. */
function otherFirstRounds(region: Region, n: number): Inequality[] {
  const q = unitVariables(n);
  const gpta = costPolynomial(n, gptaTree(firstUnits(n)));
  return [...firstRounds(firstUnits(n), gptaTree)]
    .filter(({ pool }) => pool.length !== 2)
    .map((tree) => {
      const rival = costPolynomial(n, tree);
      const name = `first round ${brackets(tree.positive)}`;
      const start =
        tree.pool.length === 1
          ? "unit 1 alone"
          : `${tree.pool.length} units, searched as ${brackets(tree.positive)}`;
      return {
        name,
        q,
        assume: within(region, ...q),
        show: is(gpta, "<", rival),
        quantities: { "The GPTA": gpta, [`Starting with ${start}`]: rival },
      };
    });
}

export const theorem2: Claim = {
  id: "theorem-2",
  title: "Sorted and in range, the GPTA is the only cheapest ordered nested procedure",
  where: "Theorem 2",
  statement: String.raw`For sorted units with $1 - 1/\sqrt2 < p_i < (3 - \sqrt5)/2$, the GPTA is the only cheapest ordered nested procedure.`,
  expected: "proved",
  dependsOn: ["lemma-1-ii"],
  assumes: [RULES_ARE_THE_ORDERED_PROCEDURES],
  evidence: (region) =>
    proof(
      "theorem-2",
      [
        goal("none is cheaper", [Procedure(d, E, t)], [], is(E, ">=", t)),
        goal("every other is dearer", [Procedure(d, E, t)], [is(d, ">", 0)], is(E, ">", t)),
      ],
      {
        rules: orderedRules(region),
        invariants: [sortedSuffixInvariant(region, "strict"), ...procedureInvariants(region, "strict")],
      },
    ),
  crossChecks: (region) => [
    unrolled("Every other first round, beside the GPTA", { from: 2, usual: 5, most: 5 }, (n) =>
      otherFirstRounds(region, n),
    ),
    tested({
      what: "The enumerator's best, of every procedure up to five units and every first round beyond",
      domain: IN_RANGE,
      sizes: { from: 1, usual: 9, most: 12 },
      random: () => 3,
      objection(p) {
        const { gpta, best, optimalCount } = enumerate(p);
        if (gpta.equals(best) && optimalCount === 1n) return undefined;
        return [
          `The GPTA costs ${show(gpta)}.`,
          `The least cost is ${show(best)}, and ${optimalCount} procedures have it.`,
        ];
      },
    }),
  ],
  controls: [UP_TO_39, DOWN_TO_29, { change: "uniqueness on the closed range", region: CLOSED }],
  contest: {
    champion: GPTA,
    rival: BEST_ORDERED,
    domain: IN_RANGE,
    sizes: { from: 2, usual: 12, most: 100 },
  },
};
