/** How many units of a positive group of two or more to test next. */
export interface Splits {
  split(start: number, size: number): number;
}

/** Sets `depths[i]` to the tests that find unit `start` + i to be the first defective of a positive group. */
export function findDepths(
  splits: Splits,
  start: number,
  size: number,
  depths: Uint16Array,
  ends: Uint16Array,
): void {
  // A part that waits is noted at its first unit, with its end and its depth.
  ends[0] = size;
  depths[0] = 0;
  for (let unit = 0; unit < size; unit++) {
    let depth = depths[unit]!;
    for (let end = ends[unit]!; end - unit > 1; ) {
      const middle = unit + splits.split(start + unit, end - unit);
      ends[middle] = end;
      depths[middle] = ++depth;
      end = middle;
    }
    depths[unit] = depth;
  }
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
  /** From {@link SearchTable.newestRow} on, by size: the search's tests, counted as in `splitCost`. */
  readonly costs: Float64Array;
  /** Where `costs` holds the newest row, or one that is equal to it. */
  newestRow: number = 0;
  private readonly splits: Uint16Array;
  /** For the newest row, by size: the chance of a defective. 1 − `good` would lose the digits of tiny p's. */
  private readonly positive: Float64Array;
  /** The newest row's start, and the largest of its groups in which all p's are equal. */
  private newest: number = -1;
  private uniform: number = 0;
  /** How many of the newest rows are copies, in full width, of the row after them. */
  private copies: number = 0;
  private readonly p: Float64Array;
  private readonly mask: number;

  constructor(p: Float64Array, width: number) {
    const rows = 2 ** Math.ceil(Math.log2(width));
    this.p = p;
    this.width = width;
    this.mask = rows - 1;
    this.good = new Float64Array(width + 1);
    this.positive = new Float64Array(width + 1);
    this.costs = new Float64Array(rows * (width + 1));
    this.splits = new Uint16Array(rows * (width + 1));
  }

  private row(start: number): number {
    return (start & this.mask) * (this.width + 1);
  }

  split(start: number, size: number): number {
    return this.splits[this.row(start) + size]!;
  }

  /**
   * Adds the groups of up to `reach` units from `start`. The row after it must reach as far.
   * Among equal p's a row repeats the one after it: this returns up to which size.
   */
  addRow(start: number, reach: number): number {
    const { p, good, positive, costs, splits, mask } = this;
    const stride = this.width + 1;
    const row = this.row(start);
    const below = this.row(start + 1);
    const repeated =
      this.newest === start + 1 && p[start] === p[start + 1] ? Math.min(this.uniform, reach) : 0;
    this.newest = start;
    this.uniform = Math.min(repeated + 1, reach);
    this.copies = repeated === this.width ? this.copies + 1 : 0;
    // Once every kept row is such a copy, the next is already in its place.
    if (this.copies > mask + 1) return repeated;
    this.newestRow = row;
    if (repeated > 1) {
      costs.copyWithin(row, below, below + repeated + 1);
      splits.copyWithin(row, below, below + repeated + 1);
    }
    let split = repeated > 1 ? splits[row + repeated]! : 1;
    positive[1] = p[start]!;
    good[1] = 1 - p[start]!;
    for (let size = Math.max(2, repeated + 1); size <= reach; size++) {
      positive[size] = positive[size - 1]! + good[size - 1]! * p[start + size - 1]!;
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
      costs[row + size] = positive[size]! + least;
      splits[row + size] = split;
    }
    return repeated;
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
