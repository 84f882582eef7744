import { always, factorialOf, knownValue, type MathFunction, powerSeries, texCommand } from "./function.js";

export const sin: MathFunction = {
  name: "sin",
  arity: 1,
  spellings: [{ word: "sin" }],
  tex: texCommand("\\sin"),

  isTotal: always,
  facts: () => "-1 <= y <= 1",
  rewrite: knownValue(0n, 0),
  derivatives: () => ["cos(a)"],

  value: ([a], { reals }) => reals.sin(a!),
  approximate: ([a]) => Math.sin(a!),

  lemmas: [
    { name: "sin-cos", title: "Pythagoras's identity", holds: "sin(a)^2 + cos(a)^2 = 1" },
    {
      name: "sin-add",
      title: "the addition law of the sine",
      holds: "c = a + b implies sin(c) = sin(a)*cos(b) + cos(a)*sin(b)",
    },
    { name: "sin-odd", title: "the symmetry of the sine", holds: "b = -a implies sin(b) = -sin(a)" },
    { name: "sin-positive", title: "the sign of the sine", holds: "0 < a < pi implies sin(a) > 0" },
    { name: "sin-nonnegative", title: "the sign of the sine", holds: "0 <= a <= pi implies sin(a) >= 0" },
    {
      name: "sin-taylor",
      title: "Taylor's theorem",
      orders: [0, 50],
      atOrder(n) {
        const taylor = powerSeries({ first: 1, step: 2, count: n + 1, alternates: true }, factorialOf);
        return { holds: `a >= 0 implies sin(a) ${n % 2 === 0 ? "<=" : ">="} ${taylor}` };
      },
    },
  ],
};
