import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cost, floats, fractions, ImpossibleResultError, plan, poolCost } from "../../index.js";
import { caps, exact, planInFloats, risks } from "../../testing/inputs.js";
import { play } from "../../testing/outcomes.js";

function* cuts(units) {
  if (units.length === 0) yield [];
  for (let size = 1; size <= units.length; size++) {
    for (const rest of cuts(units.slice(size))) yield [units.slice(0, size), ...rest];
  }
}

describe.each(["dorfman", "modified-dorfman", "sterrett"])("%s", (name) => {
  test("no cut into consecutive pools is cheaper", () => {
    fc.assert(
      fc.property(risks(8), fc.boolean(), (p, keepOrder) => {
        const onePool = (pool) => cost(floats, name, pool, { keepOrder, onePool: true });
        const all = [...cuts(keepOrder ? p : p.toSorted((a, b) => a - b))];
        const least = Math.min(
          ...all.map((pools) => pools.reduce((total, pool) => total + onePool(pool), 0)),
        );
        expect(plan(name, p, { keepOrder }).expectedTests).toBeCloseTo(least, 12);
      }),
      { numRuns: 40 },
    );
  });

  test("dropping ends loses nothing", () => {
    fc.assert(
      fc.property(risks(60), fc.boolean(), caps, (p, keepOrder, maxPool) => {
        const options = { keepOrder, maxPool };
        expect(planInFloats(name, p, options).expectedTests).toBeCloseTo(cost(floats, name, p, options), 10);
      }),
      { numRuns: 200 },
    );
  });

  test("joining two pools saves at most one test", () => {
    fc.assert(
      fc.property(risks(8, 2), fc.nat(), fc.boolean(), (values, at, keepOrder) => {
        const p = keepOrder ? exact(values) : exact(values).sort(fractions.compare);
        const onePool = (pool) => cost(fractions, name, pool, { keepOrder, onePool: true });
        const cut = 1 + (at % (p.length - 1));
        expect(
          onePool(p)
            .add(1)
            .gte(onePool(p.slice(0, cut)).add(onePool(p.slice(cut)))),
        ).toBe(true);
      }),
    );
  });

  test("one pool may have 4,096 units", () => {
    const p = new Array(4096).fill(0.001);
    const planned = plan(name, p, { onePool: true });
    expect(planned.expectedTests).toBeCloseTo(
      poolCost(
        floats,
        name,
        p.map((x) => 1 - x),
      ),
      7,
    );
    expect(
      play(
        planned,
        p.map((_, unit) => unit % 1000 === 5),
      ).pools[0],
    ).toHaveLength(4096);
  });
});

const SIX = new Array(6).fill(0.05);
const batches = (planned, ...rounds) => {
  const run = planned.start();
  return rounds.map((results) => {
    for (const result of results) run.record(result === "+");
    return run.batch().map((pool) => pool.join(""));
  });
};

test("Dorfman tests every pool before any member", () => {
  expect(batches(plan("dorfman", SIX, { maxPool: 3 }), "", "+", "+", "-+")).toEqual([
    ["012", "345"],
    ["345"],
    ["0", "1", "2", "3", "4", "5"],
    ["2", "3", "4", "5"],
  ]);
});

test("modified Dorfman holds the last member back until it is needed", () => {
  expect(batches(plan("modified-dorfman", SIX, { maxPool: 3 }), "++", "--+-", "-")).toEqual([
    ["0", "1", "3", "4"],
    ["5"],
    [],
  ]);
});

test("Sterrett works on its pools side by side", () => {
  const planned = plan("sterrett", SIX, { maxPool: 3, keepOrder: true });
  expect(batches(planned, "++", "+-", "--")).toEqual([["0", "3"], ["12", "4"], []]);
});

test("Sterrett takes a pool by falling p, with the third lowest last", () => {
  const order = (...p) => [...plan("sterrett", p, { onePool: true }).order].map((unit) => p[unit]);
  expect(order(0.2, 0.1)).toEqual([0.1, 0.2]);
  expect(order(0.1, 0.2, 0.3)).toEqual([0.2, 0.1, 0.3]);
  expect(order(0.1, 0.2, 0.3, 0.4, 0.5)).toEqual([0.5, 0.4, 0.2, 0.1, 0.3]);
});

test("a positive pool cannot have only negative members, and the run survives the attempt", () => {
  const run = plan("dorfman", [0.03, 0.01, 0.02]).start();
  for (const result of [true, false, false]) run.record(result);
  expect(() => run.record(false)).toThrow(ImpossibleResultError);
  expect(() => run.record(false)).toThrow(
    expect.objectContaining({
      pool: [1, 2, 0],
      message: expect.stringContaining("Test 4 cannot be negative"),
    }),
  );
  expect([run.testsDone, run.next(), run.state(0)]).toEqual([3, [0], undefined]);
  run.record(true);
  expect([run.next(), run.state(0)]).toEqual([null, "defective"]);
});
