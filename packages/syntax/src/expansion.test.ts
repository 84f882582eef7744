import { Polynomial, withWorkLimit } from "@gpta/kernel";
import fc from "fast-check";
import { expect, test } from "vitest";
import { power } from "./expansion.js";
import { readFormula } from "./index.js";
import { polynomials } from "./testing/formulas.js";

const read = (text) => readFormula(`${text} = 0`).left;
const repeated = (base, count) =>
  Array(count)
    .fill(base)
    .reduce((a, b) => a.mul(b), Polynomial.constant(1));

test("a power is a repeated product", () => {
  fc.assert(
    fc.property(
      polynomials,
      fc.nat(5),
      (base, count) => power(base, BigInt(count)).sub(repeated(base, count)).isZero,
    ),
  );
  const dense = read("(1 - x/3)^9 + x^4");
  expect(power(dense, 11n).sub(repeated(dense, 11)).isZero).toBe(true);
});

test("a power with few terms is within the work limit", () => {
  expect(withWorkLimit(() => power(read("x + y + z"), 100n)).terms).toHaveLength(5151);
});

test.each([
  ["(a^2 + b^2 + c^2 + d^2 + 1)^40", /over 20000 terms/],
  ["(a b + b c + c d + d a + a c + b d + a + b + c + d)^50", /product expands/],
  ["((1 + x + y + z)^5)^20", /product expands/],
  ["(x + 1e900)^100", /digits/],
])("%s is refused before the work limit", (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});
