import type { Spread } from "../../chain.js";

/** What `spreadOf` gives for the procedure's chain, on typed arrays and without a call for each branch. */
export class SuffixSpreads {
  private readonly p: Float64Array;
  private readonly mean: Float64Array;
  private readonly variance: Float64Array;
  private readonly worstCase: Int32Array;

  constructor(p: Float64Array) {
    this.p = p;
    this.mean = new Float64Array(p.length + 1);
    this.variance = new Float64Array(p.length + 1);
    this.worstCase = new Int32Array(p.length + 1);
  }

  /**
   * Adds the suffix from `start`, after all the shorter ones. Its first group has `size` units, and
   * `depths` are as `findDepths` sets them. Tests are counted beyond those of a good group, which
   * is a likely outcome, so that little cancels and tiny chances keep their digits.
   */
  add(start: number, size: number, depths: Uint16Array): void {
    const { p, mean, variance, worstCase } = this;
    const ifGood = mean[start + size]!;
    let good = 1;
    let beyond = 0;
    let squares = 0;
    let most = 0;
    for (let i = 0, next = start + 1; i < size; i++, next++) {
      const risk = p[next - 1]!;
      const depth = depths[i]!;
      const gap = mean[next]! - ifGood + depth;
      beyond += good * risk * gap;
      squares += good * risk * (variance[next]! + gap * gap);
      const longest = (depth + worstCase[next]!) | 0;
      if (longest > most) most = longest;
      good *= 1 - risk;
    }
    mean[start] = ifGood + (1 + beyond);
    variance[start] = good * variance[start + size]! + (squares - beyond * beyond);
    worstCase[start] = 1 + most;
  }

  whole(): Spread {
    return { mean: this.mean[0]!, variance: this.variance[0]!, worstCase: this.worstCase[0]! };
  }
}
