// The tree for KaTeX, or for LaTeX with amsmath. Every name is escaped, so a user's text stays text.
import type { Comparison } from "@gpta/kernel";
import { ATOM, POWER, PRODUCT, SIGNED, SUM } from "../functions/function.js";
import { functionNamed, seriesNamed } from "../functions/table.js";
import { ACCENTS } from "../plain/latex-commands.js";
import { GREEK_LETTERS } from "../plain/words.js";
import { equationsOf, needsParentheses, tightnessOf } from "./print.js";
import type { Assertion, Condition, Definition, Expression } from "./tree.js";
import { indicesOf, partsOf } from "./walk.js";

const SIGNS: Readonly<Record<Comparison, string>> = {
  "<": "<",
  "<=": "\\le",
  "=": "=",
  "!=": "\\ne",
  ">=": "\\ge",
  ">": ">",
};
const CONNECTIVES = { and: "\\text{ and }", or: "\\text{ or }", implies: "\\implies", iff: "\\iff" } as const;
const COMMANDS: ReadonlyMap<string, string> = new Map([
  ...[...GREEK_LETTERS].map(([command, letter]) => [letter, command] as const),
  ["ℓ", "ell"],
]);
const ACCENT_COMMANDS: ReadonlyMap<string, string> = new Map(
  Object.entries(ACCENTS).map(([command, mark]) => [mark, command]),
);

function escaped(text: string): string {
  return text.replace(/[^a-zA-Z\d]/gu, (character) => {
    const command = COMMANDS.get(character);
    if (command) return `{\\${command}}`;
    if (" _#$%&{}".includes(character)) return `\\${character}`;
    if ("()[]+-*/=<>.,:;!?'".includes(character)) return `{${character}}`;
    return `{\\langle}\\mathrm{U{+}${character.codePointAt(0)!.toString(16).toUpperCase()}}{\\rangle}`;
  });
}

function latexOfName(name: string): string {
  if (/^[^*]+\*$/.test(name)) return `{{${latexOfName(name.slice(0, -1))}}^{*}}`;
  const [, stem, mark = "", digits, index, primes] =
    /^(\p{L}+)(\p{M})?(?:(\d+)|_([\p{L}\d]+))?('*)$/u.exec(name) ?? [];
  const accent = stem?.length === 1 && !digits && ACCENT_COMMANDS.get(mark);
  if (!stem || (mark && !accent)) return `\\mathit{${escaped(name)}}`;
  const bare = /^[a-zA-Z]$/.test(stem) || COMMANDS.has(stem) ? escaped(stem) : `\\mathit{${escaped(stem)}}`;
  const letters = accent ? `\\${accent}{${bare}}` : bare;
  // x1 and x_1 are two variables, so they must not look alike.
  if (digits) return `\\mathit{${escaped(stem + digits)}}${primes}`;
  return `${letters}${index ? `_{${escaped(index)}}` : ""}${primes}`;
}

const bracketed = (text: string): string => `\\left(${text}\\right)`;
const isSeries = ({ kind }: Expression): boolean => kind === "series";

function latexAt(term: Expression, tightness: number = SUM): string {
  // A fraction's bar holds it together, and a sum's sign reaches to the end of its product.
  const inText = term.kind === "divide" ? POWER : isSeries(term) ? PRODUCT : tightnessOf(term);
  const own = (term.kind === "apply" ? functionNamed(term.name).texTightness : undefined) ?? inText;
  const isScientific = term.kind === "number" && /e/i.test(term.text);
  return (isScientific ? PRODUCT : own) < tightness
    ? bracketed(latexOfExpression(term))
    : latexOfExpression(term);
}

function latexOfProduct(factors: readonly Expression[]): string {
  return factors
    .map((factor, i) => {
      const text = latexAt(factor, POWER);
      if (i === 0) return text;
      const before = factors[i - 1]!;
      const isCallLike = "name" in before && partsOf(before).length === 0 && text.startsWith("\\left(");
      return /^([\d.]|\\frac)/.test(text) || isCallLike ? ` \\cdot ${text}` : `\\,${text}`;
    })
    .join("");
}

const latexOfArguments = (args: readonly Expression[]): string =>
  `(${args.map(latexOfExpression).join(", ")})`;

/** An expression, for math mode. */
export function latexOfExpression(term: Expression): string {
  switch (term.kind) {
    case "number":
      return term.text.replace(/e\+?(.*)/i, " \\cdot 10^{$1}");
    case "variable":
    case "bound":
      return latexOfName(term.name);
    case "add":
      return term.of
        .map((part, i) => {
          const isInner = i < term.of.length - 1;
          const addend = (of: Expression, tightness: number): string =>
            latexAt(of, isInner && isSeries(of) ? ATOM : tightness);
          if (i === 0) return addend(part, SIGNED);
          return part.kind === "negate" ? ` - ${addend(part.of, PRODUCT)}` : ` + ${addend(part, PRODUCT)}`;
        })
        .join("");
    case "negate":
      return `-${latexAt(term.of, PRODUCT)}`;
    case "multiply":
      return latexOfProduct(term.of);
    case "divide":
      return `\\frac{${latexOfExpression(term.dividend)}}{${latexOfExpression(term.divisor)}}`;
    case "apply":
      return (
        functionNamed(term.name).tex?.(term.args, latexAt) ??
        `\\operatorname{${escaped(term.name)}}${latexOfArguments(term.args)}`
      );
    case "call":
      return latexOfName(term.name) + (term.args.length === 0 ? "" : latexOfArguments(term.args));
    case "series": {
      const range = `_{${latexOfName(term.index)}=${latexOfExpression(term.from)}}^{${latexOfExpression(term.to)}}`;
      return `${seriesNamed(term.name).tex}${range} ${latexAt(term.of, PRODUCT)}`;
    }
  }
}

/** A condition, for math mode. */
export function latexOfCondition(condition: Condition): string {
  const inner = (part: Condition): string =>
    needsParentheses(part, condition) ? bracketed(latexOfCondition(part)) : latexOfCondition(part);
  switch (condition.kind) {
    case "compare": {
      const sides = condition.terms.map(latexOfExpression);
      return sides.map((side, i) => (i === 0 ? side : ` ${SIGNS[condition.signs[i - 1]!]} ${side}`)).join("");
    }
    case "and":
    case "or":
      if (condition.of.length === 0) return condition.kind === "and" ? "\\text{true}" : "\\text{false}";
      if (condition.of.length === 1) return bracketed(latexOfCondition(condition.of[0]!));
      return condition.of.map(inner).join(` ${CONNECTIVES[condition.kind]} `);
    case "not":
      return `\\text{not } ${inner(condition.of)}`;
    case "implies":
    case "iff":
      return `${inner(condition.left)} ${CONNECTIVES[condition.kind]} ${inner(condition.right)}`;
  }
}

/** A condition with its `for all`, for math mode. */
export function latexOfAssertion(assertion: Assertion): string {
  const ranges = indicesOf(assertion).map(({ index, from }) => `${latexOfName(index)} \\ge ${from}`);
  const condition = latexOfCondition(assertion.condition);
  return ranges.length === 0 ? condition : `${condition} \\quad \\text{for all } ${ranges.join(",\\ ")}`;
}

/** Each equation of a definition, for math mode. */
export function latexOfDefinition(definition: Definition): string[] {
  if (definition.kind === "list") {
    const name = latexOfName(definition.name);
    return [`${name}(0), ${name}(1), \\ldots \\text{ are real}`];
  }
  return equationsOf(definition).map(({ left, right, range }) => {
    const equation = `${latexOfExpression(left)} = ${latexOfExpression(right)}`;
    return range ? `${equation} \\quad \\text{for } ${latexOfCondition(range)}` : equation;
  });
}
