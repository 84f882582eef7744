import { Fraction } from "@gpta/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exactly } from "./words.js";

test("an exact number is shown as a decimal only where that is the same number", () => {
  expect(["8/25", "1/3", "2", "(3 - √5)/2", "1/100000000"].map(exactly)).toEqual([
    "0.32",
    "1/3",
    "2",
    "(3 - √5)/2",
    "0.00000001",
  ]);
  fc.assert(
    fc.property(fc.nat(1e8), fc.nat(9), fc.nat(9), fc.constantFrom(1, 1, 1, 3), (top, twos, fives, rest) => {
      const value = `${top}/${2 ** twos * 5 ** fives * rest}`;
      expect(new Fraction(exactly(value)).equals(value)).toBe(true);
    }),
  );
});
