import fc from "fast-check";
import { expect, test } from "vitest";
import { Fraction, fractions } from "./index.js";
import { fromFraction, lazy, toFraction } from "./lazy.js";
import { nearestFloat } from "./rounding.js";

const leaf = fc
  .tuple(fc.bigInt(-50n, 50n), fc.constantFrom(1n, 3n, 10n, 10n ** 20n, 10n ** 200n))
  .map(([n, d]) => new Fraction(n, d));
const steps = fc.array(fc.tuple(fc.constantFrom("add", "sub", "mul"), fc.nat(), fc.nat()), { maxLength: 8 });

test("it computes and compares as fractions do, and its error bounds hold", () => {
  fc.assert(
    fc.property(fc.array(leaf, { minLength: 2, maxLength: 4 }), steps, (leaves, program) => {
      const [plain, fast] = [[...leaves], leaves.map(fromFraction)];
      for (const [operation, i, j] of program) {
        const [a, b] = [i % plain.length, j % plain.length];
        plain.push(fractions[operation](plain[a], plain[b]));
        fast.push(lazy[operation](fast[a], fast[b]));
      }
      plain.forEach((x, i) => {
        expect(Math.sign(lazy.compare(fast[i], fast.at(-1)))).toBe(x.compare(plain.at(-1)));
        expect(toFraction(fast[i]).equals(x)).toBe(true);
        expect(Math.abs(fast[i].float - nearestFloat(x))).toBeLessThanOrEqual(fast[i].error);
      });
    }),
  );
});

test("0.1 + 0.2 is 0.3, and a third of it is 0.1", () => {
  const [a, b, c] = ["0.1", "0.2", "0.3"].map((x) => fromFraction(new Fraction(x)));
  expect(lazy.compare(lazy.add(a, b), c)).toBe(0);
  expect(lazy.compare(lazy.div(c, lazy.of(3)), a)).toBe(0);
});

test("a recurrence may be deeper than the call stack", () => {
  let total = lazy.of(0);
  for (let i = 0; i < 100_000; i++) total = lazy.add(total, lazy.of(1));
  expect(toFraction(total).toFraction()).toBe("100000");
});
