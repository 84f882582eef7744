// Checks a procedure against all others for every real p of the closed range, one number of units at a time.
import type { Fraction } from "@gpta/core";
import { type DecisionTree, weighAcrossRange } from "@gpta/enumerate";
import { fault, type Sizes, span } from "@gpta/verify/checks";
import { UNRESTRICTED } from "../contenders.js";
import { classifies, costAt, firstUnits } from "../trees.js";
import { BY_ENUMERATION, type Check } from "./check.js";
import { beaten, exactCost } from "./contest.js";
import { example, probabilitiesOf } from "./examples.js";
import { covers, exactly, IN_RANGE } from "./vectors.js";

/** Short decimals just inside the range, between which a counterexample is looked for. */
const [LOW, HIGH] = [0.293, 0.381];

/** The claim that no procedure at all beats this one, which is written out for sorted units. */
export function cheapestAcrossRange(
  label: string,
  treeFor: (units: readonly number[]) => DecisionTree,
  sizes: Sizes,
): Check {
  const objection = (p: readonly Fraction[]): string[] | undefined =>
    beaten(label, costAt(p, treeFor(firstUnits(p.length))), UNRESTRICTED.label, exactCost(UNRESTRICTED, p));
  return {
    what: `${label}, beside all procedures, for all real p in the closed range`,
    sizes,
    async run(context) {
      const due = context.sizes(sizes);
      let [weightings, lost] = [0, 0];
      for (const n of due) {
        const tree = treeFor(firstUnits(n));
        if (!classifies(tree, n)) return fault(`n = ${n}: the procedure does not classify every outcome`);
        for (const { isCheapest, centre } of weighAcrossRange(tree, n)) {
          weightings++;
          // A weighting is no vector of probabilities, so losing under one refutes nothing yet.
          const p = exactly(centre.map((share) => Number((LOW + share * (HIGH - LOW)).toFixed(3))));
          const worked = await context.work(() => (isCheapest ? undefined : objection(p)));
          if (worked)
            return { status: "refuted", checkedBy: BY_ENUMERATION, counterexample: example(p, ...worked) };
          if (!isCheapest) lost++;
        }
      }
      if (lost > 0) {
        const reason = `it is beaten under ${lost} of ${weightings} weightings, but at none of their centres`;
        return { status: "unknown", checkedBy: [], reason };
      }
      return {
        status: "bounded",
        maxN: due.at(-1)!,
        checkedBy: BY_ENUMERATION,
        extent: `${weightings} weightings, ${span(due)}`,
      };
    },
    rework(stored) {
      const p = probabilitiesOf(stored, sizes.most);
      return p && covers(IN_RANGE, p) ? objection(p) : undefined;
    },
  };
}
