import { always, factorialOf, knownValue, type MathFunction, powerSeries, texCommand } from "./function.js";

export const cos: MathFunction = {
  name: "cos",
  arity: 1,
  spellings: [{ word: "cos" }],
  tex: texCommand("\\cos"),

  isTotal: always,
  facts: () => "-1 <= y <= 1",
  rewrite: knownValue(0n, 1),
  derivatives: () => ["-sin(a)"],

  value: ([a], { reals }) => reals.cos(a!),
  approximate: ([a]) => Math.cos(a!),

  lemmas: [
    {
      name: "cos-add",
      title: "the addition law of the cosine",
      holds: "c = a + b implies cos(c) = cos(a)*cos(b) - sin(a)*sin(b)",
    },
    { name: "cos-even", title: "the symmetry of the cosine", holds: "b = -a implies cos(b) = cos(a)" },
    { name: "cos-positive", title: "the sign of the cosine", holds: "-pi/2 < a < pi/2 implies cos(a) > 0" },
    {
      name: "cos-nonnegative",
      title: "the sign of the cosine",
      holds: "-pi/2 <= a <= pi/2 implies cos(a) >= 0",
    },
    {
      name: "cos-taylor",
      title: "Taylor's theorem",
      orders: [0, 50],
      atOrder(n) {
        const taylor = powerSeries({ first: 0, step: 2, count: n + 1, alternates: true }, factorialOf);
        return { holds: `cos(a) ${n % 2 === 0 ? "<=" : ">="} ${taylor}` };
      },
    },
  ],
};
