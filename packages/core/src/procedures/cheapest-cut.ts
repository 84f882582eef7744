import type { Field } from "../arithmetic.js";
import { cheapest, span } from "../cheapest.js";
import type { Settings } from "../procedure.js";

/** The sizes to try, smallest first, for a pool that starts at a position. */
export type Sizes = (start: number) => readonly number[];

/** A cut into consecutive pools. */
export interface Cut<T> {
  readonly cost: T;
  /** By position: the size of the pool that starts there, if one does. */
  readonly sizes: ArrayLike<number>;
}

export function sizesUpTo(largest: number, end: number): Sizes {
  return (start) => span(1, Math.min(end - start, largest) + 1);
}

/** Every size that the settings allow for the first pools of n units. */
export function firstPoolSizes(n: number, { fixed, maxPool }: Settings): Sizes {
  return fixed ? (start) => [fixed.sizeAt(start)] : sizesUpTo(maxPool, n);
}

/** The cheapest cut of the positions from `from` up to but not including `to`, by Hwang's dynamic program. */
export function cheapestCut<T>(
  field: Field<T>,
  from: number,
  to: number,
  sizesAt: Sizes,
  poolCost: (start: number, end: number) => T,
): Cut<T> {
  const options = new Map<number, readonly number[]>();
  const reached = new Set([from]);
  for (let start = from; start < to; start++) {
    if (!reached.has(start)) continue;
    options.set(start, sizesAt(start));
    for (const size of options.get(start)!) reached.add(start + size);
  }
  const best = new Array<T>(to + 1).fill(field.of(0));
  const sizes = new Array<number>(to).fill(1);
  for (const [start, candidates] of [...options].reverse()) {
    const { option, cost } = cheapest(field, candidates, (size) =>
      field.add(poolCost(start, start + size), best[start + size]!),
    );
    [sizes[start], best[start]] = [option, cost];
  }
  return { cost: best[from]!, sizes };
}
