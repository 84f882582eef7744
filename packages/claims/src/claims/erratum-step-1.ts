import type { Fraction } from "@gpta/core";
import type { DecisionTree } from "@gpta/enumerate";
import type { Claim } from "../claim.js";
import { refutedAt } from "../evidence/at-one-point.js";
import { show } from "../evidence/examples.js";
import { covers, IN_RANGE } from "../evidence/vectors.js";
import { stepOnePairs, testAlone } from "../step-one.js";
import { classifies, costAt } from "../trees.js";

const K: number = 3;

function printedRivalLoses(p: readonly Fraction[]): { isExample: boolean; worked: string[] } {
  const last = K - 1;
  const { original, rival, rest } = stepOnePairs(p, K)[0]!;
  /** The paper has T′ test unit k alone, once unit k − 1 is found to be the first defective. */
  const asPrinted = (tree: DecisionTree): DecisionTree => {
    if (tree.kind === "test") return { ...tree, negative: asPrinted(tree.negative) };
    return { kind: "defective", unit: last - 1, rest: testAlone(last, rest) };
  };
  const printed = { ...rival, positive: asPrinted(rival.positive) };
  const [ofOriginal, ofPrinted, ofMended] = [costAt(p, original), costAt(p, printed), costAt(p, rival)];
  return {
    isExample: covers(IN_RANGE, p) && classifies(printed, p.length) && ofPrinted.gt(ofOriginal),
    worked: [
      `T starts with ${K} units, searches them optimally, and goes on in pairs. It costs ${show(ofOriginal)}.`,
      `T′ as printed costs ${show(ofPrinted)}, which is more by ${show(ofPrinted.sub(ofOriginal))}.`,
      `If unit ${K} returns to the unclassified units instead, T′ costs ${show(ofMended)}.`,
    ],
  };
}

export const erratumStep1: Claim = {
  id: "erratum-step-1",
  title: "As printed: the rival T′, testing unit k alone, costs less than T",
  where: "Theorem 2, Step 1",
  statement: String.raw`As printed in Step 1: if $T$ starts with $k \ge 3$ units, then $T'$, which tests unit $k$ alone once unit $k - 1$ is the first defective, costs less than $T$. Unit $k$ must return to the unclassified units instead; with that change the step holds.`,
  expected: "refuted",
  evidence: () =>
    refutedAt("T and T′ as printed, run on every outcome", ["0.3", "0.3", "0.3", "0.3"], printedRivalLoses),
};
