import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cost, Fraction, floats, fractions, ImpossibleResultError, plan } from "../../index.js";
import { nearestFloat } from "../../rounding.js";
import { playWithErrors } from "../../testing/errors.js";
import { caps, exact, planInFloats, risks, scrambled } from "../../testing/inputs.js";

const ERRORS = { sensitivity: 0.95, specificity: 0.99 };
const assays = fc.constantFrom(
  {},
  ERRORS,
  { sensitivity: 0.6 },
  { specificity: 0.7 },
  { sensitivity: 0.9, poolSensitivity: 0.7, specificity: 0.8 },
  { sensitivity: 0.8, specificity: 0.5 },
);
const rounds = fc.integer({ min: 1, max: 4 });
const equal = (n, p) => new Array(n).fill(p);
const sizes = (pools) => pools.map(({ units }) => units.length);

describe("binGroup2 1.3.1's values", () => {
  const L = [0.005, 0.005, 0.01, 0.01, 0.02, 0.02, 0.03, 0.05, 0.08, 0.12, 0.2, 0.35];
  const FAULTLESS = { sensitivity: 1, specificity: 1 };
  test.each([
    [
      equal(11, 0.01),
      2,
      { sensitivity: 0.99, specificity: 0.99 },
      [11],
      equal(11, 1),
      [2.238254, 0.9801, 0.998963, 0.90518, 0.999799],
    ],
    [equal(8, 0.02), 2, ERRORS, [8], equal(8, 1), [2.202262, 0.9025, 0.99866, 0.932199, 0.998011]],
    [equal(16, 0.02), 3, ERRORS, [16], [4, 4, 4, 4], [3.230865, 0.857375, 0.999449, 0.969486, 0.997096]],
    [equal(16, 0.02), 3, FAULTLESS, [16], [4, 4, 4, 4], [3.346919, 1, 1, 1, 1]],
    [L, 2, ERRORS, [8, 3, 1], equal(8, 1), [5.165783, 0.920972, 0.997934, 0.973077, 0.99362]],
    [L.slice(0, 10), 3, FAULTLESS, [10], [5, 3, 1, 1], [2.755246, 1, 1, 1, 1]],
  ])("row %#", (p, rounds, assay, first, second, values) => {
    for (const name of rounds === 2 ? ["dorfman", "hierarchical"] : ["hierarchical"]) {
      const planned = plan(name, p, { rounds, ...assay });
      const { sensitivity, specificity, ppv, npv } = planned.accuracy();
      expect([sizes(planned.pools()), sizes(planned.pools()[0].parts)]).toEqual([first, second]);
      expect([planned.expectedTests, sensitivity, specificity, ppv, npv]).toEqual(
        values.map((x) => expect.closeTo(x, 6)),
      );
    }
  });

  test("with dilution", () => {
    const assay = { sensitivity: 0.98, poolSensitivity: 0.85, specificity: 0.99 };
    const planned = plan("dorfman", equal(10, 0.01), { onePool: true, ...assay });
    const { sensitivity, specificity } = planned.accuracy();
    expect([planned.expectedTests, sensitivity, specificity]).toEqual(
      [1.90319057, 0.833, 0.9991735449].map((x) => expect.closeTo(x, 8)),
    );
    expect(() => plan("dorfman", [0.1], { ...assay, poolSensitivity: 0.99 })).toThrow("can only lower it");
    expect(() => plan("sterrett", [0.1], { poolSensitivity: 0.9 })).toThrow("only if no test errs");
  });

  test.each(["dorfman", "hierarchical"])("%s in pools of exactly five", (name) => {
    expect(plan(name, equal(20, 0.07), { rounds: 2, poolSize: 5 }).expectedTests).toBeCloseTo(10.086233, 6);
    expect(sizes(plan(name, equal(203, 0.07), { poolSize: 100 }).pools())).toEqual([100, 100, 3]);
  });
});

/** Every way to cut a list into consecutive pools. */
function cuts(units) {
  if (units.length === 0) return [[]];
  return units.flatMap((_, last) =>
    cuts(units.slice(last + 1)).map((rest) => [units.slice(0, last + 1), ...rest]),
  );
}

/** Every partition of a list. */
function partitions([first, ...others]) {
  if (first === undefined) return [[]];
  return partitions(others).flatMap((rest) => [
    [[first], ...rest],
    ...rest.map((pool, at) => rest.with(at, [first, ...pool])),
  ]);
}

/** The fewest expected tests over all trees. A test's chance is summed over the true states, with no recurrence. */
function bestOver(splits, p, { rounds, maxPool = p.length, sensitivity = 1, specificity = 1 }) {
  const states = Array.from({ length: 2 ** p.length }, (_, state) =>
    p.reduce((chance, x, unit) => chance * ((state >> unit) & 1 ? x : 1 - x), 1),
  );
  const best = (units, weights, roundsLeft, mustCut) => {
    const reached = weights.reduce((a, b) => a + b);
    const poolCost = (pool) => {
      if (pool.length === 1) return reached;
      if (roundsLeft === 1 || pool.length > maxPool) return Number.POSITIVE_INFINITY;
      const positive = weights.map(
        (weight, state) =>
          weight * (pool.some((unit) => (state >> unit) & 1) ? sensitivity : 1 - specificity),
      );
      return reached + best(pool, positive, roundsLeft - 1, true);
    };
    const allowed = splits(units).filter((pools) => !mustCut || pools.length > 1);
    return Math.min(...allowed.map((pools) => pools.reduce((total, pool) => total + poolCost(pool), 0)));
  };
  return best([...p.keys()], states, rounds, false);
}

describe("the best plan", () => {
  test("is the best of all trees of consecutive pools, for an assay that misses nothing", () => {
    fc.assert(
      fc.property(risks(6), rounds, caps, assays, fc.boolean(), (p, rounds, maxPool, assay, keepOrder) => {
        const options = { rounds, maxPool, keepOrder, specificity: assay.specificity };
        const best = bestOver(cuts, keepOrder ? p : p.toSorted((a, b) => a - b), options);
        const missingNothing = plan("hierarchical", p, options);
        expect(missingNothing.expectedTests).toBeCloseTo(best, 12);
        expect(plan("hierarchical", p, { ...options, ...assay }).pools()).toEqual(missingNothing.pools());
      }),
      { numRuns: 100 },
    );
  });

  test("is the best of all partitions in two rounds without errors, and never beats them", () => {
    fc.assert(
      fc.property(risks(5), rounds, assays, (p, rounds, { specificity }) => {
        const assay = { specificity };
        const best = bestOver(partitions, p, { rounds, ...assay });
        expect(plan("hierarchical", p, { rounds, ...assay }).expectedTests).toBeGreaterThan(best - 1e-12);
        expect(plan("hierarchical", p, { rounds: 2 }).expectedTests).toBeCloseTo(
          bestOver(partitions, p, { rounds: 2 }),
          12,
        );
      }),
      { numRuns: 40 },
    );
  });

  test("in three rounds can be beaten by pools that are not consecutive", () => {
    const p = [0.02, 0.15, 0.15, 0.15, 0.15, 0.25];
    expect(plan("hierarchical", p).expectedTests).toBeCloseTo(4.250225, 12);
    expect(bestOver(partitions, p, { rounds: 3 })).toBeCloseTo(4.242125, 12);
  });

  test("is found exactly, with the ties and near ties that floats cannot decide", () => {
    fc.assert(
      fc.property(risks(8), rounds, caps, assays, (p, rounds, maxPool, assay) => {
        const options = { rounds, maxPool, ...assay };
        expect(plan("hierarchical", p, options).exact().toFraction()).toBe(
          cost(fractions, "hierarchical", exact(p), options).toFraction(),
        );
      }),
      { numRuns: 40 },
    );
    // Two units are worth pooling below 1 − 1/√2 = 0.292893218813452475599155…
    const first = (p) => plan("hierarchical", [p, p]).start().next();
    expect([first("0.292893218813452475599"), first("0.292893218813452475600")]).toEqual([[0, 1], [0]]);
  });

  test.each([
    [2, 70],
    [3, 36],
    [4, 18],
  ])("in %i rounds is not lost by the bounds of the fast search", (rounds, n) => {
    const cap = fc.option(fc.integer({ min: 2, max: 20 }), { nil: undefined, freq: 2 });
    fc.assert(
      fc.property(risks(n, n / 2), cap, assays, fc.boolean(), (p, maxPool, assay, keepOrder) => {
        // Floats may break a tie otherwise, which changes no cost that was minimised.
        const options = { rounds, maxPool, keepOrder, ...assay, missesSave: true };
        expect(planInFloats("hierarchical", p, options).expectedTests).toBeCloseTo(
          cost(floats, "hierarchical", p, options),
          10,
        );
      }),
      { numRuns: 40 },
    );
  });

  test("in two rounds is Dorfman's, and each further round costs no more", () => {
    const p = scrambled(3000, 0.002, 0.3);
    const costs = [1, 2, 3, 4].map((rounds) => plan("hierarchical", p, { rounds }).expectedTests);
    expect(costs[1]).toBeCloseTo(plan("dorfman", p).expectedTests, 8);
    expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  });
});

describe("with tests that err", () => {
  function expectAgreement(planned, p, { sensitivity = 1, specificity = 1, poolSensitivity = sensitivity }) {
    const all = playWithErrors(
      planned,
      exact(p),
      new Fraction(String(sensitivity)),
      new Fraction(String(specificity)),
      new Fraction(String(poolSensitivity)),
    );
    const near = (x) => expect.closeTo(nearestFloat(x), 11);
    expect(planned.exact().toFraction()).toBe(all.mean.toFraction());
    expect(planned.spread()).toEqual({
      variance: near(all.variance),
      worstCase: all.distribution.length - 1,
    });
    expect([...planned.distribution()]).toEqual(all.distribution.map(near));
    expect(planned.accuracy()).toEqual(
      Object.fromEntries(Object.entries(all.accuracy).map(([name, x]) => [name, near(x)])),
    );
  }

  test.each(["individual", "dorfman", "hierarchical"])(
    "%s does what it states on all true states and all errors",
    (name) => {
      const p = fc.array(fc.constantFrom(0.01, 0.03, 0.1, 0.25, 0.6), {
        minLength: 1,
        maxLength: 5,
        size: "max",
      });
      fc.assert(
        fc.property(p, assays, fc.constantFrom(2, 3, 4), (p, assay, rounds) => {
          const options = { sensitivity: 1, ...assay, rounds };
          expectAgreement(plan(name, p, options), p, options);
        }),
        { numRuns: 20 },
      );
    },
  );

  test("so does a plan of four full rounds, and a wrong rate is noticed", () => {
    const p = [0.001, 0.001, 0.002, 0.02, 0.1];
    const planned = plan("hierarchical", p, { rounds: 4, ...ERRORS });
    expect(planned.worstCaseRounds()).toBe(4);
    expectAgreement(planned, p, ERRORS);
    expect(() => expectAgreement(planned, p, { ...ERRORS, specificity: 0.98 })).toThrow();
  });

  test("a positive pool whose parts are all negative is discordant; without errors it cannot happen", () => {
    const results = [true, true, false, false, true, false, false, false, false, false, false, false, true];
    const run = plan("hierarchical", equal(16, 0.02), ERRORS).start();
    for (const positive of results) run.record(positive);
    const units = [...new Array(16).keys()];
    expect(units.filter((unit) => run.discordant(unit))).toEqual([0, 1, 2, 3]);
    expect(units.filter((unit) => run.state(unit) !== "good")).toEqual([15]);

    const strict = plan("hierarchical", equal(16, 0.02)).start();
    for (const positive of [true, false, false, false]) strict.record(positive);
    expect(() => strict.record(false)).toThrow(ImpossibleResultError);
    expect([strict.testsDone, strict.next()]).toEqual([4, [12, 13, 14, 15]]);
  });

  test("no pool is made for the sake of the misses", () => {
    const largest = (options) => Math.max(...sizes(plan("hierarchical", equal(30, 0.15), options).pools()));
    expect(largest({ sensitivity: 0.95 })).toBe(largest({}));
    expect(largest({})).toBeLessThan(6);
    expect(largest({ sensitivity: 0.95, missesSave: true })).toBe(30);
  });
});

test.each(["dorfman", "modified-dorfman", "hierarchical", "sterrett"])(
  "%s costs the caller's own pools as if each were planned apart",
  (name) => {
    for (const n of [9, 300]) {
      const p = scrambled(n, 0.01, 0.3);
      const pools = p.map((_, unit) => (unit < 2 ? "" : `P${unit % Math.ceil(n / 5)}`));
      const members = [...new Set(pools.slice(2))].map((pool) =>
        [...p.keys()].filter((unit) => pools[unit] === pool),
      );
      const apart = members.map(
        (units) =>
          plan(
            name,
            units.map((unit) => p[unit]),
            { onePool: true },
          ).expectedTests,
      );
      const planned = plan(name, p, { pools });
      expect(planned.expectedTests).toBeCloseTo(
        apart.reduce((a, b) => a + b, 2),
        9,
      );
      expect(cost(floats, name, p, { pools })).toBeCloseTo(planned.expectedTests, 9);
      expect(
        planned
          .start()
          .batch()
          .map((pool) => pool.toSorted((a, b) => a - b)),
      ).toEqual([[0], [1], ...members]);
      expect(() => plan(name, p, { pools, maxPool: 2 })).toThrow("the largest pool is 2");
    }
  },
);

test("the tree of pools names units, not positions, and only where the plan is such a tree", () => {
  const single = (unit) => ({ units: [unit], parts: [] });
  expect(plan("dorfman", [0.9, 0.02, 0.01]).pools()).toEqual([
    { units: [2, 1], parts: [single(2), single(1)] },
    single(0),
  ]);
  expect(plan("individual", [0.2, 0.1]).pools()).toEqual([single(1), single(0)]);
  expect([plan("sterrett", [0.1, 0.1]).pools(), plan("dorfman", [0.1]).accuracy()]).toEqual([null, null]);
});
