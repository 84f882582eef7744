// z3 can take minutes over a goal in five variables that is false at the first point one tries.
import {
  evaluate,
  type Formula,
  type Goal,
  holds,
  LimitError,
  not,
  type Polynomial,
  Rational,
  variablesOf,
} from "@gpta/kernel";
import type { Point } from "@gpta/smt";

const TRIALS: number = 3000;
const COORDINATES: readonly Rational[] = "0 1 -1 2 1/2 -2 3 1/10 -1/2 10 9/10 1/4 -3 -10 5 1/100 100 -100"
  .split(" ")
  .map((text) => Rational.parse(text)!);

/** A counterexample among a fixed sequence of simple points, if one comes within the time. */
export function sample({ assume, show }: Goal, seconds: number): Point | undefined {
  const end = performance.now() + 1000 * seconds;
  const formula: Formula = { kind: "and", of: [...assume, not(show)] };
  const names = variablesOf([formula]);
  let state = 1;
  const below = (bound: number): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
  const pick = (): Rational => COORDINATES[below(1 + below(COORDINATES.length))]!;
  for (let trial = 0; trial < TRIALS && performance.now() < end; trial++) {
    // Inequalities tend to be tightest where variables are equal.
    const shared = pick();
    const values = new Map(names.map((name) => [name, trial % 2 === 0 && below(3) > 0 ? shared : pick()]));
    const at = (polynomial: Polynomial): Rational | undefined => valueAt(polynomial, values);
    let isExact = true;
    const isFalseHere = holds(formula, (polynomial) => {
      const value = at(polynomial);
      isExact &&= value !== undefined;
      return value?.sign ?? 0;
    });
    if (!isFalseHere || !isExact) continue;
    const texts = Object.fromEntries(Array.from(values, ([name, value]) => [name, `${value}`]));
    return { values: texts, rechecked: true, evaluate: (polynomial) => at(polynomial)?.toString() };
  }
  return undefined;
}

/** Undefined if a variable has no value, or a number grows past the limit on digits. */
function valueAt(polynomial: Polynomial, values: ReadonlyMap<string, Rational>): Rational | undefined {
  if (!polynomial.terms.every((term) => term.variables.every((name) => values.has(name)))) return undefined;
  try {
    return evaluate(polynomial, (name) => values.get(name)!);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
