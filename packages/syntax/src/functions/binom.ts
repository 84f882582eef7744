// The binomial coefficient, for whole a ≥ 0 and whole b. It is 0 unless 0 ≤ b ≤ a.
import { LimitError, limits, Rational } from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import { divide, linear, multiply, whole } from "../tree/build.js";
import { factorialOf, type MathFunction, ofWholeArguments } from "./function.js";

/** The largest b for which it becomes a polynomial in a. */
const MOST_FACTORS: number = 30;
const TOO_LONG: bigint = 10n ** BigInt(limits.digits);

function binomial(n: bigint, k: bigint): bigint {
  if (k < 0n || k > n) return 0n;
  if (2n * k > n) return binomial(n, n - k);
  if (k > problemLimits.index) throw new LimitError(`an index is above ${problemLimits.index}`);
  let product = 1n;
  for (let i = 0n; i < k; i++) {
    product = (product * (n - i)) / (i + 1n);
    if (product >= TOO_LONG) throw new LimitError(`a number has more than ${limits.digits} digits`);
  }
  return product;
}

const title: string = "the laws of binomial coefficients";

export const binom: MathFunction = {
  name: "binom",
  arity: 2,
  spellings: [{ word: "binom" }],
  tex: ([a, b], print) => `\\binom{${print(a!)}}{${print(b!)}}`,

  isWhole: ofWholeArguments,
  indices: [0, -Infinity],
  rewrite([a, b], lowering) {
    const [n, k] = [lowering.constantOf(a!), lowering.constantOf(b!)];
    if (k?.denominator !== 1n) return undefined;
    if (k.sign < 0) return { rule: "known-value", to: whole(0) };
    if (n?.denominator === 1n && n.sign >= 0 && n.numerator <= lowering.writeOut)
      return { rule: "known-value", to: whole(binomial(n.numerator, k.numerator)) };
    const count = Number(k.numerator);
    if (count > Math.min(MOST_FACTORS, lowering.writeOut)) return undefined;
    const factors = Array.from({ length: count }, (_, i) => linear(1, a!, -i));
    return { rule: "falling", to: divide(multiply(factors), whole(factorialOf(count))) };
  },

  value: ([a, b]) => new Rational(binomial((a as Rational).numerator, (b as Rational).numerator)),
  approximate([n, k]) {
    let product = k! < 0 || k! > n! ? 0 : 1;
    for (let i = 0; i < Math.min(k!, n! - k!) && product < Infinity; i++)
      product = (product * (n! - i)) / (i + 1);
    return product;
  },

  lemmas: [
    {
      name: "binom-pascal",
      title: "Pascal's rule",
      holds: "n >= 0 implies binom(n + 1, k + 1) = binom(n, k) + binom(n, k + 1)",
    },
    { name: "binom-next", title, holds: "n >= 0 implies (k + 1)*binom(n, k + 1) = (n - k)*binom(n, k)" },
    { name: "binom-below", title, holds: "n >= 0 implies (n + 1 - k)*binom(n + 1, k) = (n + 1)*binom(n, k)" },
    {
      name: "binom-absorption",
      title,
      holds: "n >= 0 implies (k + 1)*binom(n + 1, k + 1) = (n + 1)*binom(n, k)",
    },
    { name: "binom-symmetry", title, holds: "n >= 0 implies binom(n, k) = binom(n, n - k)" },
    { name: "binom-factorials", title, holds: "0 <= k <= n implies binom(n, k)*k!*(n - k)! = n!" },
    { name: "binom-edge", title, holds: "n >= 0 and (k = 0 or k = n) implies binom(n, k) = 1" },
    { name: "binom-outside", title, holds: "n >= 0 and (k < 0 or k > n) implies binom(n, k) = 0" },
    { name: "binom-positive", title, holds: "0 <= k <= n implies binom(n, k) >= 1" },
    { name: "binom-nonnegative", title, holds: "n >= 0 implies binom(n, k) >= 0" },
  ],
};
