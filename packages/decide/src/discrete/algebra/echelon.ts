// Linear algebra over the rationals, on sparse vectors with named coordinates.
import type { Rational } from "@gpta/kernel";
import { rational } from "./normal-form.js";

export type Vector = ReadonlyMap<string, Rational>;

/** A vector, and how it was made of the given ones. */
export interface Combination {
  readonly vector: Vector;
  readonly weights: Vector;
}

function lessMultiple(left: Vector, factor: Rational, right: Vector): Vector {
  const result = new Map(left);
  for (const [name, value] of right) {
    const entry = (result.get(name) ?? rational(0)).sub(factor.mul(value));
    if (entry.sign === 0) result.delete(name);
    else result.set(name, entry);
  }
  return result;
}

const less = (left: Combination, factor: Rational, right: Combination): Combination => ({
  vector: lessMultiple(left.vector, factor, right.vector),
  weights: lessMultiple(left.weights, factor, right.weights),
});

/** The span of the vectors that were added. */
export class Echelon {
  readonly #rows: (Combination & { readonly pivot: string })[] = [];

  /** What is left of a vector modulo the span. `name` is its own name among the weights. */
  reduced(name: string, vector: Vector): Combination {
    let rest: Combination = { vector, weights: new Map([[name, rational(1)]]) };
    for (const row of this.#rows) {
      const entry = rest.vector.get(row.pivot);
      if (entry) rest = less(rest, entry.div(row.vector.get(row.pivot)!), row);
    }
    return rest;
  }

  /** Adds a vector. If it is in the span already, this gives the weights with which all add up to 0. */
  add(name: string, vector: Vector): Vector | undefined {
    const rest = this.reduced(name, vector);
    const [pivot] = rest.vector.keys();
    if (pivot === undefined) return rest.weights;
    this.#rows.push({ ...rest, pivot });
    return undefined;
  }
}

function remainder(left: Combination, right: Combination, name: string): Combination {
  const { numerator, denominator } = left.vector.get(name)!.div(right.vector.get(name)!);
  return less(left, rational(numerator / denominator), right);
}

/** A basis of the whole weights with which the named vectors add up to 0, by Euclid's algorithm on each coordinate. */
export function wholeRelations(vectors: ReadonlyMap<string, Vector>): Vector[] {
  let columns = Array.from(
    vectors,
    ([name, vector]): Combination => ({ vector, weights: new Map([[name, rational(1)]]) }),
  );
  for (const name of new Set([...vectors.values()].flatMap((vector) => [...vector.keys()]))) {
    let pivot: Combination | undefined;
    columns = columns.flatMap((column) => {
      let rest: Combination | undefined = column;
      while (rest?.vector.has(name)) {
        const next: Combination | undefined = pivot && remainder(pivot, rest, name);
        [pivot, rest] = [rest, next];
      }
      return rest ?? [];
    });
  }
  return columns.map(({ weights }) => weights);
}
