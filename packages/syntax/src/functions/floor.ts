// Rounding down and up.
import { whole } from "../tree/build.js";
import { always, type MathFunction } from "./function.js";

/** That a is a whole number. */
export const IS_WHOLE: string = "floor(a) = a";

export const floor: MathFunction = {
  name: "floor",
  arity: 1,
  spellings: [{ word: "floor" }, { word: "⌊", closedBy: "⌋" }],
  tex: ([a], print) => `\\left\\lfloor ${print(a!)} \\right\\rfloor`,

  isWhole: always,
  isTotal: always,
  facts: () => "y <= a < y + 1",
  rewrite([a], lowering) {
    const constant = lowering.constantOf(a!);
    if (!constant) return lowering.isWhole(a!) ? { rule: "whole", to: a! } : undefined;
    const { numerator, denominator } = constant;
    const rest = ((numerator % denominator) + denominator) % denominator;
    return { rule: "known-value", to: whole((numerator - rest) / denominator) };
  },

  value: ([a], { reals }) => reals.floor(a!),
  approximate: ([a]) => Math.floor(a!),
};

export const ceil: MathFunction = {
  name: "ceil",
  arity: 1,
  spellings: [{ word: "ceil" }, { word: "⌈", closedBy: "⌉" }],
  tex: ([a], print) => `\\left\\lceil ${print(a!)} \\right\\rceil`,
  definition: "-floor(-a)",
};
