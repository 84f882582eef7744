import { LimitError, Polynomial } from "@gpta/kernel";
import { decimal } from "../arithmetic.js";
import { multiply, power } from "../expansion.js";
import { problemLimits } from "../limits.js";
import { sizeOf } from "../size.js";

function remembered<K, V>(known: Map<K, V>, key: K, make: () => V): V {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

/** Builds each of a text's monomials once. An expanded polynomial is little else, and they recur. */
export class Monomials {
  readonly #numbers: Map<string, Polynomial> = new Map();
  readonly #variables: Map<string, Polynomial> = new Map();
  /** By the left operand, then by a factor or an exponent. */
  readonly #results: Map<Polynomial, Map<Polynomial | bigint, Polynomial>> = new Map();
  /** Parts in all the powers of sums so far. */
  #expanded = 0;

  number(text: string): Polynomial {
    return remembered(this.#numbers, text, () => Polynomial.constant(decimal(text)));
  }

  variable(name: string): Polynomial {
    return remembered(this.#variables, name, () => Polynomial.variable(name));
  }

  multiply(left: Polynomial, right: Polynomial): Polynomial {
    if (left.terms.length > 1 || right.terms.length > 1) return multiply(left, right);
    return remembered(this.#resultsOf(left), right, () => multiply(left, right));
  }

  power(base: Polynomial, exponent: bigint): Polynomial {
    if (base.terms.length <= 1)
      return remembered(this.#resultsOf(base), exponent, () => power(base, exponent));
    const result = power(base, exponent);
    this.#expanded += sizeOf(result);
    if (this.#expanded <= problemLimits.problemSize) return result;
    throw new LimitError(`written out, the powers have over ${problemLimits.problemSize} parts`);
  }

  #resultsOf(left: Polynomial): Map<Polynomial | bigint, Polynomial> {
    return remembered(this.#results, left, () => new Map());
  }
}
