import { Rational } from "@gpta/kernel";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Surd, valueAt } from "./surd.js";
import { polynomial } from "./testing/goals.js";

const small = fc.integer({ min: -9, max: 9 });
const surd = (a, b, d) => Surd.of(new Rational(BigInt(a), 2n), new Rational(BigInt(b), 3n), BigInt(d));
const toNumber = (text) =>
  Function(`return ${text.replace(/(\d*)√(\d+)/, (_, b, d) => `${b || 1} * Math.sqrt(${d})`)}`)();

test("values, signs and texts agree with floating point", () => {
  const cubic = polynomial("x^2 y - 3x y + y/2 - 1");
  fc.assert(
    fc.property(small, small, small, small, fc.integer({ min: 1, max: 50 }), (a, b, c, e, d) => {
      const [x, y] = [a / 2 + (b / 3) * Math.sqrt(d), c / 2 + (e / 3) * Math.sqrt(4 * d)];
      const expected = x * x * y - 3 * x * y + y / 2 - 1;
      const value = valueAt(cubic, new Map(Object.entries({ x: surd(a, b, d), y: surd(c, e, 4 * d) })));
      expect(toNumber(value.toString())).toBeCloseTo(expected, 6);
      expect(value.sign).toBe(Math.abs(expected) < 1e-9 ? 0 : Math.sign(expected));
    }),
    { numRuns: 500 },
  );
});

test("roots combine when they differ by a square, however large, and not otherwise", () => {
  const at = (d) =>
    valueAt(polynomial("x y"), new Map(Object.entries({ x: surd(0, 3, 2), y: surd(0, 3, d) })));
  expect(at(2 * 1009 ** 2).toString()).toBe("2018");
  expect(at(3)).toBeUndefined();
});

test.each(["3/8", "-√2", "2√3/5", "(3 - √5)/2", "(√5 - 1)/2", "-1 - 2√7"])("reads %s back", (text) => {
  expect(Surd.parse(text).toString()).toBe(text);
});

test.each(["", "√0", "√4", "(3 - √5", "1/0", "√2 + √3"])("does not read %j", (text) => {
  expect(Surd.parse(text)).toBeUndefined();
});
