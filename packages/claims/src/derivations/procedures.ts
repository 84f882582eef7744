import type { DecisionTree } from "@gpta/enumerate";
import { cached } from "@gpta/support";
import { insist } from "./check.js";
import { type Derivation, type Derived, Mismatch } from "./derivation.js";

/** Derives the Suffix judgement for a unit that is followed by the others. */
export type SuffixOf = (unit: number, others: readonly number[]) => Derived;

interface Search {
  readonly derived: Derived;
  /** The group, in the order that makes this a prefix search. */
  readonly leaves: readonly number[];
}

export const without = (units: readonly number[], gone: readonly number[]): number[] =>
  units.filter((unit) => !gone.includes(unit));

/** Derives the Procedure judgement of any nested tree on some units. Shared subtrees are derived once. */
export function procedureDeriver(
  derivation: Derivation,
  suffixOf: SuffixOf,
): (tree: DecisionTree, units: readonly number[]) => Derived {
  const searches = new WeakMap<DecisionTree, Search>();
  const continuations = new WeakMap<DecisionTree, Derived>();
  const size = ({ leaves }: Search): string => (leaves.length === 1 ? "one" : "many");

  function searchOf(pool: readonly number[], tree: DecisionTree, units: readonly number[]): Search {
    const found = search(tree, units);
    const fits = found.leaves.length === pool.length && pool.every((unit) => found.leaves.includes(unit));
    insist(fits, "a positive pool is not searched by nested tests");
    return found;
  }

  function search(tree: DecisionTree, units: readonly number[]): Search {
    return cached(searches, tree, () => newSearch(tree, units));
  }

  function newSearch(tree: DecisionTree, units: readonly number[]): Search {
    if (tree.kind === "done") throw new Mismatch("a search ends without a defective");
    if (tree.kind === "defective") {
      const others = without(units, [tree.unit]);
      const premises = [suffixOf(tree.unit, others), continuation(tree.rest, others)];
      return { derived: derivation.apply("found", premises), leaves: [tree.unit] };
    }
    const first = searchOf(tree.pool, tree.positive, units);
    const second = search(tree.negative, without(units, tree.pool));
    const derived = derivation.apply(`${size(first)}-${size(second)}`, [first.derived, second.derived]);
    return { derived, leaves: [...first.leaves, ...second.leaves] };
  }

  function continuation(tree: DecisionTree, units: readonly number[]): Derived {
    return cached(continuations, tree, () => procedure(tree, units));
  }

  function procedure(tree: DecisionTree, units: readonly number[]): Derived {
    if (tree.kind !== "test") {
      insist(tree.kind === "done" && units.length === 0, "a procedure leaves a unit untested");
      return derivation.apply("empty", []);
    }
    const group = searchOf(tree.pool, tree.positive, units);
    return derivation.apply(`start-${size(group)}`, [
      group.derived,
      continuation(tree.negative, without(units, tree.pool)),
    ]);
  }

  return procedure;
}
