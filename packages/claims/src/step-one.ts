// The two procedures of Step 1 in the proof of Theorem 2, as decision trees.
import { complement, type Fraction, fractions } from "@gpta/core";
import type { DecisionTree } from "@gpta/enumerate";
import { bestSearches } from "./searches.js";
import { firstUnits, gptaTree } from "./trees.js";

type Test = Extract<DecisionTree, { kind: "test" }>;

export interface StepOnePair {
  /** T: it starts with k units, searches them optimally, and goes on with the GPTA. */
  readonly original: Test;
  /** T′: it starts with k − 1 units. If they are good, it tests unit k alone; if not, it searches as T does. */
  readonly rival: Test;
  /** What both do once the first k units are classified. */
  readonly rest: DecisionTree;
}

export function testAlone(unit: number, rest: DecisionTree): DecisionTree {
  return { kind: "test", pool: [unit], positive: { kind: "defective", unit, rest }, negative: rest };
}

function withoutLastLeaf(search: DecisionTree): DecisionTree {
  if (search.kind !== "test") return search;
  return search.negative.kind === "test"
    ? { ...search, negative: withoutLastLeaf(search.negative) }
    : search.positive;
}

/** T and T′ on these units, for each best search of the first k. */
export function stepOnePairs(p: readonly Fraction[], k: number): StepOnePair[] {
  const units = firstUnits(p.length);
  const after = units.map((unit) => gptaTree(units.slice(unit + 1)));
  const rest = after[k - 1]!;
  const q = p.slice(0, k).map((x) => complement(fractions, x));
  return bestSearches(q, (unit) => after[unit]!).trees.map((search) => ({
    original: { kind: "test", pool: units.slice(0, k), positive: search, negative: rest },
    rival: {
      kind: "test",
      pool: units.slice(0, k - 1),
      positive: withoutLastLeaf(search),
      negative: testAlone(k - 1, rest),
    },
    rest,
  }));
}
