// Bounds on the degrees of a sum's addends.
import { highestPowers } from "../arithmetic/algebra.js";
import type { Atom } from "../cases/derivation.js";

/** No addend has a higher degree than `most` in these variables together. */
interface Cap {
  readonly variables: string;
  readonly most: number;
}

export interface Shape {
  /** The highest total degree of an addend. */
  readonly degree: number;
  readonly caps: readonly Cap[];
  /**
   * Leaves out the squares, and takes `all` products or only the `longest`, to which no factor can be added.
   * On a box the longest are the Bernstein basis, of which the others are sums.
   */
  readonly productsOnly?: "all" | "longest";
}

/** Each variable keeps the degree that it has in the facts. */
export function ownDegrees(atoms: readonly Atom[]): Cap[] {
  return [...highestPowers(atoms.map((atom) => atom.polynomial))].map(([variables, most]) => ({
    variables,
    most,
  }));
}

/** Many variables in which all the facts are jointly linear. A sum seldom needs to multiply two of them. */
export function linearPart(atoms: readonly Atom[]): Cap {
  const partners = new Map<string, Set<string>>();
  for (const { variables } of atoms.flatMap((atom) => atom.polynomial.terms)) {
    for (const [i, variable] of variables.entries()) {
      const known = partners.get(variable) ?? new Set();
      for (const partner of variables.toSpliced(i, 1)) known.add(partner);
      partners.set(variable, known);
    }
  }
  let variables = "";
  for (const [variable, known] of [...partners].sort(([, a], [, b]) => a.size - b.size)) {
    if (![...variables, variable].some((chosen) => known.has(chosen))) variables += variable;
  }
  return { variables, most: 1 };
}
