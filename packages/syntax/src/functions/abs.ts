import type { MathFunction } from "./function.js";

export const abs: MathFunction = {
  name: "abs",
  arity: 1,
  spellings: [{ word: "abs" }, { word: "|(", closedBy: ")|" }],
  tex: ([a], print) => `\\left|${print(a!)}\\right|`,
  definition: "max(a, -a)",
};
