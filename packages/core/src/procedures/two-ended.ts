// Each round pairs the smallest p with the second largest. The largest stays to the end, so after
// `low` rounds the units left are `low`, `low` + 1, … and the last one: a state is `low` and their number.
import type { Ring } from "../arithmetic.js";
import { type Chain, distributionOf, type Spread } from "../chain.js";
import type { Procedure } from "../procedure.js";
import { pairCost } from "../recurrences.js";
import { type Ledger, oneAtATime, type Steps } from "../run.js";
import { pairBranches, pairRound, worstCaseOfPairs } from "./pair-round.js";

/** The position that `low` is paired with, when `left` ≥ 2 of the n units are left. */
function partner(n: number, low: number, left: number): number {
  return left === 2 ? n - 1 : low + left - 2;
}

/** A round uses up at most two units. */
function fewestLeft(n: number, low: number): number {
  return Math.max(2, n - 2 * low);
}

/** The two-ended procedure's cost on units sorted by rising p. Arguments are q's. */
export function twoEndedCost<T>(ring: Ring<T>, q: readonly T[]): T {
  const n = q.length;
  const costs = [ring.of(0), ring.of(1)];
  for (let low = n - 2; low >= 0; low--) {
    // Downwards, so that the smaller counts still hold the costs from `low` + 1.
    for (let left = n - low; left >= fewestLeft(n, low); left--) {
      costs[left] = pairCost(ring, q[low]!, q[partner(n, low, left)]!, costs[left - 1]!, costs[left - 2]!);
    }
  }
  return costs[n]!;
}

/** The same loop on typed arrays, with the variance. */
function spread(p: Float64Array): Spread {
  const n = p.length;
  const mean = new Float64Array(n + 1);
  const variance = new Float64Array(n + 1);
  mean[1] = 1;
  for (let low = n - 2; low >= 0; low--) {
    const p1 = p[low]!;
    const fewest = fewestLeft(n, low);
    for (let left = n - low; left >= fewest; left--) {
      const p2 = p[partner(n, low, left)]!;
      const ifGood = 1 + p2 + mean[left - 2]!;
      const gap = 2 + mean[left - 1]! - ifGood;
      mean[left] = ifGood + p1 * gap;
      variance[left] =
        p1 * variance[left - 1]! + (1 - p1) * (variance[left - 2]! + p2 * (1 - p2) + p1 * gap * gap);
    }
  }
  return { mean: mean[n]!, variance: variance[n]!, worstCase: worstCaseOfPairs(n) };
}

function chain(p: Float64Array): Chain {
  const n = p.length;
  const states = n * n;
  const state = (low: number, left: number): number => (left === 0 ? states : low * n + n - left);
  return {
    states,
    stage: (at, branch) => {
      const [low, left] = [Math.floor(at / n), n - (at % n)];
      if (left === 1) return branch(1, 1, states);
      const other = partner(n, low, left);
      pairBranches(p[low]!, p[other]!, state(low + 1, left - 1), state(low + 1, left - 2), branch);
    },
  };
}

function* steps(n: number, ledger: Ledger): Steps {
  let left = n;
  for (let low = 0; left >= 2; low++) {
    left -= (yield* pairRound(ledger, [low, partner(n, low, left)], low)) ? 1 : 2;
  }
  if (left === 1) ledger.classify(n - 1, yield [n - 1]);
}

export const twoEnded: Procedure<"two-ended"> = {
  name: "two-ended",
  description: "The best way to test in pairs: the lowest risk with the second highest",
  largestSize: 20_000,
  choosesOrder: true,
  needsPairs: true,
  cost: twoEndedCost,
  solve: ({ p }) => ({
    spread: () => spread(p),
    distribution: () => distributionOf([chain(p)]),
    walk: (ledger) => oneAtATime(steps(p.length, ledger)),
  }),
};
