import { readFormula } from "@gpta/syntax";

/** The kernel's invariants, from lines such as `invariant Balance(n, b): b >= n`. */
export const invariantsIn = (text) =>
  Array.from(text.matchAll(/invariant (\w+)\((.*?)\): (.*)/g), ([, relation, parameters, holds]) => ({
    relation,
    parameters: parameters.match(/[^\s,]+/g) ?? [],
    holds: readFormula(holds),
  }));
