import { type MathFunction, texCommand } from "./function.js";

const defined = (name: string, definition: string): MathFunction => ({
  name,
  arity: 1,
  spellings: [{ word: name }],
  tex: texCommand(`\\${name}`),
  definition,
});

// With 1/exp(a) for exp(-a), all three are fractions in one exponential.
export const sinh: MathFunction = defined("sinh", "(exp(a) - 1/exp(a))/2");
export const cosh: MathFunction = defined("cosh", "(exp(a) + 1/exp(a))/2");
export const tanh: MathFunction = defined("tanh", "1 - 2/(exp(a)^2 + 1)");
