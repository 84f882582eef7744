import fc from "fast-check";
import { expect, test } from "vitest";
import { estimatePrevalence, suitablePools } from "../index.js";

const pools = (...rows) => rows.map(([positive, tested, size]) => ({ size, tested, positive }));
const MIXED = pools([1, 10, 5], [2, 20, 10], [3, 8, 50]);
const ERRORS = { sensitivity: 0.95, specificity: 0.99 };

// From the R package PooledInfRate 1.6, but for the interval with errors, which is from a separate program.
test.each([
  [MIXED, {}, [0.0107414112, 0.0104482067, 0.0047801238, 0.0219074948]],
  [MIXED, ERRORS, [0.0106616184, 0.0103158849, 0.0042585132, 0.023082919]],
  [pools([1, 3, 6], [10, 30, 8]), {}, [0.0505435891, 0.0497497816, 0.0277563687, 0.0857373438]],
])("published values %#", (counts, options, expected) => {
  const { mle, estimate, low, high, warning } = estimatePrevalence(counts, options);
  for (const [at, value] of [mle, estimate, low, high].entries()) expect(value).toBeCloseTo(expected[at], 9);
  expect(warning).toBeUndefined();
});

test("pools of one size give Burrows's estimate and Wilson's interval, also when none or all are positive", () => {
  const whole = (min, max) => fc.integer({ min, max });
  const levels = fc.constantFrom([0.95, 1.959963984540054], [0.99, 2.5758293035489]);
  fc.assert(
    fc.property(whole(1, 500), whole(1, 100_000), whole(0, 10), levels, (size, n, tenths, [level, z]) => {
      const x = Math.round((n * tenths) / 10);
      const ofSample = (share) => 1 - (1 - share) ** (1 / size);
      const wilson = (sign) =>
        (x + (z * z) / 2 + sign * z * Math.sqrt((x * (n - x)) / n + (z * z) / 4)) / (n + z * z);
      const found = estimatePrevalence(pools([x, n, size]), { level });
      expect(found.mle).toBeCloseTo(ofSample(x / n), 9);
      expect(found.estimate).toBeCloseTo(ofSample(x / (n + (size - 1) / (2 * size))), 9);
      expect(found.low).toBeCloseTo(ofSample(wilson(-1)), 9);
      expect(found.high).toBeCloseTo(x === n ? 1 : ofSample(wilson(1)), 9);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("the ends are exact, and pools that say little get a warning", () => {
  const none = estimatePrevalence(pools([0, 20, 50]));
  expect(none).toMatchObject({ mle: 0, estimate: 0, low: 0, high: expect.closeTo(0.0035077, 7) });
  for (const options of [{}, ERRORS]) {
    for (const tested of [5, 5000]) {
      const all = estimatePrevalence(pools([tested, tested, 50]), options);
      expect(all).toMatchObject({ mle: 1, high: 1, warning: expect.stringContaining("too large") });
      expect([all.low > 0, all.low < 0.2]).toEqual([true, true]);
    }
  }
  const tooFew = estimatePrevalence(pools([0, 2000, 10]), ERRORS);
  expect([tooFew.estimate, tooFew.high > 0, tooFew.warning]).toEqual([
    0,
    true,
    expect.stringContaining("specificity"),
  ]);
  expect(estimatePrevalence(pools([1, 1, 1], [50, 1000, 50]), ERRORS).high).toBeLessThan(0.01);
});

test("no prevalence is likelier than the maximum, even with several peaks", () => {
  const row = fc.tuple(fc.nat(30), fc.nat(30), fc.constantFrom(1, 2, 10, 100, 1000));
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 4 }), (rows) => {
      const counts = pools(...rows.map(([yes, no, size]) => [yes, yes + no + 1, size]));
      const logLikelihood = (p) =>
        counts.reduce((sum, { size, tested, positive }) => {
          const chance = (size > 1 ? 0.8 : 0.9) * (1 - (1 - p) ** size) + 0.05 * (1 - p) ** size;
          return sum + positive * Math.log(chance) + (tested - positive) * Math.log(1 - chance);
        }, 0);
      const { mle, low, high } = estimatePrevalence(counts, {
        sensitivity: 0.9,
        poolSensitivity: 0.8,
        specificity: 0.95,
      });
      const tried = Array.from({ length: 400 }, (_, at) => logLikelihood(0.96 ** at));
      expect(logLikelihood(mle)).toBeGreaterThan(Math.max(...tried) - 1e-6);
      expect([low <= mle, mle <= high, low < high]).toEqual([true, true, true]);
    }),
    { seed: 2, numRuns: 200 },
  );
});

test.each([
  [0.005, {}],
  [0.03, {}],
  [0.02, ERRORS],
])(
  "in simulated surveys at %f, the interval covers about 95 in 100, and Firth's estimate shows no bias",
  (p, options) => {
    const { sensitivity = 1, specificity = 1 } = options;
    let state = 2026;
    const random = () => {
      state = (state * 48_271) % 2_147_483_647;
      return state / 2_147_483_647;
    };
    const isPositive = (size) => random() < (random() < (1 - p) ** size ? 1 - specificity : sensitivity);
    const survey = () =>
      [5, 10, 25, 50].flatMap((size) => pools([Array(12).fill(size).filter(isPositive).length, 12, size]));
    const found = Array.from({ length: 2000 }, () => estimatePrevalence(survey(), options));
    const mean = (of) => found.reduce((sum, each) => sum + of(each), 0) / found.length;
    expect(Math.abs(mean(({ low, high }) => low <= p && p <= high) - 0.95)).toBeLessThan(0.02);
    const standardError = Math.sqrt(mean(({ estimate }) => (estimate - p) ** 2) / found.length);
    expect(Math.abs(mean(({ estimate }) => estimate) - p)).toBeLessThan(3 * standardError);
  },
);

test("at 2%, Dorfman's pools hold 8, and a test tells most at about 1.59 / p", () => {
  expect(suitablePools(estimatePrevalence(pools([20, 1000, 1])))).toMatchObject({
    toFind: 8,
    toEstimate: 79,
  });
});

test.each([
  [[], {}, /nothing to estimate/],
  [pools([3, 2, 5]), {}, /no more positive than tested/],
  [MIXED, { sensitivity: 95 }, /write 0.95/],
  [MIXED, { sensitivity: 0.4, specificity: 0.6 }, /no better than a guess/],
  [MIXED, { level: 1 }, /level/],
])("bad input %# is refused", (counts, options, message) => {
  expect(() => estimatePrevalence(counts, options)).toThrow(message);
});
