// Member m, unless it is the last, is tested alone exactly when a defective is among m and those
// after it, and is followed by a test of the rest exactly when it is defective. So a pool of k costs
// 1 + Σ_{m<k} (p_m + 1 − q_m⋯q_k).
import { complement, type Ring, sum } from "../arithmetic.js";
import type { Chain } from "../chain.js";
import { type PoolProcedure, poolProcedure } from "./pools/procedure.js";

function cost<T>(ring: Ring<T>, q: readonly T[]): T {
  let total = ring.of(1);
  let good: T = q.at(-1)!;
  for (let m = q.length - 2; m >= 0; m--) {
    good = ring.mul(good, q[m]!);
    total = sum(ring, [total, complement(ring, q[m]!), complement(ring, good)]);
  }
  return total;
}

/** By falling p, with the third lowest moved last. Of two, the lower is first. */
function arrange<Item>(pool: readonly Item[]): Item[] {
  return pool.length < 3 ? [...pool] : [...pool.slice(3).reverse(), pool[1]!, pool[0]!, pool[2]!];
}

/** Each further unit becomes the pool's last. */
function costsAsGiven(p: Float64Array, start: number, end: number, costs: Float64Array): void {
  let retests = 0;
  let alone = 0;
  for (let size = 2; size <= end - start; size++) {
    const [before, last] = [p[start + size - 2]!, p[start + size - 1]!];
    retests += before;
    alone = (alone + before) * (1 - last) + (size - 1) * last;
    costs[size] = 1 + retests + alone;
  }
}

/** From the fourth on, each further unit becomes the pool's first. */
function costsArranged(p: Float64Array, start: number, end: number, costs: Float64Array): void {
  costsAsGiven(p, start, Math.min(end, start + 2), costs);
  if (end - start < 3) return;
  let positive = p[start + 2]!;
  let total = 1;
  for (let size = 2; size <= end - start; size++) {
    const first = p[size <= 3 ? start + size - 2 : start + size - 1]!;
    positive += (1 - positive) * first;
    total += first + positive;
    if (size > 2) costs[size] = total;
  }
}

/** In state 2m, the members from m on are to be pooled. In state 2m + 1, they hold a defective. */
function chain(p: Float64Array, start: number, end: number): Chain {
  const size = end - start;
  const positive = new Array<number>(size + 1).fill(0);
  for (let m = size - 1; m >= 0; m--) positive[m] = p[start + m]! + (1 - p[start + m]!) * positive[m + 1]!;
  return {
    states: 2 * size,
    stage: (state, branch) => {
      const m = state >> 1;
      const [first, any] = [p[start + m]!, positive[m]!];
      if (state % 2 === 0) {
        branch(1 - any, 1, 2 * size);
        branch(any, 1, state + 1);
      } else if (m === size - 1) {
        branch(1, 0, 2 * size);
      } else {
        branch(any > 0 ? first / any : 1, 1, state + 1);
        branch(any > 0 ? ((1 - first) * positive[m + 1]!) / any : 0, 1, state + 2);
      }
    },
  };
}

export const sterrett: PoolProcedure<"sterrett"> = poolProcedure(
  "sterrett",
  "Members of a positive pool are tested up to the first defective, and the rest is pooled again",
  {
    cost,
    costs: (p, start, end, costs, sorted) => {
      (sorted ? costsArranged : costsAsGiven)(p, start, end, costs);
      return end - start;
    },
    arrange,
    scale: 2,
    chain,
    mostRounds: (size) => 2 * size - 1,
    retest: ({ start, end }, queue) => queue.push({ start, end, member: start }),
    afterMember: ({ start, end, member }, positive, ledger, queue) => {
      if (positive) queue.push({ start: member + 1, end });
      else if (member === end - 2) ledger.classify(end - 1, true);
      else queue.push({ start, end, member: member + 1 });
    },
  },
);
