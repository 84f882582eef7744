import { type Field, sum } from "./arithmetic.js";
import { InputError } from "./errors.js";

/** A binary tree whose leaves keep their order. The depths determine it. */
export interface AlphabeticTree<T> {
  readonly depths: readonly number[];
  /** Σ weight · depth. */
  readonly cost: T;
}

interface Subtree<T> {
  readonly weight: T;
  readonly leaves: readonly number[];
}

/** A cheapest alphabetic tree for these weights, by Hu and Tucker's algorithm, in quadratic time. */
export function alphabeticTree<T>(field: Field<T>, weights: readonly T[]): AlphabeticTree<T> {
  const bad = weights.findIndex((weight) => !(field.compare(weight, field.of(0)) >= 0));
  if (bad >= 0) throw new InputError(`Weight ${bad + 1} must be a number of at least 0.`);
  const depths = weights.map(() => 0);
  const row: Subtree<T>[] = weights.map((weight, leaf) => ({ weight, leaves: [leaf] }));
  const merged: T[] = [];
  while (row.length > 1) {
    const { left, right, weight } = lightestPair(field, row);
    const leaves = [...row[left]!.leaves, ...row[right]!.leaves];
    for (const leaf of leaves) depths[leaf]!++;
    row[left] = { weight, leaves };
    row.splice(right, 1);
    merged.push(weight);
  }
  return { depths, cost: sum(field, merged) };
}

/** The lightest two subtrees with no single leaf between them; the leftmost on a tie. */
function lightestPair<T>(
  { add, compare }: Field<T>,
  row: readonly Subtree<T>[],
): { left: number; right: number; weight: T } {
  let best = { left: 0, right: 1, weight: add(row[0]!.weight, row[1]!.weight) };
  let left = 0;
  for (let right = 1; right < row.length; right++) {
    const candidate = row[right]!;
    const weight = add(row[left]!.weight, candidate.weight);
    if (compare(weight, best.weight) < 0) best = { left, right, weight };
    if (candidate.leaves.length === 1 || compare(candidate.weight, row[left]!.weight) < 0) left = right;
  }
  return best;
}
