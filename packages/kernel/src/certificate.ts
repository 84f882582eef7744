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

/** k says that proposition k is true, and −k that it is false. Propositions are numbered from 1. */
export type Literal = number;

/** A formula whose parts are literals of earlier propositions, so that a part is written only once. */
export type Proposition =
  Extract<Formula, { kind: "compare" }> | { readonly kind: "and" | "or"; readonly of: readonly Literal[] };

/** Says that at least one of its literals is true, and why. Clauses are numbered from 0. */
export type Clause = { readonly literals: readonly Literal[] } & (
  | { readonly by: "fact"; readonly fact: number }
  | { readonly by: "definition" }
  | { readonly by: "proof"; readonly proof: Proof }
  | { readonly by: "propagation"; readonly hints: readonly number[] }
);

/** Shows that a list of facts cannot all hold. A step numbers its new facts after the old ones. */
export type Proof =
  | { readonly step: "sum"; readonly products: readonly Product[]; readonly multiples: readonly Multiple[] }
  | { readonly step: "cases"; readonly fact: number; readonly cases: readonly Proof[] }
  | { readonly step: "sign"; readonly of: Polynomial; readonly cases: readonly Proof[] }
  | { readonly step: "lemma"; readonly claim: Formula; readonly proof: Proof; readonly rest: Proof }
  | {
      readonly step: "resolution";
      readonly propositions: readonly Proposition[];
      readonly clauses: readonly Clause[];
    };

/** The proofs that start with one kind of step. */
export type Step<Kind extends Proof["step"]> = Extract<Proof, { step: Kind }>;

/** An invariant for each relation, and a proof for each rule and then for each goal. */
export interface Certificate {
  readonly format: "gpta-certificate";
  /** Version 2 adds the step `resolution`. */
  readonly version: 1 | 2;
  readonly invariants: readonly Invariant[];
  readonly proofs: readonly Proof[];
}
