/** How many units of a positive group of two or more to test next. */
export interface Splits {
  split(start: number, size: number): number;
}

/**
 * The best search for the first defective of each group: an optimal alphabetic tree, in floats.
 * Rows are added from the last start to the first, and only the newest `width` are sure to be kept.
 * A group's best split lies between those of the two groups one unit shorter (Knuth), so a group
 * takes constant time on average. An entry depends on its own units alone, to the last bit.
 */
export class SearchTable implements Splits {
  readonly width: number;
  /** For the newest row, by size: the chance of no defective. */
  readonly good: Float64Array;
  /** From {@link SearchTable.row} on, by size: the search's tests, counted as in `splitCost`. */
  readonly costs: Float64Array;
  private readonly splits: Uint16Array;
  private readonly p: Float64Array;
  private readonly mask: number;

  constructor(p: Float64Array, width: number) {
    const rows = 2 ** Math.ceil(Math.log2(width));
    this.p = p;
    this.width = width;
    this.mask = rows - 1;
    this.good = new Float64Array(width + 1);
    this.costs = new Float64Array(rows * (width + 1));
    this.splits = new Uint16Array(rows * (width + 1));
  }

  row(start: number): number {
    return (start & this.mask) * (this.width + 1);
  }

  split(start: number, size: number): number {
    return this.splits[this.row(start) + size]!;
  }

  /** Adds the groups of up to `reach` units from `start`. The row after it must reach as far. */
  addRow(start: number, reach: number): void {
    const { p, good, costs, splits, mask } = this;
    const stride = this.width + 1;
    const row = this.row(start);
    const below = this.row(start + 1);
    let positive = p[start]!;
    let split = 1;
    good[1] = 1 - positive;
    for (let size = 2; size <= reach; size++) {
      // Summed up, since 1 − Πq would lose the digits of tiny p's.
      positive += good[size - 1]! * p[start + size - 1]!;
      good[size] = good[size - 1]! * (1 - p[start + size - 1]!);
      const last = splits[below + size - 1]! + 1;
      let least = Number.POSITIVE_INFINITY;
      for (let part = split; part <= last; part++) {
        const cost =
          costs[row + part]! + good[part]! * costs[((start + part) & mask) * stride + size - part]!;
        if (cost < least) {
          least = cost;
          split = part;
        }
      }
      costs[row + size] = positive + least;
      splits[row + size] = split;
    }
  }
}

/** Covers the rounding in a running sum over ten million units. */
const SLACK: number = 1e-6;

/**
 * For each start, the largest group worth trying. A best first group of k units has
 * q_1⋯q_{k−1} ≥ 1/3, for any order and any probabilities.
 */
export function reaches(p: Float64Array, maxPool: number): Uint32Array {
  const bound = Math.log(3) + SLACK;
  const loss = p.map((x) => Math.min(-Math.log1p(-x), 2 * bound));
  const sizes = new Uint32Array(p.length).fill(1);
  let last = p.length - 1;
  let total = 0;
  for (let start = p.length - 2; start >= 0; start--) {
    total += loss[start]!;
    while (total > bound) total -= loss[--last]!;
    sizes[start] = Math.min(last - start + 1, maxPool);
  }
  return sizes;
}
