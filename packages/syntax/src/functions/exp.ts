// The exponential, and Euler's number.
import { always, factorialOf, knownValue, type MathFunction, POWER, powerSeries } from "./function.js";

const taylor = (degree: number): string =>
  powerSeries({ first: 0, step: 1, count: degree + 1, alternates: false }, factorialOf);

export const exp: MathFunction = {
  name: "exp",
  arity: 1,
  spellings: [{ word: "exp" }, { word: "e^" }],
  tex: ([a], print) => `\\mathrm{e}^{${print(a!)}}`,
  texTightness: POWER,

  isTotal: always,
  facts: () => "y > 0",
  rewrite: knownValue(0n, 1),
  derivatives: () => ["y"],

  value: ([a], { reals }) => reals.exp(a!),
  approximate: ([a]) => Math.exp(a!),

  lemmas: [
    {
      name: "exp-add",
      title: "the laws of the exponential",
      holds: "c = a + b implies exp(c) = exp(a)*exp(b)",
    },
    {
      name: "exp-multiple",
      title: "the laws of the exponential",
      holds: "c = a*b implies exp(c) = exp(a)^b",
    },
    { name: "exp-rises", title: "the growth of the exponential", holds: "a <= b implies exp(a) <= exp(b)" },
    {
      name: "exp-rises-strictly",
      title: "the growth of the exponential",
      holds: "a < b implies exp(a) < exp(b)",
    },
    { name: "exp-tangent", title: "a tangent of the exponential", holds: "exp(a) >= exp(b)*(1 + a - b)" },
    {
      name: "exp-tangent-strict",
      title: "a tangent of the exponential",
      holds: "a != b implies exp(a) > exp(b)*(1 + a - b)",
    },
    {
      name: "exp-taylor-below",
      title: "Taylor's theorem",
      orders: [0, 100],
      atOrder: (n) => ({ holds: `${n % 2 === 0 ? "a >= 0 implies " : ""}exp(a) >= ${taylor(n)}` }),
    },
    {
      name: "exp-taylor-above",
      title: "Taylor's theorem",
      orders: [0, 100],
      atOrder: (n) => ({
        holds: `a >= 0 implies exp(a) <= ${taylor(n)} + exp(a)*${n === 0 ? "(a^1)" : `a^${n + 1}`}/${factorialOf(n + 1)}`,
      }),
    },
    {
      name: "exp-taylor-negative",
      title: "Taylor's theorem",
      orders: [0, 50],
      atOrder: (n) => ({ holds: `a <= 0 implies exp(a) <= ${taylor(2 * n)}` }),
    },
  ],
};

export const euler: MathFunction = {
  name: "e",
  arity: 0,
  spellings: [{ word: "e", meantBeside: ["exp", "ln", "log", "sinh", "cosh", "tanh"] }],
  tex: () => "\\mathrm{e}",
  definition: "exp(1)",
};
