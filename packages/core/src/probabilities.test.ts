import fc from "fast-check";
import { expect, test } from "vitest";
import { Fraction, InputError, probabilities } from "./index.js";

test.each([
  0.1,
  "0.1",
  ".1",
  "0.10",
  " 0.1 ",
  "+0.1",
  "1e-1",
  "0.01E+1",
  "10.e-2",
  "1/10",
  "2/20",
  new Fraction(1, 10),
])("%o is one tenth", (value) => {
  const p = probabilities([value]);
  expect([p.floats[0], p.exact(0).toFraction()]).toEqual([0.1, "1/10"]);
});

test("a number means its shortest decimal", () => {
  expect(probabilities([1e-7]).exact(0).toFraction()).toBe("1/10000000");
  expect(
    probabilities([0.1 + 0.2])
      .exact(0)
      .toFraction(),
  ).toBe("7500000000000001/25000000000000000");
});

test("a fraction of any length rounds as its decimal does", () => {
  fc.assert(
    fc.property(fc.bigInt(1n, 10n ** 40n - 1n), fc.integer({ min: 40, max: 300 }), (digits, places) => {
      const { floats } = probabilities([`${digits}e-${places}`, new Fraction(digits, 10n ** BigInt(places))]);
      expect(floats[1]).toBe(floats[0]);
    }),
  );
});

test.each([
  0,
  1,
  -0.1,
  5,
  "0",
  "1.0",
  "-1e-999",
  "1.00000000000000000001",
  "3/2",
  "1e999",
  Number.POSITIVE_INFINITY,
  new Fraction(1),
])("%o is out of bounds", (value) => {
  expect(() => probabilities([0.5, value])).toThrow(/^Unit 2: .* not strictly between 0 and 1/);
});

test.each([
  "",
  ".",
  "abc",
  "5%",
  "0,1",
  "0x1",
  "1/0",
  "1e-99999",
  `0.${"1".repeat(2000)}`,
  Number.NaN,
  null,
  undefined,
])("case %# is not a number", (value) => {
  expect(() => probabilities([value])).toThrow(InputError);
  expect(() => probabilities([value])).toThrow(/^Unit 1: .{0,50} cannot be read/);
});

test("a message holds no control characters", () => {
  expect(() => probabilities(["\u001b[2J"])).toThrow('"?[2J"');
});

test("later changes to the list do not reach it", () => {
  const values = [0.1];
  const p = probabilities(values);
  values[0] = 0.2;
  expect(p.exact(0).toFraction()).toBe("1/10");
});
