// A lower bound that knows the cap. Every good unit must be in a negative test, so an outcome with many good units
// ends below the k-th negative result of its path. Such outcomes cannot use the part of the tree with fewer negatives,
// which Huffman's code hands to them freely.
//
// Cut every path off at depth D, which can only lower the cost. An outcome that ends at depth d < D saves its weight at
// each level l from d + 1 to D. Give that saving the width 2^−l, so that its widths up to a level L add up to
// max(0, 2^−d − 2^−L). By Kraft's inequality, all the outcomes below one node at depth r then have widths up to L of
// at most max(0, 2^−r − 2^−L). That gives two kinds of limit:
// - for all outcomes, with the root as the node and L = D;
// - for the outcomes that need k negatives and for each L, summed over the C(r − 1, k − 1) nodes at each depth r that
//   follow a k-th negative.
// The sets of savings that these limit are nested, so taking savings by falling weight per width, and in part where a
// limit is reached, saves at least as much as any tree does. Widths are whole multiples of 2^−D, so they are exact.
import { cached } from "@gpta/support";

/** Outcomes by rising weight, with the least numbers of tests, and of negative tests, that each needs. */
interface Demands {
  readonly weights: Float64Array;
  readonly lengths: Uint8Array;
  readonly negatives: Uint8Array;
}

const LEVELS: number = 24;

/** By level L: the limit on the widths up to L of the outcomes that need k ≥ 1 negatives, in units of 2^−L. */
function limitsFor(k: number): number[] {
  const limits = new Array<number>(LEVELS).fill(0);
  for (let depth = k, nodes = 1; depth < LEVELS; nodes = (nodes * depth) / (depth - k + 1), depth++) {
    for (let level = depth; level < LEVELS; level++) limits[level]! += nodes * (2 ** (level - depth) - 1);
  }
  return limits;
}

export class NegativeBound {
  private readonly limits: Map<number, number[]> = new Map();
  /** By level: what is left of its limit, its heaviest outcome not yet taken, and that one's weight per width. */
  private readonly room: Int32Array = new Int32Array(LEVELS);
  private readonly next: Int32Array = new Int32Array(LEVELS);
  private readonly worth: Float64Array = new Float64Array(LEVELS);

  /** A lower bound on Σ weight · length over the first `count` outcomes. It holds for every k ≥ 1 and D < 24. */
  floor({ weights, lengths, negatives }: Demands, count: number, k: number, deepest: number): number {
    const { room, next, worth } = this;
    const limits = cached(this.limits, k, () => limitsFor(k));
    let cost = 0;
    for (let i = 0; i < count; i++) cost += weights[i]! * deepest;
    for (let level = 1; level <= deepest; level++) {
      room[level] = limits[level]! << (deepest - level);
      next[level] = count;
      worth[level] = Number.POSITIVE_INFINITY;
    }
    const whole = 1 << deepest;
    let fullUpTo = 0;
    for (let left = whole - 1; left > 0; ) {
      let level = 1;
      for (let other = 2; other <= deepest; other++) if (worth[other]! > worth[level]!) level = other;
      if (worth[level] === 0) break;
      let i = next[level]!;
      if (i < count) {
        let width = Math.min(left, whole >> level);
        if (negatives[i]! >= k) {
          for (let l = level; l <= deepest; l++) width = Math.min(width, room[l]!);
          for (let l = level; l <= deepest; l++) {
            room[l]! -= width;
            if (room[l] === 0) fullUpTo = Math.max(fullUpTo, l);
          }
        }
        left -= width;
        cost -= (worth[level]! * width) / whole;
      }
      do i--;
      while (i >= 0 && (lengths[i]! >= level || (level <= fullUpTo && negatives[i]! >= k)));
      next[level] = i;
      worth[level] = i < 0 ? 0 : weights[i]! * (1 << level);
    }
    return cost;
  }
}
