// Terms and the kernel's polynomials, as data for the checker.
import type { Comparison, Formula, Term as Monomial, Polynomial } from "@gpta/kernel";
import {
  add,
  type Condition,
  comparison,
  type Expression,
  fraction,
  multiply,
  naturalOf,
  negate,
  powerOf,
  variable,
  whole,
} from "@gpta/syntax";
import { decimalParts, digitsOf } from "../statement/numbers.js";
import { literalCount } from "../statement/terms.js";

export const SIGN_NAMES: Readonly<Record<Comparison, string>> = {
  "<": "Below",
  "<=": "AtMost",
  "=": "Equal",
  "!=": "Unequal",
  ">=": "AtLeast",
  ">": "Above",
};

/** A longer sum is cut into groups, since Coq's stack grows with a term's depth. */
const LONGEST_SUM: number = 100;

function monomialTerm({ coefficient, variables }: Monomial): Expression {
  const size = coefficient.sign < 0 ? coefficient.neg() : coefficient;
  const powers = Array.from(new Set(variables), (one) => {
    const exponent = variables.lastIndexOf(one) - variables.indexOf(one) + 1;
    return exponent === 1 ? variable(one) : powerOf(variable(one), whole(exponent));
  });
  const product = multiply(size.numerator === size.denominator ? powers : [fraction(size), ...powers]);
  return coefficient.sign < 0 ? negate(product) : product;
}

/** Equal polynomials give the same term. */
export function polynomialTerm({ terms }: Polynomial): Expression {
  const sorted = terms
    .map((term) => ({ term, key: term.variables.join("\n") }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ term }) => monomialTerm(term));
  const groups: Expression[] = [];
  for (let at = 0; at < sorted.length; at += LONGEST_SUM)
    groups.push(add(sorted.slice(at, at + LONGEST_SUM)));
  return add(groups);
}

/** What `holds` makes of the formula's data. */
export function formulaCondition(formula: Formula): Condition {
  if (formula.kind === "compare")
    return comparison(polynomialTerm(formula.left), formula.is, polynomialTerm(formula.right));
  if (formula.kind === "not") return { kind: "not", of: formulaCondition(formula.of) };
  return { kind: formula.kind, of: formula.of.map(formulaCondition) };
}

/** The data for the parts of a term that are no polynomials. */
export interface Leaves {
  leaf(term: Expression): string;
  reciprocal(divisor: Expression): string;
  /** A higher power is a leaf. */
  readonly highest: number;
}

/** An `expression` whose value Coq takes for the term. */
export function expressionData(term: Expression, leaves: Leaves, most: number = 0): string {
  const inner = (part: Expression, level: number): string => expressionData(part, leaves, level);
  const at = (level: number, text: string): string => (level > most ? `(${text})` : text);
  switch (term.kind) {
    case "number": {
      const { digits, places } = decimalParts(term.text);
      const scale = digitsOf(10n ** BigInt(places));
      return at(10, places === 0 ? `Int ${digitsOf(digits)}` : `Ratio ${digitsOf(digits)} ${scale}`);
    }
    case "add": {
      const pieces = term.of.map((part, i) => {
        if (i === 0) return inner(part, 50);
        return part.kind === "negate" ? `- ${inner(part.of, 49)}` : `+ ${inner(part, 49)}`;
      });
      return at(50, pieces.join(" "));
    }
    case "multiply":
      return at(40, term.of.map((part, i) => inner(part, i === 0 ? 40 : 34)).join(" * "));
    case "divide": {
      const [above, below] = [naturalOf(term.dividend), naturalOf(term.divisor)];
      if (!below) return at(40, `${inner(term.dividend, 40)} * ${leaves.reciprocal(term.divisor)}`);
      if (above !== undefined) return at(10, `Ratio ${digitsOf(above)} ${digitsOf(below)}`);
      return at(10, `Over ${inner(term.dividend, 0)} ${digitsOf(below)}`);
    }
    case "negate":
      return at(35, `- ${inner(term.of, 30)}`);
    default: {
      const count = literalCount(term);
      if (term.kind !== "apply" || count === undefined || count > leaves.highest)
        return at(10, leaves.leaf(term));
      return at(30, `${inner(term.args[0]!, 29)} ^ ${count}`);
    }
  }
}

export function polynomialData(polynomial: Polynomial, data: (variable: string) => string): string {
  const leaf = (term: Expression): string => data("name" in term ? term.name : "");
  return expressionData(polynomialTerm(polynomial), { leaf, reciprocal: leaf, highest: Infinity });
}
