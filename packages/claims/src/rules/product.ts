import type { Formula, Invariant, Polynomial, Rule } from "@gpta/kernel";
import { invariant, is, letters, type Relation, relation, rule, times } from "../algebra.js";

const { a, P } = letters;

export const Product: Relation = relation(
  "Product(P)",
  "P is the product of the q's of any number of units, none included.",
);

/** `allowed` says which q's a unit may have. */
export function productRules(allowed: (q: Polynomial) => Formula[]): Rule[] {
  return [
    rule("no unit", [], [], Product(1)),
    rule("one more unit", [Product(P)], allowed(a), Product(times(P, a))),
  ];
}

export const PRODUCT_INVARIANT: Invariant = invariant(Product(P), is(P, ">", 0), is(P, "<=", 1));
