import type { Polynomial, Term } from "@gpta/kernel";

/** The terms by rising degree, then by their variables, so that equal polynomials print alike. */
export function sortedTerms(polynomial: Polynomial): Term[] {
  return polynomial.terms.toSorted((a, b) => {
    if (a.variables.length !== b.variables.length) return a.variables.length - b.variables.length;
    const i = a.variables.findIndex((name, k) => name !== b.variables[k]);
    return a.variables[i]! < b.variables[i]! ? -1 : 1;
  });
}
