import { plan, product, sum } from "@gpta/core";
import fc from "fast-check";
import { expect, it } from "vitest";
import { treeOf } from "../tree.js";
import { algebraics, compare } from "./numbers.js";
import { leastCost, Positions } from "./search.js";
import { weighAcrossRange, weightingsOf } from "./weightings.js";

const { add, mul, of, sub } = algebraics;
const float = ([a, b, c, d]) =>
  Number(a) + Number(b) * Math.SQRT2 + Number(c) * Math.sqrt(5) + Number(d) * Math.sqrt(10);
const power = (x, n) => product(algebraics, new Array(n).fill(x));
const small = fc.bigInt(-30n, 30n);
const number = fc.tuple(small, small, small, small);

it("multiplies and compares as floats do, where those can tell", () => {
  fc.assert(
    fc.property(number, number, (x, y) => {
      expect(float(mul(x, y))).toBeCloseTo(float(x) * float(y), 8);
      expect(compare(x, y)).toBe(Math.sign(float(sub(x, y))));
    }),
    { numRuns: 1000 },
  );
});

it("finds the sign of a number that is too small for floats", () => {
  // (√2 − 1)^40 (2 − √5)^k has huge coefficients, and a size below 10⁻³⁰.
  const tiny = (k) => mul(power([-1n, 1n, 0n, 0n], 40), power([2n, 0n, -1n, 0n], k));
  expect([compare(tiny(30), of(0)), compare(tiny(31), of(0)), compare(tiny(31), tiny(31))]).toEqual([
    1, -1, 0,
  ]);
});

it("has weightings that add up to each outcome's probability, anywhere in the simplex", () => {
  const n = 3;
  const [low, high] = [1 - Math.SQRT1_2, (3 - Math.sqrt(5)) / 2];
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 99 }), { minLength: n + 1, maxLength: n + 1 }),
      (parts) => {
        const corners = parts.map((part) => part / parts.reduce((a, b) => a + b));
        const p = [0, 1, 2].map((unit) =>
          corners.reduce((x, share, j) => x + share * (unit < j ? low : high), 0),
        );
        for (let outcome = 0; outcome < 2 ** n; outcome++) {
          const terms = weightingsOf(n).map(({ powers, weights }) =>
            powers.reduce((x, k, j) => x * corners[j] ** k, float(weights[outcome]) / 2 ** n),
          );
          const chance = p.reduce((x, risk, unit) => x * (outcome & (1 << unit) ? risk : 1 - risk), 1);
          expect(terms.reduce((a, b) => a + b)).toBeCloseTo(chance, 12);
        }
      },
    ),
    { numRuns: 10 },
  );
});

/** Tries every pool at every position, with no bound and no rounding. */
function plainLeastCost(weights, outcomes = [...weights.keys()], known = new Map()) {
  if (outcomes.length === 1) return of(0);
  if (!known.has(`${outcomes}`)) {
    const costs = [...weights.keys()]
      .map((pool) => [true, false].map((side) => outcomes.filter((x) => (x & pool) > 0 === side)))
      .filter((sides) => sides.every((side) => side.length > 0))
      .map((sides) => add(...sides.map((side) => plainLeastCost(weights, side, known))));
    const cheapest = costs.reduce((a, b) => (compare(a, b) <= 0 ? a : b));
    known.set(`${outcomes}`, sum(algebraics, [cheapest, ...outcomes.map((x) => weights[x])]));
  }
  return known.get(`${outcomes}`);
}

it.each([
  ["of any size", fc.bigInt(1n, 1000n).map((x) => [x ** 3n, 0n, 0n, 0n])],
  [
    "that differ by less than rounding shows",
    fc.tuple(fc.bigInt(1n, 4n), number).map(([x, noise]) => add([x << 60n, 0n, 0n, 0n], noise)),
  ],
])("finds what a plain search finds, under weights %s", (_, weight) => {
  const positions = new Positions(4);
  fc.assert(
    fc.property(fc.array(weight, { minLength: 16, maxLength: 16 }), (weights) => {
      expect(leastCost(positions, weights)).toEqual(plainLeastCost(weights));
    }),
    { numRuns: 25 },
  );
});

it("finds the two-ended procedure cheapest under all 70 weightings of four units, and the GPTA not", () => {
  const verdicts = (name) =>
    Array.from(
      weighAcrossRange(treeOf(plan(name, [0.3, 0.31, 0.32, 0.33]), [0, 1, 2, 3]), 4),
      ({ isCheapest }) => isCheapest,
    );
  expect(verdicts("two-ended")).toEqual(new Array(70).fill(true));
  expect(verdicts("pairwise")).toContain(false);
});

it("refuses seven units", () => {
  expect(() => [...weighAcrossRange({ kind: "done" }, 7)]).toThrow(/stops at 6 units/);
});
