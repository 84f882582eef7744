import fc from "fast-check";
import { expect, test } from "vitest";
import { cost, floats, fractions, plan, sobelGroll } from "../../index.js";
import { caps, exact, planInFloats, risks, scrambled } from "../../testing/inputs.js";
import { play } from "../../testing/outcomes.js";

const NAME = "ordered-nested";
const options = fc.record({ keepOrder: fc.boolean(), maxPool: caps });

test("the linear method agrees with the cubic one", () => {
  fc.assert(
    fc.property(risks(50), options, (p, chosen) => {
      expect(planInFloats(NAME, p, chosen).expectedTests).toBeCloseTo(cost(floats, NAME, p, chosen), 11);
    }),
    { numRuns: 400 },
  );
});

test("the shortcuts lose nothing in exact arithmetic", () => {
  fc.assert(
    fc.property(risks(12), options, (p, chosen) => {
      expect(plan(NAME, p, chosen).exact().toFraction()).toBe(
        cost(fractions, NAME, exact(p), chosen).toFraction(),
      );
    }),
    { numRuns: 60 },
  );
});

test("runs of equal risks, whose rows are copied, agree with the cubic method and with their distribution", () => {
  const block = fc.tuple(fc.integer({ min: 1, max: 30 }), fc.constantFrom(0.004, 0.03, 0.1, 0.5));
  fc.assert(
    fc.property(fc.array(block, { minLength: 1, maxLength: 4 }), options, (blocks, chosen) => {
      const p = blocks.flatMap(([count, x]) => new Array(count).fill(x));
      const planned = planInFloats(NAME, p, chosen);
      expect(planned.expectedTests).toBeCloseTo(cost(floats, NAME, p, chosen), 11);
      const squares = planned
        .distribution()
        .reduce((s, x, tests) => s + x * (tests - planned.expectedTests) ** 2, 0);
      expect(squares).toBeCloseTo(planned.spread().variance, 9);
    }),
    { numRuns: 60 },
  );
});

test.each([2, 3, 4, 7, 8])("equal risks that outlast the table's rows, in pools of at most %i", (maxPool) => {
  const p = [0.02, 0.004, 0.3, 0.004, 0.05].flatMap((x) => new Array(37).fill(x));
  const chosen = { keepOrder: true, maxPool };
  const [rounded, exactly] = [planInFloats(NAME, p, chosen), plan(NAME, p, chosen)];
  expect(rounded.expectedTests).toBeCloseTo(cost(floats, NAME, p, chosen), 11);
  expect(rounded.spread().variance).toBeCloseTo(exactly.spread().variance, 9);
});

test("every test is a prefix of the unclassified units", () => {
  const p = scrambled(300, 0.001, 0.2);
  const run = plan(NAME, p, { keepOrder: true }).start();
  for (let pool = run.next(); pool; pool = run.next()) {
    expect(pool).toEqual([...p.keys()].filter((unit) => !run.state(unit)).slice(0, pool.length));
    run.record(pool.some((unit) => unit % 17 === 3));
  }
});

test("risks far below the precision of 1 − p are still searched by halving", () => {
  const planned = plan(NAME, new Array(1024).fill(1e-30));
  const { pools } = play(
    planned,
    Array.from({ length: 1024 }, (_, unit) => unit === 700),
  );
  expect(pools).toHaveLength(1 + 10 + 1);
  expect(planned.spread().variance / 1e-30).toBeCloseTo(1023 * 11 ** 2 + 10 ** 2, 3);
});

test("a long list neither underflows nor drifts", () => {
  const [shorter, longer] = [1000, 2000].map((n) => sobelGroll(floats, 0.1, n).cost);
  const expected = shorter + 999 * (longer - shorter);
  expect(plan(NAME, new Array(1_000_000).fill(0.1)).expectedTests / expected).toBeCloseTo(1, 10);
});
