import { type MathFunction, texCommand } from "./function.js";

export const tan: MathFunction = {
  name: "tan",
  arity: 1,
  spellings: [{ word: "tan" }],
  tex: texCommand("\\tan"),
  definition: "sin(a)/cos(a)",
};
