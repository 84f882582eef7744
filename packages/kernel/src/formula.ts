import { spend } from "./limits.js";
import type { Polynomial } from "./polynomial.js";

/** How two polynomials are compared. */
export type Comparison = "<" | "<=" | "=" | "!=" | ">=" | ">";

/** A formula over real variables. An empty `and` is true, and an empty `or` is false. */
export type Formula =
  | {
      readonly kind: "compare";
      readonly left: Polynomial;
      readonly is: Comparison;
      readonly right: Polynomial;
    }
  | { readonly kind: "and" | "or"; readonly of: readonly Formula[] }
  | { readonly kind: "not"; readonly of: Formula };

/** The formula `left is right`. */
export function compare(left: Polynomial, is: Comparison, right: Polynomial): Formula {
  return { kind: "compare", left, is, right };
}

/** All of the formulas hold. */
export function and(...of: Formula[]): Formula {
  return { kind: "and", of };
}

/** At least one of the formulas holds. */
export function or(...of: Formula[]): Formula {
  return { kind: "or", of };
}

/** The formula does not hold. */
export function not(of: Formula): Formula {
  return { kind: "not", of };
}

/** Replaces every variable at once by `value(variable)`. */
export function substitute(formula: Formula, value: (variable: string) => Polynomial): Formula {
  spend(1);
  if (formula.kind === "compare") {
    return compare(formula.left.substitute(value), formula.is, formula.right.substitute(value));
  }
  if (formula.kind === "not") return not(substitute(formula.of, value));
  return { kind: formula.kind, of: formula.of.map((part) => substitute(part, value)) };
}

/** What a proof may cite: a polynomial's sign against zero, or that all facts of some case hold. */
export type Fact =
  | { readonly kind: ">" | ">=" | "="; readonly polynomial: Polynomial }
  | { readonly kind: "or"; readonly cases: readonly (readonly Fact[])[] };

const OPPOSITE = { "<": ">=", "<=": ">", "=": "!=", "!=": "=", ">=": "<", ">": "<=" } as const;

/** Facts that all hold exactly when the formula has the given truth value. */
export function factsOf(formula: Formula, truth: boolean = true): Fact[] {
  spend(1);
  if (formula.kind === "not") return factsOf(formula.of, !truth);
  if (formula.kind === "compare") {
    return [signFact(formula.left.sub(formula.right), truth ? formula.is : OPPOSITE[formula.is])];
  }
  const parts = formula.of.map((part) => factsOf(part, truth));
  return needsAllParts(formula.kind, truth) ? parts.flat() : [{ kind: "or", cases: parts }];
}

/** A true `and` and a false `or` need every part to have that truth value. The other two need only one. */
export function needsAllParts(kind: "and" | "or", truth: boolean): boolean {
  return truth ? kind === "and" : kind === "or";
}

/** The fact that says `polynomial is 0`. */
export function signFact(polynomial: Polynomial, is: Comparison): Fact {
  switch (is) {
    case ">":
    case ">=":
    case "=":
      return { kind: is, polynomial };
    case "<":
      return { kind: ">", polynomial: polynomial.neg() };
    case "<=":
      return { kind: ">=", polynomial: polynomial.neg() };
    case "!=":
      return { kind: "or", cases: [[signFact(polynomial, "<")], [signFact(polynomial, ">")]] };
  }
}
