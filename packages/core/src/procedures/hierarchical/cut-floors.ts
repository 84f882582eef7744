// Lower bounds, in constant time, on the cheapest cut of any window at any price.
//
// Let G[i] be the cheapest cut of all the units from i on. One way to cut them is to cut the window from i to j
// first, so that window costs at least G[i] − G[j]. G is worked out for a ladder of prices. Between two rungs, the
// straight line is a lower bound, since a cheapest cut is a minimum of linear functions of the price.

/** Rung m has the price 2^(−m/2). Below the last rung is the price 0, at which no cut costs less than 0. */
const RUNGS: number = 31;
const PRICES: Float64Array = Float64Array.from({ length: RUNGS + 1 }, (_, m) =>
  m < RUNGS ? 2 ** (-m / 2) : 0,
);
/** Covers the rounding in G. */
const SHRINK: number = 1 - 1e-12;

export class CutFloors {
  private readonly suffixCosts: (price: number) => Float64Array;
  private readonly rungs: (Float64Array | undefined)[] = new Array(RUNGS);

  /** `suffixCosts` gives G at a price. It is asked only for the rungs that are needed. */
  constructor(suffixCosts: (price: number) => Float64Array) {
    this.suffixCosts = suffixCosts;
  }

  /** For a price from 0 to 1. */
  at(price: number, from: number, to: number): number {
    const rung = Math.min(RUNGS - 1, Math.max(0, Math.clz32(price * price * 2 ** 31) - 1));
    const share = (price - PRICES[rung + 1]!) / (PRICES[rung]! - PRICES[rung + 1]!);
    const lower = rung + 1 < RUNGS ? this.onRung(rung + 1, from, to) : 0;
    return share * this.onRung(rung, from, to) + (1 - share) * lower;
  }

  private onRung(rung: number, from: number, to: number): number {
    let costs = this.rungs[rung];
    if (!costs) {
      costs = this.suffixCosts(PRICES[rung]!);
      this.rungs[rung] = costs;
    }
    return costs[from]! * SHRINK - costs[to]!;
  }
}
