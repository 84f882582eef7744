import { cost, floats, fractions, InputError } from "@gpta/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  enumerate,
  firstRounds,
  follow,
  nestedProcedures,
  orderedProcedures,
  treeCost,
  wholeNumbers,
} from "./index.js";
import { exact, risks } from "./testing/risks.js";

describe("method all", () => {
  it("lists 1, 2, 10 and 280 different procedures", () => {
    const counts = [1, 2, 3, 4].map(
      (n) =>
        new Set(
          Array.from(orderedProcedures(floats, new Array(n).fill(0.5)), ({ tree }) => JSON.stringify(tree)),
        ).size,
    );
    expect(counts).toEqual([1, 2, 10, 280]);
  });

  it("finds one best among 235,200", () => {
    const found = enumerate(exact("0.30,0.32,0.34,0.36,0.38"));
    expect(found).toMatchObject({
      method: "all",
      procedures: 235200n,
      optimalCount: 1n,
      gptaIsOptimal: true,
    });
    expect(found.best.toFraction()).toBe("36736741/7812500");
    expect(found.runnerUp.gt(found.best)).toBe(true);
  });

  it("gives each tree the cost of running it on all outcomes, each classified rightly", () => {
    for (const [p, every] of [
      ["0.1,0.7,0.25,0.333", 1],
      ["0.3,0.02,0.9,0.41,0.5", 97],
    ]) {
      const { field, q } = wholeNumbers(exact(p));
      let seen = 0;
      for (const { tree, cost: shared } of orderedProcedures(field, q)) {
        if (seen++ % every !== 0) continue;
        expect(shared).toBe(treeCost(field, q, tree));
        const outcomes = [...new Array(2 ** q.length).keys()];
        const wrong = outcomes.filter(
          (x) => follow(tree, x).defective !== x || follow(tree, x).good !== outcomes.length - 1 - x,
        );
        expect(wrong).toEqual([]);
      }
    }
  });

  it("has the runner-up of the sorted costs, and none for one unit", () => {
    const p = exact("0.1,0.2,0.3");
    const costs = Array.from(orderedProcedures(fractions, exact("0.9,0.8,0.7")), (x) => x.cost).sort(
      fractions.compare,
    );
    expect(enumerate(p).runnerUp).toEqual(costs.find((x) => x.gt(costs[0])));
    expect(enumerate([0.2]).runnerUp).toBeNull();
  });
});

describe("method first-round", () => {
  const census = (p, method) => {
    const { best, optimalCount, procedures } = enumerate(p, { keepOrder: true, method });
    return [best.toFraction(), optimalCount, procedures];
  };

  it("agrees with method all", () => {
    fc.assert(
      fc.property(risks(1, 4), (p) => void expect(census(p, "first-round")).toEqual(census(p, "all"))),
    );
  });

  it("counts ties as whole procedures", () => {
    // Wherever 3 − q1 − q1·q2 = 2, the pair ties with testing one by one.
    for (const p of ["0.2,0.75", "0.2,0.2,0.75,0.2,0.75", "0.9,0.9,0.9,0.2,0.75"].map(exact)) {
      expect(census(p, "first-round")).toEqual(census(p, "all"));
      expect(census(p, "all")[1]).toBeGreaterThan(1n);
    }
  });

  it("agrees with Kurtz–Sidi", () => {
    fc.assert(
      fc.property(
        risks(6, 9),
        (p) =>
          void expect(enumerate(p, { keepOrder: true }).best).toEqual(
            cost(fractions, "ordered-nested", p, { keepOrder: true }),
          ),
      ),
      { numRuns: 25 },
    );
  });

  it("counts as OEIS A028580 does", () => {
    let expected = 1n;
    for (let n = 2n; n <= 10n; n++) {
      expected = (2n * (2n * n - 1n) * expected * expected) / (n + 1n);
      if (n > 5n) expect(enumerate(new Array(Number(n)).fill(0.3)).procedures).toBe(expected);
    }
    expect(enumerate(new Array(6).fill(0.3))).toMatchObject({ procedures: 173859840000n, runnerUp: null });
  });
});

it.each([
  ["0.36,0.30,0.33", "70559/25000", "2831/1000", true],
  ["0.25,0.05,0.2,0.1,0.15", "2333/640", "61539/20000", false],
  ["0.01,0.01,0.4,0.4", "191479/62500", "24559/10000", false],
])("sets the GPTA beside the best, in the order %s", (p, gpta, best, optimal) => {
  const found = enumerate(exact(p), { keepOrder: true });
  expect([found.gpta.toFraction(), found.best.toFraction(), found.gptaIsOptimal]).toEqual([
    gpta,
    best,
    optimal,
  ]);
});

it("refuses what is past its limits", () => {
  expect(() => enumerate(new Array(15).fill(0.3))).toThrow(/stops at 14 units/);
  expect(() => enumerate(new Array(6).fill(0.3), { method: "all" })).toThrow(/stops at 5 units/);
  expect(() => enumerate(new Array(14).fill("1e-100"))).toThrow(/digits/);
  expect(() => enumerate([])).toThrow(InputError);
});

it("lists every first round, and every nested procedure", () => {
  expect([...firstRounds([0, 1, 2, 3, 4], () => ({ kind: "done" }))]).toHaveLength(23);
  expect(
    [[0], [0, 1], [0, 1, 2]].map(
      (units) => new Set(Array.from(nestedProcedures(units), (tree) => JSON.stringify(tree))).size,
    ),
  ).toEqual([1, 4, 120]);
});
