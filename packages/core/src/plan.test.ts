import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  compareProcedures,
  cost,
  Fraction,
  floats,
  fractions,
  InputError,
  PlanError,
  plan,
  procedures,
} from "./index.js";
import { PROCEDURES } from "./procedures/list.js";
import { nearestFloat } from "./rounding.js";
import { exact, planInFloats, risks, scrambled } from "./testing/inputs.js";
import { play, playAll } from "./testing/outcomes.js";

function expectNear(actual, expected, relative = 1e-9) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(relative * Math.abs(expected) + 1e-25);
}

function expectAgreement(planned, p, { maxPool = p.length }) {
  const all = playAll(planned, exact(p));
  expect([...planned.order].sort()).toEqual(p.map((_, unit) => unit));
  expect(all.largestPool).toBeLessThanOrEqual(maxPool);
  expectNear(planned.expectedTests, nearestFloat(all.mean), 1e-14);
  expectNear(planned.spread().variance, nearestFloat(all.variance));
  expect(planned.spread().worstCase).toBe(all.distribution.length - 1);
  expect(planned.distribution()).toHaveLength(all.distribution.length);
  planned.distribution().forEach((chance, tests) => {
    expect(chance).toBeCloseTo(nearestFloat(all.distribution[tests]), 14);
  });
  const { kind, count } = planned.rounds();
  expectNear(count, kind === "most" ? all.mostRounds : nearestFloat(all.meanRounds), 1e-13);
  expect(planned.worstCaseRounds()).toBe(all.mostRounds);
  return all.mean;
}

function optionsOf({ needsPairs, takesPoolSize }) {
  const caps = [{}, { maxPool: 2 }, { maxPool: 3 }, ...(needsPairs ? [] : [{ maxPool: 1 }])];
  const pooling = [...caps, ...(takesPoolSize ? [{ onePool: true }, { poolSize: 3 }] : [])];
  return pooling.flatMap((options) => [options, { ...options, keepOrder: true }]);
}

describe.each(PROCEDURES)("$name", (procedure) => {
  const { name } = procedure;
  const small = name === "unrestricted";

  test.each(optionsOf(procedure))("does what it states on all outcomes, with %j", (options) => {
    fc.assert(
      fc.property(risks(small ? 4 : 7), (p) => {
        const best = cost(fractions, name, exact(p), options);
        const planned = plan(name, p, options);
        expect(planned.exact().toFraction()).toBe(best.toFraction());
        expect(expectAgreement(planned, p, options).toFraction()).toBe(best.toFraction());
        expectNear(
          nearestFloat(expectAgreement(planInFloats(name, p, options), p, options)),
          nearestFloat(best),
          1e-13,
        );
        expectNear(cost(floats, name, p, options), nearestFloat(best), 1e-13);
      }),
      { numRuns: 20 },
    );
  });

  test("takes one unit and two", () => {
    expect(plan(name, [0.2]).exact().toFraction()).toBe("1");
    expectAgreement(plan(name, [0.2, 0.1]), [0.2, 0.1], {});
    expect(cost(floats, name, [])).toBe(0);
  });

  test("takes probabilities that round to 0 and to 1", () => {
    const p = ["1e-400", "0.99999999999999999999", "2e-400", "0.1", "0.999999999999999999999"];
    const planned = plan(name, p);
    const all = playAll(planned, exact(p));
    expect(planned.exact().equals(all.mean)).toBe(true);
    expect(planned.spread().variance).toBeCloseTo(nearestFloat(all.variance), 12);
    expect(planned.spread().worstCase).toBe(all.distribution.length - 1);
  });

  test("runs when there are too many digits for an exact cost", () => {
    const p = [1, 2, 3, 4, 5].map((k) => `0.${k}${"7".repeat(900)}`);
    const planned = plan(name, p);
    expect(() => planned.exact()).toThrow(/4,000 digits/);
    expectNear(planned.expectedTests, playAll(planned, exact(p.map(Number))).mean.valueOf());
  });

  test("keeps two runs of one plan apart", () => {
    const planned = plan(name, [0.01, 0.02, 0.03]);
    const [first, second] = [planned.start(), planned.start()];
    const before = second.batch();
    while (first.next()) first.record(true);
    expect([second.batch(), second.testsDone, second.state(0)]).toEqual([before, 0, undefined]);
  });

  test("says after which test the run ended", () => {
    const run = plan(name, [0.5, 0.5]).start();
    while (run.next()) run.record(true);
    expect(run.batch()).toEqual([]);
    expect(() => run.record(false)).toThrow(`The run ended after test ${run.testsDone},`);
  });
});

describe.each(procedures.filter(({ largestSize }) => largestSize > 1000))(
  "$name on long lists",
  ({ name }) => {
    const orders = [false, true];

    test.each(orders)("has a distribution with its mean and variance (keepOrder: %s)", (keepOrder) => {
      const planned = plan(name, scrambled(400, 0.001, 0.5), { keepOrder });
      const moment = (f) =>
        planned.distribution().reduce((total, chance, tests) => total + chance * f(tests), 0);
      expectNear(
        moment(() => 1),
        1,
      );
      expectNear(
        moment((tests) => tests),
        planned.expectedTests,
      );
      expectNear(
        moment((tests) => (tests - planned.expectedTests) ** 2),
        planned.spread().variance,
      );
    });

    test.each(orders)("runs within five deviations of its mean (keepOrder: %s)", (keepOrder) => {
      const p = scrambled(15_000, 0.005, 0.095);
      const planned = plan(name, p, { keepOrder });
      const draws = fc.sample(fc.noBias(fc.nat(999_999)), p.length);
      const { pools } = play(
        planned,
        p.map((x, unit) => draws[unit] < x * 1e6),
      );
      expect(Math.abs(pools.length - planned.expectedTests)).toBeLessThanOrEqual(
        5 * Math.sqrt(planned.spread().variance),
      );
      expect(planned.distribution()).toBeNull();
      expect(() => planned.exact()).toThrow(/at most 200 units, and there are 15,000/);
    });
  },
);

test.each(procedures.filter(({ choosesOrder }) => choosesOrder))(
  "keepOrder changes nothing for $name",
  ({ name }) => {
    const p = [0.36, 0.02, 0.33, 0.3, 0.1];
    const summary = (planned) => [planned.exact().toFraction(), [...planned.order], planned.start().next()];
    const { plans } = compareProcedures(p, { keepOrder: true });
    expect(summary(plan(name, p, { keepOrder: true }))).toEqual(summary(plan(name, p)));
    expect(summary(plans.find(({ procedure }) => procedure === name))).toEqual(summary(plan(name, p)));
  },
);

describe("exact decisions", () => {
  // (3 − √5)/2 = 0.381966011250105151795413…, and 1 − 1/√2 = 0.292893218813452475599155…
  test.each(["ordered-nested", "modified-dorfman", "sterrett", "nested", "unrestricted"])(
    "%s tells the two sides of Ungar's cut-off apart, though they are one float",
    (name) => {
      const [below, above] = ["0.381966011250105151795", "0.381966011250105151796"];
      expect(Number(below)).toBe(Number(above));
      expect(plan(name, [below, below]).start().next()).toHaveLength(2);
      expect(plan(name, [below, below]).exact().lt(2)).toBe(true);
      expect(plan(name, [above, above]).start().next()).toHaveLength(1);
    },
  );

  test.each(["ordered-nested", "nested"])("%s tells the two sides of the lower end apart", (name) => {
    const first = (p) => plan(name, [p, p, p]).start().next();
    expect(first("0.292893218813452475599")).toHaveLength(3);
    expect(first("0.292893218813452475600")).toHaveLength(2);
  });

  test("a positive pair retests the exactly smaller p", () => {
    const run = plan("pairwise", ["0.30000000000000000001", "0.3"], { keepOrder: true }).start();
    run.record(true);
    expect(run.next()).toEqual([1]);
  });
});

describe("rounds", () => {
  test.each(["ordered-nested", "nested", "unrestricted"])("five single tests of %s are one round", (name) => {
    const planned = plan(name, [0.4, 0.5, 0.6, 0.7, 0.8]);
    expect([planned.rounds().count, planned.worstCaseRounds()]).toEqual([1, 1]);
    expect(planned.start().batch()).toEqual([[0], [1], [2], [3], [4]]);
  });

  test("single tests share a round with the pool after them, but not with the one before", () => {
    const run = plan("ordered-nested", [0.9, 0.9, 0.01, 0.01, 0.9], { keepOrder: true, maxPool: 2 }).start();
    expect(run.batch()).toEqual([[0], [1], [2, 3]]);
  });
});

test.each(procedures)("$name says which defectives have no positive test of their own", ({ name }) => {
  const planned = plan(name, [0.02, 0.02, 0.02, 0.02]);
  for (let outcome = 0; outcome < 16; outcome++) {
    const defective = [0, 1, 2, 3].map((unit) => Boolean((outcome >> unit) & 1));
    const { pools, run } = play(planned, defective);
    const testedAlone = (unit) => pools.some((pool) => String(pool) === String(unit));
    expect(defective.map((_, unit) => run.inferred(unit))).toEqual(
      defective.map((bad, unit) => bad && !testedAlone(unit)),
    );
  }
});

describe("the check on all outcomes", () => {
  const honest = plan("dorfman", [0.1, 0.2]);
  test("rejects a wrong mean", () => {
    expect(() => expectAgreement({ ...honest, expectedTests: 1.57 }, [0.1, 0.2], {})).toThrow();
  });
  test("rejects a run that misreads its results", () => {
    const start = () => Object.assign(honest.start(), { state: () => undefined });
    expect(() => playAll({ ...honest, start }, exact([0.1, 0.2]))).toThrow(/ends as undefined/);
  });
});

describe("refusals", () => {
  const equal = (n, p) => new Array(n).fill(p);
  const cap = { kind: "needs-cap", option: "maxPool" };
  const bad = (option) => ({ kind: "bad-option", option });
  const pooling = ["dorfman", "modified-dorfman", "hierarchical", "sterrett"];
  const testAlone = ["individual", "dorfman", "hierarchical"];
  test.each([
    ["sterret", [0.1], {}, /no procedure "sterret"/, { alternatives: procedures.map(({ name }) => name) }],
    ["dorfman", [0.1], { maxPool: 0 }, /largest pool must be a whole number/, bad("maxPool")],
    ["dorfman", [0.1], { maxPool: 2.5 }, /largest pool must be a whole number/, bad("maxPool")],
    ["dorfman", [0.1], { maxPool: Number.NaN }, /largest pool must be a whole number/, bad("maxPool")],
    [
      "dorfman",
      equal(3, 0.1),
      { maxPool: 2, onePool: true },
      /3 units, but the largest pool is 2/,
      bad("onePool"),
    ],
    ["dorfman", equal(4097, 0.1), { onePool: true }, /the limit is 4,096/, bad("onePool")],
    ["dorfman", equal(9, 0.1), { maxPool: 2, poolSize: 3 }, /the largest pool is 2/, bad("poolSize")],
    ["dorfman", equal(9, 0.1), { onePool: true, poolSize: 3 }, /both in one pool/, bad("poolSize")],
    ["dorfman", equal(9, 0.1), { poolSize: 0 }, /from 1 to 4,096/, bad("poolSize")],
    ["hierarchical", equal(9, 0.1), { poolSize: 3, rounds: 1 }, /in one round/, bad("poolSize")],
    ["hierarchical", [0.1], { rounds: 5 }, /from 1 to 4, not 5/, bad("rounds")],
    ["hierarchical", [0.1], { rounds: 0 }, /from 1 to 4, not 0/, bad("rounds")],
    ["hierarchical", [0.1], { sensitivity: 95 }, /write 0.95/, bad("sensitivity")],
    ["hierarchical", [0.1], { specificity: "high" }, /"high"/, bad("specificity")],
    ["hierarchical", [0.1], { sensitivity: 0 }, /not above 0/, bad("sensitivity")],
    ["hierarchical", [0.1], { sensitivity: `0.${"9".repeat(40)}` }, /Round it/, bad("sensitivity")],
    [
      "hierarchical",
      [0.1],
      { sensitivity: 0.95, specificity: 0.05 },
      /no better than a guess/,
      bad("specificity"),
    ],
    [
      "sterrett",
      [0.1],
      { specificity: 0.99 },
      /without testing it alone/,
      { option: "specificity", alternatives: testAlone },
    ],
    [
      "sterrett",
      equal(9, 0.1),
      { rounds: 3 },
      /may need 9 rounds, and the limit is 3/,
      { kind: "too-many-rounds" },
    ],
    ["dorfman", equal(9, 0.1), { rounds: 1 }, /may need 2 rounds/, { alternatives: ["hierarchical"] }],
    [
      "pairwise",
      [0.1],
      { onePool: true },
      /pools of a given size/,
      { option: "onePool", alternatives: pooling },
    ],
    [
      "pairwise",
      [0.1],
      { poolSize: 2 },
      /pools of a given size/,
      { option: "poolSize", alternatives: pooling },
    ],
    ["pairwise", [0.1, 0.1], { maxPool: 1 }, /tests pairs/, { alternatives: ["individual"] }],
    ["two-ended", [0.1, 0.1], { maxPool: 1 }, /tests pairs/, { alternatives: ["individual"] }],
    ["nested", equal(13, 0.1), {}, /at most 12 units/, { alternatives: ["ordered-nested", "two-ended"] }],
    ["two-ended", equal(20_001, 0.1), {}, /at most 20,000 units/, { alternatives: ["ordered-nested"] }],
    ["ordered-nested", equal(100_000, 0.0001), {}, /4,096/, cap],
    ["ordered-nested", equal(100_000, 0.0001), { maxPool: 5000 }, /4,096/, cap],
    ["ordered-nested", equal(600_000, 0.0003), {}, /pools to choose from/, cap],
    ["dorfman", equal(100_000, 1e-12), {}, /4,096/, cap],
    ["sterrett", equal(4097, 1e-12), {}, /4,096/, cap],
    ["dorfman", equal(600_000, 1e-7), {}, /pools to choose from/, cap],
    ["hierarchical", equal(100_000, 1e-12), {}, /4,096/, cap],
    ["hierarchical", equal(1001, 0.1), { specificity: 0.9 }, /at most 1,000 units/, cap],
  ])("%s, case %#", (name, p, options, message, refusal) => {
    let error: unknown;
    try {
      plan(name, p, options);
    } catch (thrown) {
      error = thrown;
    }
    expect(error).toBeInstanceOf(PlanError);
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({ name: "InputError", message: expect.stringMatching(message), refusal });
    expect(error.message).not.toContain("--");
  });

  test("no units", () => expect(() => plan("dorfman", [])).toThrow(/no units/));

  test("more than ten million units", () => {
    const p = { floats: new Float64Array(10_000_001), exact: () => new Fraction(1, 2) };
    expect(() => plan("individual", p)).toThrow(/10,000,001 units.*at most 10,000,000/);
  });

  test("cost checks its input too", () => {
    expect(() => cost(floats, "pairwise", [0.1, 1])).toThrow(/Unit 2/);
    expect(() => cost(floats, "pairwise", [Number.NaN])).toThrow(/Unit 1/);
    expect(() => cost(floats, "nested", equal(13, 0.1))).toThrow(/at most 12/);
  });

  test("a result that is not a Boolean", () => {
    expect(() => plan("dorfman", [0.1]).start().record("neg")).toThrow(/true \(positive\) or false/);
  });

  test.each(["ordered-nested", "dorfman", "hierarchical", "sterrett"])(
    "a cap lets %s plan very low risks",
    (name) => {
      const planned = plan(name, equal(100_000, 1e-12), { maxPool: 50 });
      expect(planned.expectedTests).toBeCloseTo(2000, 3);
      expect(planned.start().next()).toHaveLength(50);
    },
  );
});
