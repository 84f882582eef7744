// A phrase as text, or as TeX that can be broken into lines.
import {
  divide,
  type Expression,
  latexOfAssertion,
  latexOfDefinition,
  latexOfExpression,
  mapParts,
  mapTerms,
  multiply,
  powerOf,
  printAssertion,
  printDefinition,
  printExpression,
  whole,
} from "@gpta/syntax";
import type { Phrase } from "./document.js";
import { integerOf } from "./terms.js";

export function textOf(phrase: Phrase): string {
  if (typeof phrase === "string") return phrase;
  if ("condition" in phrase) {
    const { condition } = phrase;
    if (condition.kind !== "compare" || phrase.forAll) return printAssertion(phrase);
    // No program reads this back, so the middle of a chain needs no `*`.
    return condition.terms
      .map((term, i) => `${i > 0 ? ` ${condition.signs[i - 1]} ` : ""}${printExpression(term)}`)
      .join("");
  }
  if (!("definition" in phrase)) return printExpression(phrase);
  const { definition } = phrase;
  if (definition.kind === "list") return `${printDefinition(definition).slice(5)} be a list of reals`;
  return printDefinition(definition).replace(/^let /gm, "").replaceAll("\n", ", ");
}

/** About how many characters wide some TeX is. */
const widthOf = (tex: string): number =>
  tex.replace(/\\(left|right|mathrm|mathit|frac|,)|[{}^_ ]/g, "").replace(/\\[a-zA-Z]+|[-+]/g, "xx").length;

/** No line can end inside a fraction, so a wide one becomes a product. */
function narrowed(term: Expression, room: number): Expression {
  const inner = mapParts(term, (part) => narrowed(part, room));
  if (inner.kind !== "divide") return inner;
  const { dividend, divisor } = inner;
  const isWide = (part: Expression): boolean => widthOf(latexOfExpression(part)) > room;
  const above = dividend.kind === "multiply" ? dividend.of : integerOf(dividend) === 1n ? [] : [dividend];
  if (isWide(divisor)) return multiply([...above, powerOf(divisor, whole(-1))]);
  return isWide(dividend) ? multiply([divide(whole(1), divisor), ...above]) : inner;
}

/** A pair of brackets or braces, with what stands in it so far. */
interface Group {
  readonly start: string;
  text: string;
}

/** No line can end between `\left` and `\right`, so a wide pair of brackets gets a fixed size. */
function bracketed({ start, text }: Group, end: string, room: number): string {
  if (widthOf(text) <= room / 2) return start + text + end;
  const size = /\\(frac|binom|sum|prod)/.test(text) ? "Big" : "big";
  return `\\${size}l${start.at(-1)}${text}\\${size}r${end.at(-1)}`;
}

/** Nor can a line end inside braces, which the base of a power can do without. */
function loosened(tex: string, room: number): string {
  const open: Group[] = [{ start: "", text: "" }];
  for (const { 0: piece, index } of tex.matchAll(/\\(left|right)[(|)]|\\.|[^\\{}]+|[{}]/g)) {
    if (piece === "{" || piece.startsWith("\\left")) open.push({ start: piece, text: "" });
    else if (piece !== "}" && !piece.startsWith("\\right")) open.at(-1)!.text += piece;
    else {
      const [group, outer] = [open.pop()!, open.at(-1)!];
      const isBase = tex[index + 1] === "^" && !outer.text.endsWith("_");
      const isLoose = isBase && /^(\\[bB]igl.*|\d{10,})$/.test(group.text);
      outer.text += piece !== "}" ? bracketed(group, piece, room) : isLoose ? group.text : `{${group.text}}`;
    }
  }
  return open[0]!.text;
}

/** After `and` and `or`, a comma, a bracket in a product, and every twenty digits. */
const BREAKS: RegExp = /\\text\{ (and|or) \}|\\quad|(?<=\)(\}?\^\{\d+\})?)\\,|, |\d{20}(?=\d{5})/g;

/** The TeX of a formula in a written proof, for math mode. It can be broken into lines of about `room` characters. */
export function latexOfPhrase(phrase: Exclude<Phrase, string>, room: number): string {
  const narrow = (term: Expression): Expression => narrowed(term, room);
  let tex: string;
  if ("definition" in phrase) {
    const { definition } = phrase;
    if (definition.kind === "list") tex = latexOfDefinition(definition)[0]!.replace("are real", "be real");
    else tex = latexOfDefinition({ ...definition, body: narrow(definition.body) }).join(",\\ \\allowbreak ");
  } else if ("condition" in phrase)
    tex = latexOfAssertion({ ...phrase, condition: mapTerms(phrase.condition, narrow) });
  else tex = latexOfExpression(narrow(phrase));
  return loosened(tex, room).replace(BREAKS, "$&\\allowbreak ");
}
