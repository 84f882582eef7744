// What the search needs of exact polynomials, beyond the kernel's arithmetic.
import { Polynomial, type Rational, type Term } from "@gpta/kernel";
import { cached } from "@gpta/support";
import type { Monomial } from "./monomials.js";
import { abs, commonMeasure, ONE, ZERO } from "./numbers.js";

export const UNIT: Polynomial = Polynomial.constant(1);

export function monomialOf(term: Term): Monomial {
  return term.variables.join("");
}

export function fromMonomial(monomial: Monomial): Polynomial {
  return Polynomial.from([{ coefficient: ONE, variables: [...monomial] }]);
}

export function scale(polynomial: Polynomial, factor: Rational): Polynomial {
  return polynomial.mul(Polynomial.constant(factor));
}

/** The highest degree of a term, in all variables or only in the given ones. */
export function degree(polynomial: Polynomial, among?: string): number {
  return polynomial.terms.reduce(
    (most, { variables }) =>
      Math.max(
        most,
        among === undefined ? variables.length : variables.filter((v) => among.includes(v)).length,
      ),
    0,
  );
}

export function variablesIn(polynomials: readonly Polynomial[]): string[] {
  return [...new Set(polynomials.flatMap(({ terms }) => terms.flatMap((term) => term.variables)))].sort();
}

/** Each variable's highest power in any of the polynomials. */
export function highestPowers(polynomials: readonly Polynomial[]): Map<string, number> {
  const powers = new Map<string, number>();
  for (const { variables } of polynomials.flatMap(({ terms }) => terms)) {
    for (const [i, variable] of variables.entries()) {
      powers.set(variable, Math.max(powers.get(variable) ?? 0, i + 1 - variables.indexOf(variable)));
    }
  }
  return powers;
}

export function content(polynomial: Polynomial): Rational {
  return commonMeasure(polynomial.terms.map((term) => term.coefficient));
}

/** The positive multiple whose coefficients are whole and share no factor. */
export function primitive(polynomial: Polynomial): Polynomial {
  return scale(polynomial, ONE.div(content(polynomial)));
}

/** The positive multiple whose largest coefficient is ±1. */
export function normalized(polynomial: Polynomial): Polynomial {
  const sizes = polynomial.terms.map((term) => abs(term.coefficient));
  const largest = sizes.reduce((a, b) => (a.sub(b).sign < 0 ? b : a), ZERO);
  return largest.sign === 0 || largest.sub(ONE).sign === 0 ? polynomial : scale(polynomial, ONE.div(largest));
}

const DIRECTIONS: WeakMap<Polynomial, string> = new WeakMap();

/** A text that two polynomials share exactly when one is a positive multiple of the other. */
export function direction(polynomial: Polynomial): string {
  return cached(DIRECTIONS, polynomial, () => primitive(polynomial).toJSON().map(String).sort().join(" "));
}

/** Replaces the given variables at once, and keeps the others. */
export function replace(polynomial: Polynomial, values: ReadonlyMap<string, Polynomial>): Polynomial {
  if (!polynomial.terms.some((term) => term.variables.some((v) => values.has(v)))) return polynomial;
  return polynomial.substitute((variable) => values.get(variable) ?? Polynomial.variable(variable));
}

/** The coefficients of 1, x, x², … as polynomials in the other variables. */
export function powersOf(variable: string, polynomial: Polynomial): Polynomial[] {
  const groups = Array.from({ length: degree(polynomial, variable) + 1 }, (): Term[] => []);
  for (const { coefficient, variables } of polynomial.terms) {
    const others = variables.filter((v) => v !== variable);
    groups[variables.length - others.length]!.push({ coefficient, variables: others });
  }
  return groups.map((terms) => Polynomial.from(terms));
}

export function derivative(variable: string, { terms }: Polynomial): Polynomial {
  return Polynomial.from(
    terms.flatMap(({ coefficient, variables }) =>
      variables.flatMap((v, i) =>
        v === variable ? [{ coefficient, variables: variables.toSpliced(i, 1) }] : [],
      ),
    ),
  );
}

/** The sum of each polynomial times its weight. */
export function combination(weights: readonly Rational[], polynomials: readonly Polynomial[]): Polynomial {
  return Polynomial.sum(weights.flatMap((w, i) => (w.sign === 0 ? [] : [scale(polynomials[i]!, w)])));
}

/** The quotient of a division in one variable, where the divisor's highest power has a constant coefficient. */
export function quotientIn(variable: string, dividend: Polynomial, divisor: Polynomial): Polynomial {
  const top = degree(divisor, variable);
  const inverse = ONE.div(powersOf(variable, divisor)[top]!.terms[0]!.coefficient);
  let [quotient, rest] = [Polynomial.constant(0), dividend];
  for (let power = degree(rest, variable); power >= top; power = degree(rest, variable)) {
    const step = scale(powersOf(variable, rest)[power]!, inverse).mul(
      fromMonomial(variable.repeat(power - top)),
    );
    [quotient, rest] = [quotient.add(step), rest.sub(step.mul(divisor))];
  }
  return quotient;
}
