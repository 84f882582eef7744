import { complement, fractions, rangeMargins } from "@gpta/core";
import { bestPartition } from "@gpta/enumerate";
import { witnessed } from "../evidence/at-one-point.js";
import type { Check } from "../evidence/check.js";
import { show } from "../evidence/examples.js";

/** Four units for which every cut into consecutive pools loses to some other partition. */
export function partitionWitness(procedure: "modified-dorfman" | "sterrett"): Check {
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
