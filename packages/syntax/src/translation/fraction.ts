// Quotients of polynomials. The denominator stays a product, so that a sum needs only the least common one.
import { LimitError, Polynomial, Rational } from "@gpta/kernel";
import { multiply, power } from "../expansion.js";
import { sortedTerms } from "../order.js";

/** A power of a polynomial, in a denominator. */
export interface Factor {
  readonly polynomial: Polynomial;
  readonly exponent: number;
}

/** By the key of each polynomial. None of them is zero where the fraction is used. */
export type Factors = ReadonlyMap<string, Factor>;

/** What a term comes to in a translation. Nothing is cancelled. */
export interface Fraction {
  readonly top: Polynomial;
  readonly bottom: Factors;
}

const NONE: Factors = new Map();

export const over1 = (top: Polynomial): Fraction => ({ top, bottom: NONE });

export const ZERO: Fraction = over1(Polynomial.constant(0));
export const ONE: Fraction = over1(Polynomial.constant(1));

/** Equal polynomials, and only they, have equal keys. */
export function keyOfPolynomial(polynomial: Polynomial): string {
  return JSON.stringify(
    sortedTerms(polynomial).map(({ coefficient, variables }) => [coefficient, variables]),
  );
}

/** Fractions with equal keys are equal. */
export function keyOf({ top, bottom }: Fraction): string {
  return [
    keyOfPolynomial(top),
    ...[...bottom].map(([key, { exponent }]) => `${key}^${exponent}`).sort(),
  ].join("/");
}

export function constantOf({ top, bottom }: Fraction): Rational | undefined {
  if (bottom.size > 0 || !top.isConstant) return undefined;
  return top.terms[0]?.coefficient ?? new Rational(0n);
}

/** Past the safe integers, two different exponents could be rounded to one. */
function factorOf(polynomial: Polynomial, exponent: number): Factor {
  if (!Number.isSafeInteger(exponent)) throw new LimitError("a divisor has an exponent of 2^53 or more");
  return { polynomial, exponent };
}

/** The factors of all, each with the exponent that `join` makes of those that it has. */
function merge(all: readonly Factors[], join: (a: number, b: number) => number): Factors {
  if (all.every((factors) => factors.size === 0)) return NONE;
  const merged = new Map<string, Factor>();
  for (const [key, { polynomial, exponent }] of all.flatMap((factors) => [...factors])) {
    merged.set(key, factorOf(polynomial, join(merged.get(key)?.exponent ?? 0, exponent)));
  }
  return merged;
}

function mapExponents(factors: Factors, change: (exponent: number) => number): Factors {
  return new Map(
    [...factors].map(([key, { polynomial, exponent }]) => [key, factorOf(polynomial, change(exponent))]),
  );
}

export const commonBottom = (fractions: readonly Fraction[]): Factors =>
  merge(
    fractions.map(({ bottom }) => bottom),
    Math.max,
  );

/** The least multiple of the product that is a square. */
export const evened = (factors: Factors): Factors =>
  mapExponents(factors, (exponent) => exponent + (exponent % 2));

/** The fraction times a multiple of its denominator. */
export function cleared({ top, bottom }: Fraction, multiple: Factors): Polynomial {
  let product = top;
  for (const [key, { polynomial, exponent }] of multiple) {
    const missing = exponent - (bottom.get(key)?.exponent ?? 0);
    if (missing > 0) product = multiply(product, power(polynomial, BigInt(missing)));
  }
  return product;
}

export function sum(addends: readonly Fraction[]): Fraction {
  const bottom = commonBottom(addends);
  return { top: Polynomial.sum(addends.map((addend) => cleared(addend, bottom))), bottom };
}

export const negative = ({ top, bottom }: Fraction): Fraction => ({ top: top.neg(), bottom });

export function times(left: Fraction, right: Fraction): Fraction {
  return { top: multiply(left.top, right.top), bottom: merge([left.bottom, right.bottom], (a, b) => a + b) };
}

export function raised({ top, bottom }: Fraction, exponent: bigint): Fraction {
  if (exponent === 0n) return ONE;
  return { top: power(top, exponent), bottom: mapExponents(bottom, (own) => own * Number(exponent)) };
}

/** The reciprocal of a fraction whose top is not zero. */
export function inverted({ top, bottom }: Fraction): Fraction {
  const above = cleared(ONE, bottom);
  const number = constantOf(over1(top));
  if (number) return over1(above.mul(Polynomial.constant(new Rational(1n).div(number))));
  return { top: above, bottom: new Map([[keyOfPolynomial(top), { polynomial: top, exponent: 1 }]]) };
}
