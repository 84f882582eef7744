import type { Polynomial } from "@gpta/kernel";
import { monomialOf, normalized } from "../arithmetic/algebra.js";
import { type Monomial, multiplyMonomials } from "../arithmetic/monomials.js";
import { toFloat } from "../arithmetic/numbers.js";

/** A polynomial in floats, known only up to a positive factor. */
export type Sketch = ReadonlyMap<Monomial, number>;

/** The multiple whose largest coefficient is ±1. */
export function sketch(polynomial: Polynomial): Sketch {
  return new Map(normalized(polynomial).terms.map((term) => [monomialOf(term), toFloat(term.coefficient)]));
}

export function multiplySketches(left: Sketch, right: Sketch): Sketch {
  const product = new Map<Monomial, number>();
  for (const [first, a] of left) {
    for (const [second, b] of right) {
      const monomial = multiplyMonomials(first, second);
      const total = (product.get(monomial) ?? 0) + a * b;
      // What is left of a cancellation is rounding error.
      if (Math.abs(total) <= 1e-14 * Math.abs(a * b)) product.delete(monomial);
      else product.set(monomial, total);
    }
  }
  return product;
}

/** Numbers the monomials in the order in which they are met. */
export class Rows {
  readonly #numbers: Map<Monomial, number> = new Map();

  get count(): number {
    return this.#numbers.size;
  }

  of(monomial: Monomial): number {
    if (!this.#numbers.has(monomial)) this.#numbers.set(monomial, this.#numbers.size);
    return this.#numbers.get(monomial)!;
  }
}
