import { Rational } from "@gpta/kernel";
import { printFormula } from "@gpta/syntax";
import { expect, test } from "vitest";
import { equationsOf } from "./equations.js";

function guessed(count, next) {
  let s = new Rational(0n);
  const samples = Array.from({ length: count }, (_, i) => {
    const n = BigInt(i + 1);
    s = s.add(next(n));
    return new Map([
      ["n", new Rational(n)],
      ["s", s],
    ]);
  });
  return equationsOf(["n", "s"], samples, "n").map(printFormula);
}

test("finds the closed form of a sum", () => {
  expect(guessed(40, (n) => new Rational(1n, n * (n + 1n)))).toEqual(["n s = n - s"]);
});

test("finds none for the harmonic numbers, however few the samples", () => {
  for (const count of [0, 3, 10, 40]) expect(guessed(count, (n) => new Rational(1n, n))).toEqual([]);
});
