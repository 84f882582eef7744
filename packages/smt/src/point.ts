import { type Formula, type Polynomial, type Rational, variablesOf, withinLimits } from "@gpta/kernel";
import { ProblemError } from "@gpta/syntax";
import type { ModelValue } from "./messages.js";
import { readCoordinate } from "./model.js";
import { recheck } from "./recheck.js";
import { type Model, Simplifier, valuesOf } from "./simplify.js";
import { valueAt } from "./surd.js";

/** Values for the variables of a query. */
export interface Point {
  /** Exact text such as `3/8` or `(√5 - 1)/2`, or a description such as `the root of x^3 - 2 near 1.2599210498`. */
  readonly values: Readonly<Record<string, string>>;
  /**
   * Whether the whole query was evaluated here again, exactly and without z3. That takes comparisons whose
   * variables are rational, or share one square root. If not, the point rests on z3's word.
   */
  readonly rechecked: boolean;
  /** Each value as a fraction: itself if it is rational, and else its first 40 decimals. The solver always gives them. */
  readonly near?: Readonly<Record<string, Rational>>;
  /** A polynomial's exact value here, as text; undefined if it cannot be computed, or has other variables. */
  evaluate(polynomial: Polynomial): string | undefined;
}

function pointOf(model: Model, rechecked: boolean): Point {
  const values = valuesOf(model);
  return {
    values: Object.fromEntries(Array.from(model, ([name, { text }]) => [name, text])),
    near: Object.fromEntries(Array.from(model, ([name, { near }]) => [name, near])),
    rechecked,
    evaluate: (polynomial) => withinLimits(() => valueAt(polynomial, values)?.toString()),
  };
}

function readModel(names: readonly string[], printed: readonly ModelValue[]): Model | undefined {
  try {
    if (printed.length !== names.length) return undefined;
    return withinLimits(() => new Map(names.map((name, i) => [name, readCoordinate(printed[i]!)])));
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** A simple point where the formula holds, from z3's model of it; or the reason why that model is no use. */
export function pointFrom(
  formula: Formula,
  printed: readonly ModelValue[],
  simplify: boolean,
): Point | string {
  const model = readModel(variablesOf([formula]), printed);
  if (!model) return "z3 found a point whose values are past the limits on digits or degree";
  const truth = recheck(formula, valuesOf(model));
  if (truth === false) return "z3 gave a point that fails the exact recheck";
  const simple = simplify ? new Simplifier(formula).simplify(model) : model;
  return pointOf(simple, truth ?? simple !== model);
}
