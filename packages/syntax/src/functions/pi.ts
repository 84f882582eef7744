import { always, type MathFunction } from "./function.js";

export const pi: MathFunction = {
  name: "pi",
  arity: 0,
  spellings: [{ word: "pi" }, { word: "π" }],
  tex: () => "\\pi",

  isTotal: always,
  facts: () => "3 < y <= 4",

  value: (_, { reals }) => reals.pi(),
  approximate: () => Math.PI,

  lemmas: [
    {
      name: "right-angle",
      title: "the values at a right angle",
      holds: "a = pi/2 implies sin(a) = 1 and cos(a) = 0",
    },
    { name: "machin", title: "Machin's formula", holds: "pi = 16*atan(1/5) - 4*atan(1/239)" },
  ],
};
