import { complement, product } from "@gpta/core";
import { remembered } from "@gpta/support";
import type { WholeNumbers } from "./whole-numbers.js";

/** Fourteen units have 1,033,412 first rounds, and each further unit nearly quadruples that. */
export const MAX_FIRST_ROUND: number = 14;

/** The least cost of some procedures, how many have it, and how many there are. */
export interface Census {
  readonly best: bigint;
  readonly optimalCount: bigint;
  readonly procedures: bigint;
}

/**
 * Tries every first group with every search tree, followed by the best of what is left. Every
 * branch has a positive chance, so a procedure is best exactly when its first round is, and
 * so is each of its continuations: the counts multiply.
 */
export function firstRoundCensus({ field, q }: WholeNumbers): Census {
  const { of, mul } = field;
  const n = q.length;
  // All chances count from the start of the list, so that one window's trees serve every suffix.
  const allGood = Array.from({ length: n + 1 }, (_, end) => product(field, q.slice(0, end)));
  const storedTrees = remembered(
    (from: number, to: number): readonly bigint[] => [...trees(from, to)],
    (from, to) => `${from}-${to}`,
  );

  /** The expected tests of each search tree on units from..to−1. */
  function* trees(from: number, to: number): Iterable<bigint> {
    if (to === from + 1) yield 0n;
    const root = allGood[from]! - allGood[to]!;
    for (let cut = from + 1; cut < to; cut++) {
      const rights = storedTrees(cut, to);
      for (const left of storedTrees(from, cut)) for (const right of rights) yield root + left + right;
    }
  }

  const suffixes = new Array<Census>(n + 1).fill({ best: of(0), optimalCount: 1n, procedures: 1n });
  for (let from = n - 1; from >= 0; from--) {
    let [least, optimalCount, procedures] = [of(2 * n) + 1n, 0n, 0n];
    // The continuations after each defective that the search can find.
    const found = { cost: 0n, optimalCount: 1n, procedures: 1n };
    for (let to = from + 1; to <= n; to++) {
      const rest = suffixes[to]!;
      found.cost += mul(mul(allGood[to - 1]!, complement(field, q[to - 1]!)), rest.best);
      found.optimalCount *= rest.optimalCount;
      found.procedures *= rest.procedures;
      const aroundSearch = allGood[from]! + found.cost + mul(allGood[to]!, rest.best);
      let [treeCount, bestTrees] = [0, 0];
      for (const search of trees(from, to)) {
        const cost = aroundSearch + search;
        if (cost < least) [least, optimalCount, bestTrees] = [cost, 0n, 0];
        if (cost === least) bestTrees++;
        treeCount++;
      }
      optimalCount += BigInt(bestTrees) * found.optimalCount * rest.optimalCount;
      procedures += BigInt(treeCount) * found.procedures * rest.procedures;
    }
    suffixes[from] = { best: field.div(least, allGood[from]!), optimalCount, procedures };
  }
  return suffixes[0]!;
}
