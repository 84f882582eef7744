import { always, knownValue, type MathFunction, powerSeries, texCommand } from "./function.js";

export const atan: MathFunction = {
  name: "atan",
  arity: 1,
  spellings: [{ word: "atan" }, { word: "arctan" }],
  tex: texCommand("\\arctan"),

  isTotal: always,
  rewrite: knownValue(0n, 0),
  derivatives: () => ["1/(1 + a^2)"],

  value: ([a], { reals }) => reals.atan(a!),
  approximate: ([a]) => Math.atan(a!),

  lemmas: [
    { name: "atan-range", title: "the definition of the arctangent", holds: "-pi/2 < atan(a) < pi/2" },
    { name: "atan-tan", title: "the definition of the arctangent", holds: "sin(atan(a)) = a*cos(atan(a))" },
    { name: "atan-odd", title: "the symmetry of the arctangent", holds: "b = -a implies atan(b) = -atan(a)" },
    {
      name: "atan-reciprocal",
      title: "the symmetry of the arctangent",
      holds: "a > 0 and a*b = 1 implies atan(a) + atan(b) = pi/2",
    },
    {
      name: "atan-add",
      title: "the addition law of the arctangent",
      holds: "a*b < 1 and c*(1 - a*b) = a + b implies atan(c) = atan(a) + atan(b)",
    },
    {
      name: "atan-taylor",
      title: "Taylor's theorem",
      orders: [0, 50],
      atOrder(n) {
        const taylor = powerSeries({ first: 1, step: 2, count: n + 1, alternates: true }, BigInt);
        return { holds: `a >= 0 implies atan(a) ${n % 2 === 0 ? "<=" : ">="} ${taylor}` };
      },
    },
  ],
};
