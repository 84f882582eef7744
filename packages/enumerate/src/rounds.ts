import { setOf, subsetsOf, unitsOf } from "./search-tools.js";
import type { DecisionTree } from "./tree.js";

/** Every prefix search for the first defective of a positive group. `after` gives what follows each find. */
export function* searches(
  group: readonly number[],
  after: (unit: number) => DecisionTree,
): Iterable<DecisionTree> {
  if (group.length === 1) yield { kind: "defective", unit: group[0]!, rest: after(group[0]!) };
  for (let size = 1; size < group.length; size++) {
    const pool = group.slice(0, size);
    for (const positive of searches(pool, after)) {
      for (const negative of searches(group.slice(size), after))
        yield { kind: "test", pool, positive, negative };
    }
  }
}

/** Every first group of these units with every search of it. `rest` gives what is done with the units left. */
export function* firstRounds(
  units: readonly number[],
  rest: (left: readonly number[]) => DecisionTree,
): Iterable<Extract<DecisionTree, { kind: "test" }>> {
  const after = units.map((_, i) => rest(units.slice(i + 1)));
  for (let size = 1; size <= units.length; size++) {
    const pool = units.slice(0, size);
    for (const positive of searches(pool, (unit) => after[units.indexOf(unit)]!)) {
      yield { kind: "test", pool, positive, negative: after[size - 1]! };
    }
  }
}

/**
 * Every nested procedure, lazily: any subset may be tested, in any branch. Given `rest`, only the
 * first round varies, and `rest` says what is done with the units left.
 */
export function nestedProcedures(
  units: readonly number[],
  rest?: (left: readonly number[]) => DecisionTree,
): Iterable<DecisionTree> {
  const after = (left: number): Iterable<DecisionTree> => (rest ? [rest(unitsOf(left))] : procedures(left));
  function* tests(left: number, pool: number, ifNegative: Iterable<DecisionTree>): Iterable<DecisionTree> {
    for (const negative of ifNegative) {
      for (const positive of searchesOf(left, pool))
        yield { kind: "test", pool: unitsOf(pool), positive, negative };
    }
  }
  function* searchesOf(left: number, group: number): Iterable<DecisionTree> {
    const pools = subsetsOf(group).slice(1);
    for (const pool of pools) yield* tests(left, pool, searchesOf(left ^ pool, group ^ pool));
    if (pools.length > 0) return;
    for (const tree of after(left ^ group)) yield { kind: "defective", unit: unitsOf(group)[0]!, rest: tree };
  }
  function* procedures(left: number): Iterable<DecisionTree> {
    if (left === 0) yield { kind: "done" };
    for (const pool of subsetsOf(left)) yield* tests(left, pool, after(left ^ pool));
  }
  return procedures(setOf(units));
}
