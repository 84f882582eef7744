// The algebra of exact polynomials that the steps need.
import { Polynomial, Rational, type Term } from "@gpta/kernel";
import { cached } from "@gpta/support";

export const ZERO: Polynomial = Polynomial.constant(0);
export const ONE: Polynomial = Polynomial.constant(1);

export const rational = (top: number | bigint, bottom: number | bigint = 1): Rational =>
  new Rational(BigInt(top), BigInt(bottom));

export const scaled = (polynomial: Polynomial, by: Rational | number): Polynomial =>
  polynomial.mul(Polynomial.constant(by));

export const productOf = (factors: readonly Polynomial[]): Polynomial =>
  factors.reduce((product, factor) => product.mul(factor), ONE);

export const repeated = <T>(one: T, count: number): T[] => Array.from({ length: count }, () => one);

export const monomial = (variables: readonly string[]): Polynomial =>
  Polynomial.from([{ coefficient: rational(1), variables }]);

export function numberOf(polynomial: Polynomial): Rational | undefined {
  return polynomial.isConstant ? (polynomial.terms[0]?.coefficient ?? rational(0)) : undefined;
}

const names: WeakMap<Polynomial, string[]> = new WeakMap();

export const namesIn = (polynomial: Polynomial): readonly string[] =>
  cached(names, polynomial, () => [...new Set(polynomial.terms.flatMap((term) => term.variables))].sort());

/** The highest degree of a term, in all names or only in some. */
export function degreeOf({ terms }: Polynomial, counts: (name: string) => boolean = () => true): number {
  return terms.reduce((most, { variables }) => Math.max(most, variables.filter(counts).length), 0);
}

/** The polynomial as a sum of monomials in the chosen names, each with a coefficient in the others. */
export function collected(
  polynomial: Polynomial,
  isChosen: (name: string) => boolean,
): { chosen: readonly string[]; coefficient: Polynomial }[] {
  const groups = new Map<string, { chosen: string[]; terms: Term[] }>();
  for (const { coefficient, variables } of polynomial.terms) {
    const chosen = variables.filter(isChosen);
    const group = cached(groups, chosen.join("\n"), () => ({ chosen, terms: [] }));
    group.terms.push({ coefficient, variables: variables.filter((name) => !isChosen(name)) });
  }
  return Array.from(groups.values(), ({ chosen, terms }) => ({
    chosen,
    coefficient: Polynomial.from(terms),
  }));
}

/** The coefficients of 1, v, v², … */
export function coefficientsOf(polynomial: Polynomial, v: string): Polynomial[] {
  const coefficients = [ZERO];
  for (const { chosen, coefficient } of collected(polynomial, (name) => name === v))
    coefficients[chosen.length] = coefficient;
  return Array.from(coefficients, (coefficient) => coefficient ?? ZERO);
}

/** a and b, if the polynomial is a·v + b, and a is not zero. */
export function linearIn(polynomial: Polynomial, v: string): [a: Polynomial, b: Polynomial] | undefined {
  if (degreeOf(polynomial, (name) => name === v) !== 1) return undefined;
  return coefficientsOf(polynomial, v).reverse() as [Polynomial, Polynomial];
}

interface Direction {
  /** Two polynomials share it exactly if one is a multiple of the other. */
  readonly key: string;
  /** The coefficient of the first term, in a fixed order. */
  readonly scale: Rational;
}

const directions: WeakMap<Polynomial, Direction> = new WeakMap();

export function directionOf(polynomial: Polynomial): Direction {
  return cached(directions, polynomial, () => {
    const terms = polynomial.terms
      .map(({ coefficient, variables }) => ({ coefficient, name: variables.join("\n") }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    const scale = terms[0]?.coefficient ?? rational(1);
    return {
      key: terms.map(({ coefficient, name }) => `${coefficient.div(scale)}*${name}`).join("\t"),
      scale,
    };
  });
}

/** The exact quotient, if there is no remainder. */
export function quotientOf(dividend: Polynomial, divisor: Polynomial): Polynomial | undefined {
  if (divisor.isZero) return undefined;
  const [v] = namesIn(divisor);
  if (v === undefined) return scaled(dividend, rational(1).div(numberOf(divisor)!));
  const [rest, by] = [coefficientsOf(dividend, v), coefficientsOf(divisor, v)];
  const parts: Polynomial[] = [];
  for (let shift = rest.length - by.length; shift >= 0; shift--) {
    const digit = quotientOf(rest.pop()!, by.at(-1)!);
    if (!digit) return undefined;
    for (const [i, one] of by.slice(0, -1).entries()) rest[shift + i] = rest[shift + i]!.sub(digit.mul(one));
    parts.push(digit.mul(monomial(repeated(v, shift))));
  }
  return rest.every(({ isZero }) => isZero) ? Polynomial.sum(parts) : undefined;
}

/**
 * Divides by a polynomial in v, whose leading coefficient is ±`lead`: lead^count · dividend = quotient · divisor + rest.
 */
export function divided(
  dividend: Polynomial,
  divisor: Polynomial,
  v: string,
  lead: Polynomial,
): { count: number; quotient: Polynomial; rest: Polynomial } {
  const by = coefficientsOf(divisor, v);
  let [count, quotient, rest] = [0, ZERO, dividend];
  for (let own = coefficientsOf(rest, v); own.length >= by.length; own = coefficientsOf(rest, v)) {
    const digit = quotientOf(own.at(-1)!, by.at(-1)!);
    if (digit) {
      const step = digit.mul(monomial(repeated(v, own.length - by.length)));
      [quotient, rest] = [quotient.add(step), rest.sub(step.mul(divisor))];
    } else [count, quotient, rest] = [count + 1, quotient.mul(lead), rest.mul(lead)];
  }
  return { count, quotient, rest };
}

export function renamed(polynomial: Polynomial, rename: (name: string) => string): Polynomial {
  if (namesIn(polynomial).every((name) => rename(name) === name)) return polynomial;
  return Polynomial.from(
    polynomial.terms.map((term) => ({ ...term, variables: term.variables.map(rename) })),
  );
}
