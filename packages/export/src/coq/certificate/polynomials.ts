// The kernel's polynomials and formulas, as terms and as data for the checker.
import type { Comparison, Formula, Term as Monomial, Polynomial } from "@gpta/kernel";
import { decimalParts } from "../numbers.js";
import { closedValue } from "../proof/linear.js";
import {
  conjunction,
  FALSE,
  foldLeft,
  foldRight,
  isCounting,
  listOf,
  nat,
  node,
  number,
  ONE,
  type Term,
  ZERO,
} from "../term.js";

export type Variables = (variable: string) => Term;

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

function unsigned({ coefficient, variables }: Monomial, variable: Variables): Term {
  const { numerator, denominator } = coefficient.sign < 0 ? coefficient.neg() : coefficient;
  const size = denominator === 1n ? number(numerator) : node("/", number(numerator), number(denominator));
  const powers = Array.from(new Set(variables), (one) => {
    const exponent = variables.lastIndexOf(one) - variables.indexOf(one) + 1;
    return exponent === 1 ? variable(one) : node("^", variable(one), nat(exponent));
  });
  return foldLeft("*", numerator === denominator ? powers : [size, ...powers], ONE);
}

function sumOf([first, ...rest]: readonly Monomial[], variable: Variables): Term {
  const start = unsigned(first!, variable);
  return rest.reduce(
    (total, next) => node(next.coefficient.sign < 0 ? "-" : "+", total, unsigned(next, variable)),
    first!.coefficient.sign < 0 ? node("negate", start) : start,
  );
}

export function polynomialTerm({ terms }: Polynomial, variable: Variables): Term {
  const groups: Term[] = [];
  for (let at = 0; at < terms.length; at += LONGEST_SUM)
    groups.push(sumOf(terms.slice(at, at + LONGEST_SUM), variable));
  return foldLeft("+", groups, ZERO);
}

/** What `holds` makes of the formula's data. */
export function formulaTerm(formula: Formula, variable: Variables): Term {
  if (formula.kind === "compare") {
    return node(formula.is, polynomialTerm(formula.left, variable), polynomialTerm(formula.right, variable));
  }
  if (formula.kind === "not") return node("not", formulaTerm(formula.of, variable));
  const parts = formula.of.map((part) => formulaTerm(part, variable));
  return formula.kind === "and" ? conjunction(parts) : foldRight("or", parts, FALSE);
}

/** An `expression` whose value Coq takes for the term. Each part that is no polynomial is a `leaf`. */
export function expressionData(term: Term, leaf: (term: Term) => string, most: number = 0): string {
  const [left, right] = term.args as [Term, Term];
  const inner = (part: Term, level: number): string => expressionData(part, leaf, level);
  const at = (level: number, text: string): string => (level > most ? `(${text})` : text);
  switch (term.op) {
    case "number":
      return at(
        10,
        term.text.includes(".") ? `Ratio ${decimalParts(term.text).join(" ")}` : `Int ${term.text}`,
      );
    case "+":
    case "-":
      return at(50, `${inner(left, 50)} ${term.op} ${inner(right, 49)}`);
    case "*":
      return at(40, `${inner(left, 40)} * ${inner(right, 39)}`);
    case "/":
      if (isCounting(left) && isCounting(right)) return at(10, `Ratio ${left.text} ${right.text}`);
      return at(40, `${inner(left, 40)} * ${leaf(node("inverse", right))}`);
    case "negate":
      return at(35, `- ${inner(left, 30)}`);
    default: {
      const exponent = term.op === "^" ? closedValue(right) : undefined;
      return exponent === undefined ? at(10, leaf(term)) : at(30, `${inner(left, 29)} ^ ${exponent}`);
    }
  }
}

export function formulaData(formula: Formula, data: (polynomial: Polynomial) => string): string {
  if (formula.kind === "compare")
    return `Compare ${data(formula.left)} ${SIGN_NAMES[formula.is]} ${data(formula.right)}`;
  if (formula.kind === "not") return `Not (${formulaData(formula.of, data)})`;
  return `${formula.kind === "and" ? "AllOf" : "AnyOf"} ${listOf(formula.of.map((part) => formulaData(part, data)))}`;
}
