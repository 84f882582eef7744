import type { Rounds } from "../../procedure.js";

/** The rounds from each suffix on. They are its tests, but a group of one shares the next group's round. */
export class SuffixRounds {
  private readonly p: Float64Array;
  private readonly mean: Float64Array;
  private readonly worstCase: Int32Array;
  private anyShared: boolean = false;

  constructor(p: Float64Array) {
    this.p = p;
    this.mean = new Float64Array(p.length + 1);
    this.worstCase = new Int32Array(p.length + 1);
  }

  /** Takes the same as `SuffixSpreads.add`. */
  add(start: number, size: number, depths: Uint16Array): void {
    const { p, mean, worstCase } = this;
    const shared = size === 1 && start + 1 < p.length;
    const ifGood = mean[start + size]!;
    let good = 1;
    let beyond = 0;
    let most = 0;
    for (let i = 0, next = start + 1; i < size; i++, next++) {
      beyond += good * p[next - 1]! * (mean[next]! - ifGood + depths[i]!);
      const longest = (depths[i]! + worstCase[next]!) | 0;
      if (longest > most) most = longest;
      good *= 1 - p[next - 1]!;
    }
    const own = shared ? 0 : 1;
    mean[start] = ifGood + (own + beyond);
    worstCase[start] = own + most;
    this.anyShared ||= shared;
  }

  /** Undefined if no round is shared, so that the rounds are exactly the tests. */
  whole(): Rounds | undefined {
    return this.anyShared ? { expected: this.mean[0]!, worstCase: this.worstCase[0]! } : undefined;
  }
}
