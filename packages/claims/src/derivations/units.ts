import { complement, type Fraction } from "@gpta/core";
import { type DecisionTree, follow } from "@gpta/enumerate";
import { Rational } from "@gpta/kernel";
import { rationals, toRational } from "../algebra.js";

/** Sorted units in the kernel's numbers. */
export interface ExactUnits {
  readonly p: readonly Rational[];
  readonly q: readonly Rational[];
  /** A tree's cost from running it on all 2ⁿ outcomes. */
  costOf(tree: DecisionTree): Rational;
}

export function exactUnits(fractions: readonly Fraction[]): ExactUnits {
  const p = fractions.map(toRational);
  // Whole-number weights keep hundreds of thousands of trees affordable.
  const weights = Array.from({ length: 2 ** p.length }, (_, outcome) =>
    fractions.reduce((weight, { n, d }, unit) => weight * (outcome & (1 << unit) ? n : d - n), 1n),
  );
  const total = weights.reduce((a, b) => a + b);
  return {
    p,
    q: p.map((x) => complement(rationals, x)),
    costOf: (tree) =>
      new Rational(
        weights.reduce((sum, weight, outcome) => sum + weight * BigInt(follow(tree, outcome).tests), 0n),
        total,
      ),
  };
}
