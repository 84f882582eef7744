import { complement, cost, entropyBound, fractions, plan } from "@gpta/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  allProcedures,
  bestFixedOrder,
  bestIsolation,
  bestNested,
  bestOfAll,
  bestPairs,
  bestPartition,
  nestedProcedures,
  orders,
  treeCost,
  treeOf,
  wholeNumbers,
} from "./index.js";
import { exact, risks, risksInRange } from "./testing/risks.js";

/** An exhaustive search's exact result. */
function best(p, search) {
  const numbers = wholeNumbers(p);
  const found = search(numbers.field, numbers.p);
  return numbers.fraction(found.cost ?? found);
}

function cheapest(p, trees) {
  const { field, q, fraction } = wholeNumbers(p);
  return fraction(Array.from(trees, (tree) => treeCost(field, q, tree)).sort(field.compare)[0]);
}

const rising = (...costs) => expect(costs.map(String)).toEqual(costs.toSorted(fractions.compare).map(String));

describe("each search agrees with running every tree", () => {
  it("for nested procedures", () => {
    fc.assert(
      fc.property(
        risks(1, 3),
        (p) => void expect(best(p, bestNested)).toEqual(cheapest(p, nestedProcedures([...p.keys()]))),
      ),
      { numRuns: 30 },
    );
  });

  it("for all procedures", () => {
    const trees = [...allProcedures(2)];
    fc.assert(
      fc.property(risks(2, 2), (p) => void expect(best(p, bestOfAll)).toEqual(cheapest(p, trees))),
      { numRuns: 30 },
    );
    expect(trees).toHaveLength(6);
  });

  it("for the GPTA's orders", () => {
    fc.assert(
      fc.property(risks(2, 5), (p) => {
        const units = [...p.keys()];
        const run = (order) =>
          treeOf(
            plan(
              "pairwise",
              order.map((unit) => p[unit]),
              { keepOrder: true },
            ),
            order,
          );
        const { order, cost: least } = bestFixedOrder(fractions, p);
        expect(least).toEqual(cheapest(p, Array.from(orders(units), run)));
        expect(order.toSorted()).toEqual(units);
        expect(cheapest(p, [run(order)])).toEqual(least);
      }),
      { numRuns: 15 },
    );
  });
});

describe("the classes of procedures", () => {
  it("are ordered from the entropy up to pairs", () => {
    fc.assert(
      fc.property(risks(1, 5), (p) => {
        const [unrestricted, nested, ordered, pairwise] = [
          "unrestricted",
          "nested",
          "ordered-nested",
          "pairwise",
        ].map((name) => plan(name, p).exact());
        expect(entropyBound(p)).toBeLessThanOrEqual(unrestricted.valueOf() + 1e-12);
        rising(unrestricted, nested, ordered, pairwise);
        expect(unrestricted).toEqual(best(p, bestOfAll));
      }),
      { numRuns: 30 },
    );
  });

  it("have two-ended as the best choice of pairs", () => {
    fc.assert(
      fc.property(risks(1, 7), (p) => {
        const [nested, twoEnded] = ["nested", "two-ended"].map((name) => plan(name, p).exact());
        expect(nested).toEqual(best(p, bestNested));
        expect(twoEnded).toEqual(best(p, bestPairs));
        rising(
          nested,
          twoEnded,
          best(p, (field, x) => bestFixedOrder(field, x, "anywhere")),
          best(p, bestFixedOrder),
        );
      }),
      { numRuns: 30 },
    );
  });

  it("meet in range, where nested is two-ended", () => {
    fc.assert(
      fc.property(
        risksInRange(1, 8),
        (p) => void expect(plan("nested", p).exact()).toEqual(plan("two-ended", p).exact()),
      ),
      { numRuns: 30 },
    );
  });
});

describe("known values", () => {
  it("of the seven units that refute Conjecture 2", () => {
    const p = exact("0.30,0.31,0.32,0.33,0.34,0.35,0.36");
    expect(best(p, bestNested).toFraction()).toBe("50725441401/7812500000");
    expect(best(p, bestFixedOrder).toFraction()).toBe("25363610013/3906250000");
  });

  it("of four units, when a returned unit goes to the back", () => {
    const p = exact("0.30,0.33,0.36,0.38");
    expect(best(p, (field, x) => bestFixedOrder(field, x, "back")).gt(cost(fractions, "nested", p))).toBe(
      true,
    );
  });

  it.each([
    ["modified-dorfman", "2.804576"],
    ["sterrett", "2.798538"],
  ])("of partitions for %s", (name, consecutive) => {
    const found = bestPartition(fractions, name, exact("0.38,0.01,0.38,0.01"));
    expect([`${found.consecutive}`, `${found.any}`]).toEqual([consecutive, "2.7924"]);
  });

  it("of isolating a defective: one test tells between two units", () => {
    const p = exact("0.2,0.5");
    expect(bestIsolation(fractions, p)).toEqual(complement(fractions, exact("0.4")[0]));
  });
});

it("shrinks the search for equal probabilities, and refuses past a size", () => {
  expect(bestFixedOrder(fractions, exact("0.3,0.3,0.3,0.3,0.3,0.3,0.3,0.3,0.35")).tried).toBe(9);
  const many = (n) => new Array(n).fill(exact("0.3")[0]);
  expect(() => bestFixedOrder(fractions, many(10))).toThrow(/9 units.*two-ended/);
  expect(() => bestOfAll(fractions, many(6))).toThrow(/5 units.*nested/);
});

it("never rounds in whole numbers", () => {
  const { field, p } = wholeNumbers(exact("0.3"));
  expect(() => field.mul(p[0], p[0])).toThrow(RangeError);
});

it("branch and bound finds the plain search's exact cost, in any arithmetic", () => {
  fc.assert(
    fc.property(risks(4, 5), (p) => {
      const plain = best(p, bestOfAll);
      expect(plan("unrestricted", p).exact()).toEqual(plain);
      expect(best(p, (field, steps) => cost(field, "unrestricted", steps))).toEqual(plain);
    }),
    { numRuns: 12 },
  );
});
