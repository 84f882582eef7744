import Fraction from "fraction.js";

/** What a recurrence needs of its numbers. Floats, exact rationals and polynomials all have it. */
export interface Ring<T> {
  /** A whole number. */
  readonly of: (integer: number) => T;
  readonly add: (a: T, b: T) => T;
  readonly sub: (a: T, b: T) => T;
  readonly mul: (a: T, b: T) => T;
}

/** A ring with division and an order, for whatever takes a minimum. */
export interface Field<T> extends Ring<T> {
  readonly div: (a: T, b: T) => T;
  /** Negative, zero or positive, as `a` is below, at or above `b`. */
  readonly compare: (a: T, b: T) => number;
}

/** Fast and rounded. No verdict may rest on it. */
export const floats: Field<number> = {
  of: (integer) => integer,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  compare: (a, b) => a - b,
};

/** Exact. Write a decimal as text, `new Fraction("0.1")`, so that it is exactly 1/10. */
export const fractions: Field<Fraction> = {
  of: (integer) => new Fraction(BigInt(integer)),
  add: (a, b) => a.add(b),
  sub: (a, b) => a.sub(b),
  mul: (a, b) => a.mul(b),
  div: (a, b) => a.div(b),
  compare: (a, b) => a.compare(b),
};

/** The sum of the terms; 0 for none. */
export function sum<T>(ring: Ring<T>, terms: readonly T[]): T {
  return terms.reduce((a, b) => ring.add(a, b), ring.of(0));
}

/** The product of the factors; 1 for none. */
export function product<T>(ring: Ring<T>, factors: readonly T[]): T {
  return factors.reduce((a, b) => ring.mul(a, b), ring.of(1));
}

/** q from p, or p from q. */
export function complement<T>(ring: Ring<T>, x: T): T {
  return ring.sub(ring.of(1), x);
}
