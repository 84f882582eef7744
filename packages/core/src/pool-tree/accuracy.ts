import type { Rates } from "../assay.js";
import type { Accuracy } from "../model.js";
import { Total } from "../rounding.js";
import { chanceOfPositive, partsOf, type Window } from "./window.js";

export const FAULTLESS: Accuracy = Object.freeze({
  sensitivity: 1,
  specificity: 1,
  ppv: 1,
  npv: 1,
  expectedMissed: 0,
  expectedFalsePositives: 0,
});

/** The chance that a pool is tested, and the same given that it holds a defective. */
interface Reached {
  readonly chance: number;
  readonly ifDefective: number;
}

const FIRST_ROUND: Reached = { chance: 1, ifDefective: 1 };

/** The same for the pool's parts. If the pool holds a defective, so does every pool above it. */
function belowPool(reached: Reached, positive: number, rates: Rates<number>): Reached {
  return {
    chance: rates.falsePositive * reached.chance + rates.youden * reached.ifDefective * positive,
    ifDefective: reached.ifDefective * rates.sensitivity,
  };
}

/** A unit is called defective when its own test and every pool above it are positive. */
export function accuracyOf(pools: readonly Window[], p: Float64Array, rates: Rates<number>): Accuracy {
  const [found, missed, falseAlarms, good] = [new Total(), new Total(), new Total(), new Total()];
  const visit = (pool: Window, reached: Reached): void => {
    const positive = chanceOfPositive(p, pool.start, pool.end);
    const below = belowPool(reached, positive, rates);
    if (pool.end - pool.start > 1) {
      for (const part of partsOf(pool)) visit(part, below);
      return;
    }
    found.add(positive * below.ifDefective);
    missed.add(positive * (1 - below.ifDefective));
    falseAlarms.add(rates.falsePositive * Math.max(0, reached.chance - positive * reached.ifDefective));
    good.add(1 - positive);
  };
  for (const pool of pools) visit(pool, FIRST_ROUND);
  const cleared = good.value - falseAlarms.value;
  const share = (right: number, wrong: number): number => (wrong > 0 ? right / (right + wrong) : 1);
  return {
    sensitivity: share(found.value, missed.value),
    specificity: share(cleared, falseAlarms.value),
    ppv: share(found.value, falseAlarms.value),
    npv: share(cleared, missed.value),
    expectedMissed: missed.value,
    expectedFalsePositives: falseAlarms.value,
  };
}

/**
 * A pool's test spares the tests of its members when it is rightly negative. Where that comes to less than the
 * one test that it costs, and to less than its false negatives spare, the pool is there for the sake of the misses.
 */
export function paysOnlyByMissing(pools: readonly Window[], p: Float64Array, rates: Rates<number>): boolean {
  return pools.some(({ start, end }) => {
    const positive = chanceOfPositive(p, start, end);
    const rightlyNegative = (1 - positive) * (1 - rates.falsePositive);
    return end - start > 1 && rightlyNegative < Math.min(1 / (end - start), positive * rates.falseNegative);
  });
}
