// Values from a separate program in exact arithmetic, and from the R package binGroup2 1.3.1.
import { expect, test } from "vitest";
import { cost, Fraction, floats, fractions, plan, poolCost, procedures, sobelGroll } from "./index.js";
import { exact, planInFloats } from "./testing/inputs.js";

const equal = (n, p) => new Array(n).fill(p);

test.each([
  [[0.3, 0.35], "369/200", "369/200", "369/200", "2"],
  [[0.3, 0.33, 0.36], "35017/12500", "35017/12500", "35017/12500", "3"],
  [[0.3, 0.33, 0.36, 0.38], "2357473/625000", "2357473/625000", "4698671/1250000", "4"],
  [[0.3, 0.32, 0.34, 0.36, 0.38], "36736741/7812500", "36736741/7812500", "73258607/15625000", "5"],
  [[0.36, 0.3, 0.33], "70559/25000", "2831/1000", "35017/12500", "3"],
  [[0.05, 0.1, 0.15, 0.2, 0.25], "35803/10000", "371/125", "2373/800", "14479/4000"],
  [[0.25, 0.05, 0.2, 0.1, 0.15], "2333/640", "61539/20000", "2373/800", "14479/4000"],
  [[0.01, 0.01, 0.4, 0.4], "191479/62500", "24559/10000", "24559/10000", "15199/5000"],
])("expected tests for %j", (p, ...expected) => {
  const cases = [
    ["pairwise", true],
    ["ordered-nested", true],
    ["nested", false],
    ["dorfman", false],
  ];
  expect(cases.map(([name, keepOrder]) => plan(name, p, { keepOrder }).exact().toFraction())).toEqual(
    expected,
  );
  expect(
    cases.map(([name, keepOrder]) => cost(fractions, name, exact(p), { keepOrder }).toFraction()),
  ).toEqual(expected);
});

test("the GPTA's distribution on three units", () => {
  const expected = [0, 0, 469 / 1000, 8991 / 25000, 1809 / 25000, 99 / 1000];
  expect([...plan("pairwise", [0.3, 0.33, 0.36]).distribution()]).toEqual(
    expected.map((x) => expect.closeTo(x, 15)),
  );
});

test("the GPTA is cheaper on another order than the sorted one", () => {
  expect(plan("pairwise", [0.3, 0.36, 0.33, 0.38], { keepOrder: true }).exact().toFraction()).toBe(
    "4698671/1250000",
  );
});

test("seven units on which no fixed order is best", () => {
  const p = [0.3, 0.35, 0.31, 0.34, 0.32, 0.33, 0.36];
  expect(plan("nested", p).exact().toFraction()).toBe("50725441401/7812500000");
  expect(plan("two-ended", p).exact().toFraction()).toBe("50725441401/7812500000");
  expect(plan("pairwise", p, { keepOrder: true }).exact().toFraction()).toBe("25363610013/3906250000");
});

test.each([
  ["modified-dorfman", 2.804576],
  ["sterrett", 2.798538],
])("consecutive pools are not the best for %s", (name, consecutive) => {
  expect(plan(name, [0.01, 0.01, 0.38, 0.38]).expectedTests).toBeCloseTo(consecutive, 6);
  expect(plan(name, [0.01, 0.38, 0.01, 0.38], { keepOrder: true }).expectedTests).toBeLessThanOrEqual(2.7924);
  expect(
    poolCost(fractions, name, exact([0.99, 0.62]))
      .mul(2)
      .toString(),
  ).toBe("2.7924");
});

test.each([
  [0.001, 1.766411891],
  [0.01, 8.320380283],
  [0.1, 47.375276462],
  [0.3, 88.889273356],
])("the best nested procedure for 100 units at %d", (p, expected) => {
  expect(plan("ordered-nested", equal(100, p)).expectedTests).toBeCloseTo(expected, 9);
  expect(planInFloats("ordered-nested", equal(100, p)).expectedTests).toBeCloseTo(expected, 9);
  expect(sobelGroll(floats, p, 100).cost).toBeCloseTo(expected, 9);
});

test.each([
  ["dorfman", 1.813, 2.404],
  ["modified-dorfman", 1.732, 2.376],
  ["sterrett", 1.661, 2.208],
])("one pool of three under %s", (name, ofEqual, ofFalling) => {
  expect(plan(name, equal(3, 0.1), { onePool: true }).expectedTests).toBe(ofEqual);
  expect(plan(name, [0.3, 0.2, 0.05], { onePool: true, keepOrder: true }).expectedTests).toBe(ofFalling);
  expect(poolCost(floats, name, [0.7, 0.8, 0.95])).toBeCloseTo(ofFalling, 12);
});

test.each([
  [10, 6.049105, 4.865701],
  [20, 11.640467, 9.263876],
  [50, 28.423806, 22.518155],
])("beside binGroup2, for %d units", (n, dorfman, orderedNested) => {
  const p = Array.from({ length: n }, (_, i) => new Fraction(i + 1, 5 * n));
  expect(plan("dorfman", p).expectedTests).toBeCloseTo(dorfman, 6);
  expect(plan("ordered-nested", p).expectedTests).toBeCloseTo(orderedNested, 6);
});

test.each([
  [equal(5, 0.001), 1.02495005],
  [[0.01, 0.02, 0.03, 0.04, 0.05], 1.70861136],
  [equal(100, 0.01), 19.561792499],
  [equal(7, 0.05), 3.111638927],
])("Dorfman's best pools, case %#", (p, expected) => {
  expect(plan("dorfman", p).expectedTests).toBeCloseTo(expected, 9);
  expect(planInFloats("dorfman", p).expectedTests).toBeCloseTo(expected, 9);
});

test("five units at 0.001 make one pool", () => {
  expect(plan("dorfman", equal(5, 0.001)).start().batch()).toEqual([[0, 1, 2, 3, 4]]);
});

test.each(procedures.filter(({ name }) => name !== "pairwise" && name !== "two-ended"))(
  "$name does not pool four units at 0.5",
  ({ name }) => {
    expect(plan(name, equal(4, 0.5)).exact().toFraction()).toBe("4");
  },
);

test("the best start for 0.01 and 0.9 is the pair", () => {
  expect(plan("ordered-nested", [0.01, 0.9]).start().next()).toEqual([0, 1]);
  expect(planInFloats("ordered-nested", [0.01, 0.9]).start().next()).toEqual([0, 1]);
});
