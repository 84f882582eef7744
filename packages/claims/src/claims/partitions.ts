// Remark 1, for two procedures on pools: the best partition need not be into consecutive units.

import { complement, fractions, rangeMargins } from "@gpta/core";
import { bestPartition } from "@gpta/enumerate";
import type { Claim } from "../claim.js";
import { witnessed } from "../evidence/at-one-point.js";
import type { Check } from "../evidence/check.js";
import { show } from "../evidence/examples.js";

/** Four units for which every cut into consecutive pools loses to some other partition. */
function partitionWitness(procedure: "modified-dorfman" | "sterrett"): Check {
  return witnessed("Every partition of four units, in every order", ["0.01", "0.01", "0.38", "0.38"], (p) => {
    const { any, consecutive } = bestPartition(fractions, procedure, p);
    const belowTheEnd = p.every((x) => rangeMargins(fractions, complement(fractions, x)).belowUpperEnd.gt(0));
    return {
      isExample: belowTheEnd && any.lt(consecutive),
      worked: [
        `The best consecutive pools cost ${show(consecutive)}.`,
        `The best of all partitions costs ${show(any)}.`,
      ],
    };
  });
}

export const partitionModifiedDorfman: Claim = {
  id: "partition-modified-dorfman",
  title: "Consecutive pools are not always best for modified Dorfman",
  where: "Remark 1",
  statement: String.raw`There are units, all with $p < (3 - \sqrt5)/2$, for which no cut of the sorted units into consecutive pools is best for modified Dorfman, in any order inside the pools.`,
  expected: "proved",
  evidence: () => partitionWitness("modified-dorfman"),
};

export const partitionSterrett: Claim = {
  id: "partition-sterrett",
  title: "Consecutive pools are not always best for Sterrett",
  where: "Remark 1",
  statement: String.raw`There are units, all with $p < (3 - \sqrt5)/2$, for which no cut of the sorted units into consecutive pools is best for Sterrett, in any order inside the pools.`,
  expected: "proved",
  evidence: () => partitionWitness("sterrett"),
};
