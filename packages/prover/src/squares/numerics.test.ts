import { Polynomial, Rational } from "@gpta/kernel";
import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { combination, fromMonomial } from "../arithmetic/algebra.js";
import { toFloat } from "../arithmetic/numbers.js";
import { Clock } from "../clock.js";
import { dependency } from "../sums/dependency.js";
import { exactRange } from "./faces.js";
import { wholeRelations } from "./lattice.js";
import { widestSolution } from "./semidefinite.js";

const clock = new Clock(Number.POSITIVE_INFINITY);
const whole = (n) => new Rational(BigInt(n));

describe("the exact solve", () => {
  const MONOMIALS = ["", "x", "y", "xx", "xy"].map(fromMonomial);
  const weights = (length) =>
    fc.array(fc.integer({ min: -9, max: 9 }).map(whole), { minLength: length, maxLength: length });

  it("finds weights that cancel whenever there are some", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(weights(5), { minLength: 4, maxLength: 4 }),
        weights(4),
        async (rows, mix) => {
          const others = rows.map((row) => combination(row, MONOMIALS));
          const all = [combination(mix, others), ...others];
          const found = await dependency(all, 0, clock);
          expect(`${found[0]}`).toBe("1");
          expect(combination(found, all).isZero).toBe(true);
        },
      ),
    );
  });

  it("finds none for polynomials that only nearly cancel", async () => {
    const [one, x] = MONOMIALS;
    const nearly = x.add(Polynomial.constant(new Rational(10n ** 30n + 1n, 10n ** 30n)));
    expect(await dependency([x.add(one), nearly], 0, clock)).toBeUndefined();
  });
});

describe("the semidefinite solver", () => {
  // A packed 2 × 2 matrix is a, √2 b, c.
  const solve = (...rows) =>
    widestSolution(
      [2],
      rows.map((row) => Float64Array.from(row)),
      clock,
    );

  it("gives the identity when nothing is asked", async () => {
    const [gram] = await solve();
    expect(gram.sub(Matrix.eye(2)).norm()).toBeLessThan(1e-9);
  });

  it("finds the singular solution of a = 4c and b = 2c, and its range", async () => {
    const [gram] = await solve([1, 0, -4], [0, Math.SQRT1_2, -2]);
    expect(gram.to1DArray()).toEqual([1.6, 0.8, 0.8, 0.4].map((value) => expect.closeTo(value, 9)));
    expect(exactRange(gram).map(String)).toEqual(["1,1/2"]);
  });

  it("finds no solution of a = c and b = 1.001c", async () => {
    expect(await solve([1, 0, -1], [0, Math.SQRT1_2, -1.001])).toBeUndefined();
  });
});

it("recovers the minimal polynomial of a cube root, and none of lower degree", () => {
  const powers = [0, 1, 2, 3].map((k) => 2 ** (k / 3));
  expect(wholeRelations([powers], 1e-8).map((row) => row.map(Math.abs))).toEqual([[2, 0, 0, 1]]);
  expect(wholeRelations([powers.slice(0, 3)], 1e-8)).toEqual([]);
});

it("converts a fraction whose parts are too large for floats", () => {
  expect(toFloat(new Rational(3n * 10n ** 400n + 1n, 2n * 10n ** 400n))).toBeCloseTo(1.5, 14);
});
