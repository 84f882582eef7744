import { expect, test } from "vitest";
import {
  bestPoolSize,
  cost,
  Fraction,
  floats,
  fractions,
  InputError,
  pairwiseLimit,
  plan,
  poolCost,
  poolingPays,
  quantile,
  sobelGroll,
  ungarCutoff,
} from "./index.js";

const equal = (n, p) => new Array(n).fill(p);

test.each(["0.001", "0.07", "0.2", "0.33", "0.6"])(
  "Sobel–Groll is the best nested procedure at %s",
  (text) => {
    const p = new Fraction(text);
    for (const n of [1, 2, 5, 12]) {
      const { cost, firstPool } = sobelGroll(fractions, p, n);
      expect(cost.toFraction()).toBe(plan("nested", equal(n, p)).exact().toFraction());
      expect(firstPool).toBe(plan("ordered-nested", equal(n, p)).start().next().length);
    }
  },
);

test.each(["dorfman", "modified-dorfman", "sterrett"])("no pool size beats the best for %s", (name) => {
  for (const p of [0.0002, 0.001, 0.01, 0.05, 0.1, 0.3, 0.31, 0.38, 0.39, 0.9]) {
    const perUnit = Array.from(
      { length: 150 },
      (_, i) => poolCost(floats, name, equal(i + 1, 1 - p)) / (i + 1),
    );
    const least = Math.min(...perUnit);
    expect(bestPoolSize(name, p)).toEqual({
      size: perUnit.indexOf(least) + 1,
      testsPerUnit: expect.closeTo(least, 12),
    });
  }
});

test("the best pool size has a cap and a limit", () => {
  expect(bestPoolSize("dorfman", 0.01).size).toBe(11);
  expect(bestPoolSize("dorfman", 1e-9, { maxPool: 8 }).size).toBe(8);
  expect(() => bestPoolSize("dorfman", 1e-9)).toThrow(/more than 4,096 units/);
  expect(() => bestPoolSize("nested", 0.1)).toThrow(/not a pool procedure/);
});

test("Ungar's cut-off is where pooling stops paying", () => {
  expect(ungarCutoff).toBe(Number("0.381966011250105151795413"));
  for (const text of ["0.1", "0.381966011250105151795", "0.381966011250105151796", "0.7"]) {
    const p = new Fraction(text);
    expect(poolingPays(fractions, p)).toBe(cost(fractions, "unrestricted", equal(4, p)).lt(4));
  }
});

test.each([0.01, 0.33, 0.9])("pairwise testing tends to its limit at %d", (p) => {
  const { testsPerUnit, variancePerUnit } = pairwiseLimit(p);
  const [shorter, longer] = [10_000, 20_000].map((n) => plan("pairwise", equal(n, p)));
  expect((longer.expectedTests - shorter.expectedTests) / 10_000).toBeCloseTo(testsPerUnit, 10);
  expect((longer.spread().variance - shorter.spread().variance) / 10_000).toBeCloseTo(variancePerUnit, 9);
});

test("the normal approximation gives the 97.5% quantile to within a test", () => {
  const { testsPerUnit, variancePerUnit } = pairwiseLimit(0.33);
  const exact = quantile(plan("pairwise", equal(1000, 0.33)).distribution(), 0.975);
  expect(Math.abs(1000 * testsPerUnit + 1.96 * Math.sqrt(1000 * variancePerUnit) - exact)).toBeLessThan(1);
});

test("bad input is refused", () => {
  expect(() => pairwiseLimit(1)).toThrow(InputError);
  expect(() => sobelGroll(floats, 0.1, 2.5)).toThrow(/whole number/);
  expect(() => sobelGroll(floats, 1e-6, 100_000)).toThrow(/4,096/);
});
