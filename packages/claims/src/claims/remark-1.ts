import { fractions } from "@gpta/core";
import type { Claim } from "../claim.js";
import { witnessed } from "../evidence/at-one-point.js";
import { show } from "../evidence/examples.js";
import { IN_RANGE } from "../evidence/vectors.js";
import { gptaCostAt } from "../trees.js";

export const remark1: Claim = {
  id: "remark-1",
  title: "The sorted order is not always the best for the GPTA",
  where: "Remark 1",
  statement: "There are units in range for which the GPTA is cheaper in another order than the sorted one.",
  expected: "proved",
  evidence: () =>
    witnessed("The GPTA on two orders, run on every outcome", ["0.30", "0.36", "0.33", "0.38"], (p) => {
      const [given, sorted] = [gptaCostAt(p), gptaCostAt(p.toSorted(fractions.compare))];
      return {
        isExample: IN_RANGE.contains(fractions, p) && given.lt(sorted),
        worked: [`In this order the GPTA costs ${show(given)}.`, `Sorted, it costs ${show(sorted)}.`],
      };
    }),
};
