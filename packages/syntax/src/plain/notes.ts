// Readings that the syntax fixes, but that the writer may not expect. A goal can be proved for the wrong reason.

import { shorten, visible } from "../source.js";
import { printExpression } from "../tree/print.js";
import type { Condition, Expression, Proposition } from "../tree/tree.js";
import { byName, isNumeric, nodesOf, termsOf } from "../tree/walk.js";
import { GREEK_LETTERS } from "./latex-commands.js";
import type { Token } from "./lexer.js";
import { isSymbol } from "./tokens.js";

const MOST_NOTES: number = 5;

/** The names of which this one could be the product. */
export const factorsOf = (name: string): string[] => name.match(/\p{L}[\d_]*'*/gu) ?? [];

/** `xy^2 >= 0` is true of one variable, and false of a product. */
function joinedNames(names: ReadonlySet<string>): string[] {
  return [...names].flatMap((name) => {
    const factors = factorsOf(name);
    const known = factors.filter((factor) => names.has(factor)).length;
    const isProduct = factors.length > 1 && known >= (factors.length === 2 ? 1 : factors.length);
    return isProduct ? [`${name} is one variable. For the product, write ${factors.join(" ")}.`] : [];
  });
}

/** `u(x + 1) + u(y - 1) = u(x + y)` is true of a factor, and false of a function. */
function possibleCalls(tokens: readonly Token[], names: ReadonlySet<string>): string[] {
  const calls = new Set(names);
  for (const [i, { kind, text }] of tokens.entries()) {
    if (kind === "name" && !isSymbol(tokens[i + 1], "(")) calls.delete(text);
  }
  return [...calls].map((name) => `${name}(…) is read as ${name} times (…), and not as a function.`);
}

function lookalikes(names: ReadonlySet<string>): string[] {
  const first = new Map<string, string>();
  return [...names].flatMap((name) => {
    const look = (GREEK_LETTERS.get(name) ?? name).normalize("NFKC").replace(/_(?=\d)/, "");
    const twin = first.get(look);
    first.set(look, twin ?? name);
    return twin
      ? [`${twin} and ${name} are different variables. If they are one, type it the same way.`]
      : [];
  });
}

/** `x2` beside `x` may be a square that was pasted, unless there is an `x1` too. */
function lostExponents(names: ReadonlySet<string>): string[] {
  return [...names].flatMap((name) => {
    const [, stem, digit] = /^(\p{L})([2-9])$/u.exec(name) ?? [];
    const isLone = stem !== undefined && names.has(stem) && !names.has(`${stem}1`);
    return isLone ? [`${name} is one variable. For the power, write ${stem}^${digit}.`] : [];
  });
}

/** In `x <= 5 kg` and `x < 1 always`, the word may be a remark. */
function lastWords(tokens: readonly Token[], names: ReadonlySet<string>): string[] {
  const uses = new Map<string, number>();
  for (const { kind, text } of tokens) if (kind === "name") uses.set(text, (uses.get(text) ?? 0) + 1);
  return tokens.flatMap(({ text, start }, i) => {
    const before = tokens[i - 1];
    if (before?.kind !== "number" || before.end === start || tokens[i + 1]?.kind !== "end") return [];
    const isLoneWord = names.has(text) && uses.get(text) === 1 && factorsOf(text).length > 1;
    return isLoneWord
      ? [`${text} is read as a variable, times ${before.text}. For a remark, put # before it.`]
      : [];
  });
}

function mayBeUndefined(term: Expression): boolean {
  if (term.kind === "divide") return !isNumeric(term.divisor);
  if (term.kind === "root") return term.degree % 2 === 0 && !isNumeric(term.of);
  if (term.kind !== "power" || isNumeric(term.base)) return false;
  const { exponent } = term;
  const isDecimal = exponent.kind === "number" && !Number.isInteger(Number(exponent.text));
  return isDecimal || exponent.kind === "negate" || exponent.kind === "divide";
}

/** The outermost `or`s of a condition. */
function alternativesIn(condition: Condition): Condition[] {
  if (condition.kind === "compare") return [];
  if (condition.kind === "or") return [condition];
  return ("of" in condition ? [condition.of].flat() : [condition.left, condition.right]).flatMap(
    alternativesIn,
  );
}

/** `assume x = 0 or 1/x > 1` leaves out x = 0. */
function lostAlternatives({ assumptions, definitions }: Proposition): string[] {
  const terms = assumptions.flatMap(({ condition }) => alternativesIn(condition)).flatMap(termsOf);
  const term = nodesOf(terms, byName(definitions)).find(mayBeUndefined);
  if (!term) return [];
  const text = shorten(printExpression(term), 200);
  return [
    `An assumption with "or" holds only where ${text} is defined, even if its other side is true. To allow those points, use "implies".`,
  ];
}

/** `p_1` beside the list p. */
function strayEntries({ definitions }: Proposition, names: ReadonlySet<string>): string[] {
  const scope = byName(definitions);
  return [...names].flatMap((name) => {
    const [, stem = "", index] = /^(.+?)_?(\d+)$/u.exec(name) ?? [];
    return scope.get(stem)?.kind === "list"
      ? [`${name} is a variable of its own. For the list's entry, write ${stem}(${index}).`]
      : [];
  });
}

/** The notes on what the lines of a plain problem mean together. */
export function notesOnMeaning(proposition: Proposition, names: ReadonlySet<string>): string[] {
  return [...lostAlternatives(proposition), ...strayEntries(proposition, names)].map(visible);
}

/** `names` are those of the real variables, and `earlier` the notes that the reader has already made. */
export function notesOn(
  tokens: readonly Token[],
  names: ReadonlySet<string>,
  earlier: Iterable<string>,
): string[] {
  const notes = [
    joinedNames(names),
    possibleCalls(tokens, names),
    lookalikes(names),
    lostExponents(names),
    lastWords(tokens, names),
  ];
  return [...earlier, ...notes.flat()].slice(0, MOST_NOTES);
}
