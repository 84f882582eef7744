// For those who search: the meaning of a formula at one point. No theorem rests on this file.
import type { Comparison, Formula } from "./formula.js";
import { LimitError, withWorkLimit } from "./limits.js";
import type { Polynomial } from "./polynomial.js";
import { Rational } from "./rational.js";

/** The value of a polynomial, where `value` gives each variable's. */
export function evaluate(polynomial: Polynomial, value: (variable: string) => Rational): Rational {
  return polynomial.terms
    .map(({ coefficient, variables }) =>
      variables.reduce((product, name) => product.mul(value(name)), coefficient),
    )
    .reduce((sum, term) => sum.add(term), new Rational(0n));
}

const SIGNS: Readonly<Record<Comparison, readonly number[]>> = {
  "<": [-1],
  "<=": [-1, 0],
  "=": [0],
  "!=": [-1, 1],
  ">=": [0, 1],
  ">": [1],
};

/** Whether a formula holds, where `sign` gives each polynomial's sign: −1, 0 or 1. */
export function holds(formula: Formula, sign: (polynomial: Polynomial) => number): boolean {
  if (formula.kind === "compare") return SIGNS[formula.is].includes(sign(formula.left.sub(formula.right)));
  if (formula.kind === "not") return !holds(formula.of, sign);
  return formula.of[formula.kind === "and" ? "every" : "some"]((part) => holds(part, sign));
}

/** The variables of the formulas, each once, sorted. */
export function variablesOf(formulas: readonly Formula[]): string[] {
  const names = formulas.flatMap((formula) => {
    if (formula.kind !== "compare") return variablesOf([formula.of].flat());
    return [...formula.left.terms, ...formula.right.terms].flatMap((term) => term.variables);
  });
  return [...new Set(names)].sort();
}

/** The result of a job, or undefined if its numbers, polynomials or work grow past the limits. */
export function withinLimits<T>(job: () => T): T | undefined {
  try {
    return withWorkLimit(job);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
