// Lemmas that tell linear arithmetic what a product is, near the values that it has got wrong.
// Each multiplies two inequalities (Cimatti, Griggio, Irfan, Roveri and Sebastiani, 2018).
import { Polynomial, type Rational } from "@gpta/kernel";
import { fromMonomial, UNIT } from "../arithmetic/algebra.js";
import { type Monomial, splitMonomial } from "../arithmetic/monomials.js";
import { bitLength, ONE, order, ZERO } from "../arithmetic/numbers.js";
import { type Clause, denial } from "./clause.js";
import type { LiteralAtom, Propositions } from "./propositions.js";

/** No tangent is taken at a number that needs more bits, since the next would need more still. */
const MOST_BITS: number = 64;

type Values = ReadonlyMap<Monomial, Rational>;

export class ProductLemmas {
  readonly #propositions: Propositions;
  /** The products whose signs have their lemmas. */
  readonly #signed: Set<Monomial> = new Set();

  constructor(propositions: Propositions) {
    this.#propositions = propositions;
  }

  /** For each product that has the wrong sign, or whose factors have no value yet: the rule of signs. */
  signs(products: readonly Monomial[], values: Values): Clause[] {
    return products.flatMap((product) => {
      const [a, b] = splitMonomial(product).map((factor) => values.get(factor));
      if (this.#signed.has(product) || (a && b && a.sign * b.sign === values.get(product)?.sign)) return [];
      this.#signed.add(product);
      return [...this.#tangent(product, ZERO, ZERO, ">="), ...this.#tangent(product, ZERO, ZERO, ">")];
    });
  }

  /** For each product that has the wrong value: the tangent plane at its factors' values. */
  tangents(products: readonly Monomial[], values: Values): Clause[] {
    return products.flatMap((product) => {
      const [a, b] = splitMonomial(product).map((factor) => values.get(factor)!) as [Rational, Rational];
      if (order(a.mul(b), values.get(product)!) === 0) return [];
      const isShort = [a, b].every((x) => bitLength(x.numerator) + bitLength(x.denominator) <= MOST_BITS);
      return isShort ? this.#tangent(product, a, b, ">=") : [];
    });
  }

  /** The sign of (x − a)(y − b), in each of the four quadrants around (a, b). */
  #tangent(product: Monomial, a: Rational, b: Rational, kind: ">" | ">="): Clause[] {
    const [x, y] = splitMonomial(product);
    const sides = (factor: Monomial, value: Rational): LiteralAtom[] => {
      const above = fromMonomial(factor).sub(Polynomial.constant(value));
      return [above, above.neg()].map((polynomial) => this.#propositions.numbered({ kind, polynomial }));
    };
    return sides(x, a).flatMap((left) => sides(y, b).map((right) => this.#product(left, right)));
  }

  #product(left: LiteralAtom, right: LiteralAtom): Clause {
    const polynomial = left.polynomial.mul(right.polynomial).neg();
    const denied = this.#propositions.numbered({ kind: left.kind === ">" ? ">=" : ">", polynomial });
    return denial([left.literal, right.literal, denied.literal], () => ({
      products: [[left, right], [denied]].map((facts) => ({ weight: ONE, square: UNIT, facts })),
      multiples: [],
    }));
  }
}
