// The number of tests in a tree of pools. A pool's parts are independent only once it is known whether
// the pool holds a defective, so each count is kept apart for the two cases.
import type { Rates } from "../assay.js";
import { type Chain, distributionOf, Mixture, type Spread } from "../chain.js";
import { Total } from "../rounding.js";
import { partsOf, type Window } from "./window.js";

/** A way to describe a number of tests on an event, whose chance is part of the description. */
interface Counting<Count> {
  /** Exactly so many tests, with this chance. */
  fixed(chance: number, tests: number): Count;
  /** On one or the other of two events that exclude each other. */
  either(a: Count, b: Count): Count;
  /** The sum, on both of two independent events. */
  both(a: Count, b: Count): Count;
}

interface Moments {
  readonly weight: number;
  readonly mean: number;
  readonly variance: number;
}

const moments: Counting<Moments> = {
  fixed: (weight, mean) => ({ weight, mean, variance: 0 }),
  either: (a, b) => {
    const { weight, mean, variance } = new Mixture()
      .add(a.weight, a.mean, a.variance)
      .add(b.weight, b.mean, b.variance);
    return { weight, mean, variance };
  },
  both: (a, b) => ({ weight: a.weight * b.weight, mean: a.mean + b.mean, variance: a.variance + b.variance }),
};

/** The chance of each number of tests. */
const chances: Counting<Float64Array> = {
  fixed: (chance, tests) => new Float64Array(tests + 1).fill(chance, tests),
  either: (a, b) =>
    new Float64Array(Math.max(a.length, b.length)).map((_, tests) => (a[tests] ?? 0) + (b[tests] ?? 0)),
  both: (a, b) => {
    const sum = new Float64Array(a.length + b.length - 1);
    for (let i = 0; i < a.length; i++) {
      for (let j = 0; j < b.length; j++) sum[i + j]! += a[i]! * b[j]!;
    }
    return sum;
  },
};

/** The chance of an event, and the tests on it. */
interface Case<Count> {
  readonly chance: number;
  readonly tests: Count;
}

/** The tests of a first pool and of all below it. */
function testsOf<Count>(
  counting: Counting<Count>,
  first: Window,
  p: Float64Array,
  rates: Rates<number>,
): Count {
  const { fixed, either, both } = counting;
  const alone = (chance: number): Case<Count> => ({ chance, tests: fixed(chance, 1) });
  const tested = ({ chance, tests }: Case<Count>, positive: number, negative: number): Case<Count> => ({
    chance,
    tests: either(fixed(chance * negative, 1), both(fixed(positive, 1), tests)),
  });
  const cases = (pool: Window): Record<"good" | "defective", Case<Count>> => {
    if (pool.end - pool.start === 1)
      return { good: alone(1 - p[pool.start]!), defective: alone(p[pool.start]!) };
    let good = { chance: 1, tests: fixed(1, 0) };
    let defective = { chance: 0, tests: fixed(0, 0) };
    for (const part of partsOf(pool)) {
      const next = cases(part);
      defective = {
        chance: defective.chance + good.chance * next.defective.chance,
        tests: either(
          both(defective.tests, either(next.good.tests, next.defective.tests)),
          both(good.tests, next.defective.tests),
        ),
      };
      good = { chance: good.chance * next.good.chance, tests: both(good.tests, next.good.tests) };
    }
    return {
      good: tested(good, rates.falsePositive, 1 - rates.falsePositive),
      defective: tested(defective, rates.sensitivity, rates.falseNegative),
    };
  };
  const { good, defective } = cases(first);
  return either(good.tests, defective.tests);
}

/** The tests when every one of them is positive. */
function mostTests({ start, end, parts }: Window): number {
  if (end - start === 1) return 1;
  return 1 + (parts?.reduce((total, part) => total + mostTests(part), 0) ?? end - start);
}

export function treeSpread(pools: readonly Window[], p: Float64Array, rates: Rates<number>): Spread {
  const [mean, variance] = [new Total(), new Total()];
  let worstCase = 0;
  for (const pool of pools) {
    const tests = testsOf(moments, pool, p, rates);
    mean.add(tests.mean);
    variance.add(tests.variance);
    worstCase += mostTests(pool);
  }
  return { mean: mean.value, variance: variance.value, worstCase };
}

export function treeDistribution(
  pools: readonly Window[],
  p: Float64Array,
  rates: Rates<number>,
): Float64Array {
  const chainOf = (pool: Window): Chain => ({
    states: 1,
    stage: (_, branch) => {
      for (const [tests, chance] of testsOf(chances, pool, p, rates).entries()) branch(chance, tests, 1);
    },
  });
  return distributionOf(pools.map(chainOf));
}
