import { complement, type Pool, type Ring, type Run } from "@gpta/core";
import { setOf } from "./search-tools.js";

/** A procedure, written out. A negative test classifies its pool as good. */
export type DecisionTree =
  | {
      readonly kind: "test";
      readonly pool: Pool;
      readonly positive: DecisionTree;
      readonly negative: DecisionTree;
    }
  | { readonly kind: "defective"; readonly unit: number; readonly rest: DecisionTree }
  | { readonly kind: "done" };

/** Which units are defective: unit i is if bit i is set. */
export type Outcome = number;

/** What a tree does on one outcome: its number of tests, and the units that it calls good and defective, as bits. */
export function follow(
  tree: DecisionTree,
  outcome: Outcome,
): { tests: number; good: number; defective: number } {
  const seen = { tests: 0, good: 0, defective: 0 };
  for (let node = tree; node.kind !== "done"; ) {
    if (node.kind === "defective") {
      seen.defective |= 1 << node.unit;
      node = node.rest;
    } else {
      const pool = setOf(node.pool);
      seen.tests++;
      if ((pool & outcome) === 0) seen.good |= pool;
      node = pool & outcome ? node.positive : node.negative;
    }
  }
  return seen;
}

/** The expectation of `value` over all 2ⁿ outcomes, where unit i is good with probability `q[i]`. */
export function expectation<T>(ring: Ring<T>, q: readonly T[], value: (outcome: Outcome) => number): T {
  const over = (unit: number, outcome: Outcome): T => {
    if (unit === q.length) return ring.of(value(outcome));
    const good = ring.mul(q[unit]!, over(unit + 1, outcome));
    return ring.add(good, ring.mul(complement(ring, q[unit]!), over(unit + 1, outcome | (1 << unit))));
  };
  return over(0, 0);
}

/** A tree's expected tests, from running it on all 2ⁿ outcomes. It takes q's, and uses no recurrence. */
export function treeCost<T>(ring: Ring<T>, q: readonly T[], tree: DecisionTree): T {
  return expectation(ring, q, (outcome) => follow(tree, outcome).tests);
}

/** Writes out a procedure by running it on every sequence of results. Its unit i is called `units[i]`. */
export function treeOf(procedure: { start(): Run }, units: readonly number[]): DecisionTree {
  const after = (results: readonly boolean[], known: readonly number[]): DecisionTree => {
    const run = procedure.start();
    for (const positive of results) run.record(positive);
    const defective = [...units.keys()].filter((i) => run.state(i) === "defective");
    const pool = run.next()?.map((i) => units[i]!);
    const next: DecisionTree = pool
      ? {
          kind: "test",
          pool,
          positive: after([...results, true], defective),
          negative: after([...results, false], defective),
        }
      : { kind: "done" };
    return defective
      .filter((i) => !known.includes(i))
      .reduce<DecisionTree>((rest, i) => ({ kind: "defective", unit: units[i]!, rest }), next);
  };
  return after([], []);
}
