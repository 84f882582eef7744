// How a statement is proved. `JSON.stringify` of a certificate is its stored form.
import type { Formula } from "./formula.js";
import type { Polynomial } from "./polynomial.js";
import type { Rational } from "./rational.js";

/** What holds of everything that the rules derive for one relation. */
export interface Invariant {
  readonly relation: string;
  readonly parameters: readonly string[];
  /** A formula in the parameters alone. */
  readonly holds: Formula;
}

/** weight · square² · the product of the inequalities whose numbers are in `facts`. */
export interface Product {
  readonly weight: Rational;
  readonly square: Polynomial;
  readonly facts: readonly number[];
}

/** Any polynomial times the equation whose number is `fact`. */
export interface Multiple {
  readonly times: Polynomial;
  readonly fact: number;
}

/** Shows that a list of facts cannot all hold. A step numbers its new facts after the old ones. */
export type Proof =
  | { readonly step: "sum"; readonly products: readonly Product[]; readonly multiples: readonly Multiple[] }
  | { readonly step: "cases"; readonly fact: number; readonly cases: readonly Proof[] }
  | { readonly step: "sign"; readonly of: Polynomial; readonly cases: readonly Proof[] }
  | { readonly step: "lemma"; readonly claim: Formula; readonly proof: Proof; readonly rest: Proof };

/** An invariant for each relation, and a proof for each rule and then for each goal. */
export interface Certificate {
  readonly format: "gpta-certificate";
  readonly version: 1;
  readonly invariants: readonly Invariant[];
  readonly proofs: readonly Proof[];
}
