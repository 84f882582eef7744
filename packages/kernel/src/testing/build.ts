import fc from "fast-check";
import { type Comparison, compare, Polynomial, type Proof, Rational, Rejection, Theorem } from "../index.js";

export const [x, y, n, s] = ["x", "y", "n", "s"].map((name) => Polynomial.variable(name));
export const k = (value) => (value instanceof Polynomial ? value : Polynomial.constant(value));
export const is = (left, sign: Comparison, right) => compare(k(left), sign, k(right));
export const plain = (assume, show) => ({ rules: [], goals: [{ name: "g", given: [], assume, show }] });
export const certificate = (proofs, invariants = []) => ({
  format: "gpta-certificate",
  version: 1,
  invariants,
  proofs,
});

/** A `sum` step from [weight, square, ...facts] and [times, fact]. */
export function sum(products, multiples = []): Proof {
  return {
    step: "sum",
    products: products.map(([weight, square, ...facts]) => ({
      weight: Rational.parse(`${weight}`),
      square: k(square),
      facts,
    })),
    multiples: multiples.map(([times, fact]) => ({ times: k(times), fact })),
  };
}

export const stored = (value) => JSON.parse(JSON.stringify(value));

export const rationals = fc
  .tuple(fc.bigInt({ min: -50n, max: 50n }), fc.bigInt({ min: 1n, max: 12n }))
  .map(([numerator, denominator]) => new Rational(numerator, denominator));

export const polynomials = fc
  .array(
    fc.record({
      coefficient: rationals,
      variables: fc.array(fc.constantFrom("x", "y", "xy"), { maxLength: 3 }),
    }),
    { maxLength: 4 },
  )
  .map((terms) => Polynomial.from(terms));

export const points = fc
  .record({ x: rationals, y: rationals, xy: rationals })
  .map((values) => (name) => values[name]);

/** "accepted", or the rejection's message. */
export function outcome(statement, certificate) {
  try {
    new Theorem(statement, certificate);
    return "accepted";
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return `${error.kind}: ${error.message}`;
  }
}
