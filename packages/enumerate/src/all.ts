import { complement, product, type Ring } from "@gpta/core";
import { remembered } from "@gpta/support";
import { refuseAbove } from "./search-tools.js";
import type { DecisionTree } from "./tree.js";

/** There are 235,200 procedures for five units, and 173,859,840,000 for six. */
export const MAX_ALL: number = 5;

/** A tree with its expected tests. */
export interface Costed<T> {
  readonly tree: DecisionTree;
  readonly cost: T;
}

/**
 * Every ordered nested procedure for up to five units with these q's, lazily. Each branch chooses
 * for itself, so those that act differently after different histories are among them.
 *
 * Subtrees are shared. A cost is the sum, over the tests of a tree, of the chance of reaching
 * each: it owes nothing to the recurrences that it is there to check.
 */
export function orderedProcedures<T>(ring: Ring<T>, q: readonly T[]): Iterable<Costed<T>> {
  refuseAbove(MAX_ALL, q.length, "Listing every ordered nested procedure");
  const { of, add, mul } = ring;
  const allGood = (from: number, to: number): T => product(ring, q.slice(from, to));
  const proceduresOn = remembered((from: number): readonly Costed<T>[] => [...procedures(from)]);
  const searchesOf = remembered(
    (from: number, to: number): readonly Costed<T>[] => [...searches(from, to)],
    (from, to) => `${from}-${to}`,
  );

  /** A test of units from..to−1, reached with this chance, and every way to go on from each result. */
  function* tests(
    from: number,
    to: number,
    chance: T,
    ifNegative: readonly Costed<T>[],
  ): Iterable<Costed<T>> {
    const pool = Array.from({ length: to - from }, (_, i) => from + i);
    const good = allGood(from, to);
    for (const negative of ifNegative) {
      const soFar = add(chance, mul(good, negative.cost));
      for (const positive of searchesOf(from, to)) {
        const tree: DecisionTree = { kind: "test", pool, positive: positive.tree, negative: negative.tree };
        yield { tree, cost: add(soFar, positive.cost) };
      }
    }
  }

  /** All that can follow once units from..to−1 are known to hold a defective; only those outcomes count. */
  function* searches(from: number, to: number): Iterable<Costed<T>> {
    const chance = complement(ring, allGood(from, to));
    if (to === from + 1) {
      for (const { tree, cost } of proceduresOn(to)) {
        yield { tree: { kind: "defective", unit: from, rest: tree }, cost: mul(chance, cost) };
      }
    }
    for (let cut = from + 1; cut < to; cut++) yield* tests(from, cut, chance, searchesOf(cut, to));
  }

  function* procedures(from: number): Iterable<Costed<T>> {
    if (from === q.length) yield { tree: { kind: "done" }, cost: of(0) };
    for (let to = from + 1; to <= q.length; to++) yield* tests(from, to, of(1), proceduresOn(to));
  }

  return procedures(0);
}
