import type { Formula, Polynomial, Term } from "@gpta/kernel";
import { sortedTerms } from "../order.js";
import { isChain } from "./chains.js";
import { isFunction, isWord, KEYWORDS, objectionTo } from "./words.js";

export function backquote(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

/** A name, between backquotes if it would be read as anything else. */
export function printName(name: string): string {
  const isPlain = /^[\p{Lu}\p{Ll}][\p{Lu}\p{Ll}\d_]*'*$/u.test(name);
  return isPlain && !KEYWORDS.has(name.toLowerCase()) && !objectionTo(name) ? name : backquote(name);
}

/** A term without its sign. Short names stand side by side, as on paper. */
function printTerm({ coefficient, variables }: Term): string {
  const number = `${coefficient.sign < 0 ? coefficient.neg() : coefficient}`;
  if (variables.length === 0) return number;
  const names = [...new Set(variables)];
  const gap = names.some((name) => isWord(name) || isFunction(name)) ? "*" : " ";
  const factors = names.map((name) => {
    const exponent = variables.lastIndexOf(name) - variables.indexOf(name) + 1;
    return exponent === 1 ? printName(name) : `${printName(name)}^${exponent}`;
  });
  const product = factors.join(gap);
  if (number === "1") return product;
  if (gap === "*" || /^e/i.test(product)) return `${number}*${product}`;
  return coefficient.denominator === 1n ? `${number}${product}` : `${number} ${product}`;
}

/** A polynomial in the plain syntax, by rising degree: `2 - 2q + q^3`. Equal polynomials give equal text. */
export function printPolynomial(polynomial: Polynomial): string {
  const terms = sortedTerms(polynomial);
  // As on paper, x - 1 and not -1 + x.
  const lead = terms.findIndex(isPositive);
  const ordered =
    lead > 0 ? [...terms.filter(isPositive), ...terms.filter((term) => !isPositive(term))] : terms;
  const signed = ordered.map((term, i) => {
    if (i === 0) return isPositive(term) ? printTerm(term) : `-${printTerm(term)}`;
    return `${isPositive(term) ? "+" : "-"} ${printTerm(term)}`;
  });
  return signed.join(" ") || "0";
}

const isPositive = (term: Term): boolean => term.coefficient.sign > 0;

/** Comparisons that each start where the last one ended, as `0 < q < 1`. */
function printChain(formula: Formula): string | undefined {
  if (formula.kind !== "and" || formula.of.length < 2) return undefined;
  const links = formula.of.filter((part) => part.kind === "compare");
  if (links.length < formula.of.length || !isChain(links.map((link) => link.is))) return undefined;
  if (links.some((link, i) => i > 0 && !link.left.sub(links[i - 1]!.right).isZero)) return undefined;
  const rest = links.map(({ is, right }) => `${is} ${printPolynomial(right)}`);
  return [printPolynomial(links[0]!.left), ...rest].join(" ");
}

function printPart(formula: Formula): string {
  const isJoined = (formula.kind === "and" || formula.kind === "or") && formula.of.length > 1;
  return printChain(formula) ?? (isJoined ? `(${printFormula(formula)})` : printFormula(formula));
}

/** A formula in the plain syntax. `readFormula` gives it back with the same structure. */
export function printFormula(formula: Formula): string {
  if (formula.kind === "compare") {
    return `${printPolynomial(formula.left)} ${formula.is} ${printPolynomial(formula.right)}`;
  }
  if (formula.kind === "not") return `not (${printFormula(formula.of)})`;
  if (formula.of.length === 0) return formula.kind === "and" ? "true" : "false";
  // A proof cites the one case of such a formula, so the connective has to stay.
  if (formula.of.length === 1) return `${formula.kind}(${printFormula(formula.of[0]!)})`;
  return printChain(formula) ?? formula.of.map(printPart).join(` ${formula.kind} `);
}
