// The best tree of consecutive pools, by its plain definition.
//
// A test's price is the chance that it is made: 1 in the first round, and later the chance that every pool
// above it was positive. If a pool at depth k, with price r, holds a defective with chance P, its parts have the price
//
//     (1 − specificity)·r + (sensitivity + specificity − 1)·sensitivity^k·P,
//
// since a defective in the pool is also in the k pools above it. A plan's cost is the sum of all its prices.
import { complement, type Field, product, sum } from "../../arithmetic.js";
import type { Rates } from "../../assay.js";
import { partsOf, type Window } from "../../pool-tree/window.js";
import { cheapestCut, type Sizes } from "../cheapest-cut.js";

/** The sizes to try in cutting the positions from `from` up to `to` into pools at this depth and price. */
export type Candidates<T> = (depth: number, price: T, from: number, to: number) => Sizes;

export interface Tree<T> {
  readonly cost: T;
  readonly pools: readonly Window[];
}

/** For two or more rounds. */
export function bestTree<T>(
  field: Field<T>,
  q: readonly T[],
  rates: Rates<T>,
  rounds: number,
  candidates: Candidates<T>,
): Tree<T> {
  const { of, add, mul } = field;
  const gains = [rates.youden];
  while (gains.length < rounds) gains.push(mul(gains.at(-1)!, rates.sensitivity));

  const bestPool = (depth: number, price: T, start: number, end: number): { cost: T; pool: Window } => {
    if (end - start === 1) return { cost: price, pool: { start, end } };
    const positive = complement(field, product(field, q.slice(start, end)));
    const below = add(mul(rates.falsePositive, price), mul(gains[depth]!, positive));
    if (depth + 2 === rounds) return { cost: add(price, mul(of(end - start), below)), pool: { start, end } };
    const { cost, pools } = bestCut(depth + 1, below, start, end);
    return { cost: add(price, cost), pool: { start, end, parts: pools } };
  };

  const bestCut = (depth: number, price: T, from: number, to: number): Tree<T> => {
    const tried = new Map<string, Window>();
    const { cost, sizes } = cheapestCut(field, from, to, candidates(depth, price, from, to), (start, end) => {
      const { cost, pool } = bestPool(depth, price, start, end);
      tried.set(`${start} ${end}`, pool);
      return cost;
    });
    const pools: Window[] = [];
    for (let start = from; start < to; start += sizes[start]!) {
      pools.push(tried.get(`${start} ${start + sizes[start]!}`)!);
    }
    return { cost, pools };
  };

  return bestCut(0, of(1), 0, q.length);
}

/** The cost of given pools, which were perhaps chosen for other rates. */
export function treeCost<T>(field: Field<T>, q: readonly T[], rates: Rates<T>, first: readonly Window[]): T {
  const { add, mul } = field;
  const costOf = (pools: readonly Window[], price: T, gain: T): T =>
    sum(
      field,
      pools.map((pool) => {
        if (pool.end - pool.start === 1) return price;
        const positive = complement(field, product(field, q.slice(pool.start, pool.end)));
        const below = add(mul(rates.falsePositive, price), mul(gain, positive));
        return add(price, costOf(partsOf(pool), below, mul(gain, rates.sensitivity)));
      }),
    );
  return costOf(first, field.of(1), rates.youden);
}
