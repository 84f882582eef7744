import { type Assay, type Rates, roundedRates, undiluted } from "../assay.js";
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

/** Goes through every test of a plan, with the chances that it is made. */
function eachTest(
  pools: readonly Window[],
  p: Float64Array,
  rates: Rates<number>,
  visit: (pool: Window, reached: Reached, positive: number) => void,
  reached: Reached = FIRST_ROUND,
): void {
  for (const pool of pools) {
    const positive = chanceOfPositive(p, pool.start, pool.end);
    visit(pool, reached, positive);
    if (!isAlone(pool)) eachTest(partsOf(pool), p, rates, visit, belowPool(reached, positive, rates));
  }
}

function isAlone({ start, end }: Window): boolean {
  return end - start === 1;
}

/** The chance that a test is made of a pool that holds no defective, and is positive. */
function falseAlarm(reached: Reached, positive: number, { falsePositive }: Rates<number>): number {
  return falsePositive * Math.max(0, reached.chance - positive * reached.ifDefective);
}

/** A unit is called defective when its own test and every pool above it are positive. */
export function accuracyOf(pools: readonly Window[], p: Float64Array, assay: Assay): Accuracy {
  const [rates, alone] = [roundedRates(assay), roundedRates(undiluted(assay))];
  const [found, missed, falseAlarms, good] = [new Total(), new Total(), new Total(), new Total()];
  eachTest(pools, p, rates, (pool, reached, positive) => {
    if (!isAlone(pool)) return;
    const isFound = reached.ifDefective * alone.sensitivity;
    found.add(positive * isFound);
    missed.add(positive * (1 - isFound));
    falseAlarms.add(falseAlarm(reached, positive, rates));
    good.add(1 - positive);
  });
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

/** When a positive pool's parts are all negative, each member that was not itself a part takes one more test. */
export function expectedRetests(pools: readonly Window[], p: Float64Array, assay: Assay): number {
  const [rates, alone] = [roundedRates(assay), roundedRates(undiluted(assay))];
  const retests = new Total();
  eachTest(pools, p, rates, ({ parts = [] }, reached, positive) => {
    // The chance that the parts so far are negative: if none holds a defective, and jointly with one that does.
    let [ifGood, allGood, withDefective, members] = [1, 1, 0, 0];
    for (const part of parts) {
      const holds = chanceOfPositive(p, part.start, part.end);
      const missed = holds * (isAlone(part) ? alone : rates).falseNegative;
      const cleared = (1 - holds) * (1 - rates.falsePositive);
      withDefective = withDefective * (missed + cleared) + allGood * missed;
      allGood *= cleared;
      ifGood *= 1 - rates.falsePositive;
      if (!isAlone(part)) members += part.end - part.start;
    }
    const unexplained =
      falseAlarm(reached, positive, rates) * ifGood + reached.ifDefective * rates.sensitivity * withDefective;
    retests.add(members * unexplained);
  });
  return retests.value;
}
