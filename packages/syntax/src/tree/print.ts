// The tree in the plain syntax. Reading what is printed gives the same tree.
import { printName } from "../plain/print.js";
import { isFunction } from "../plain/words.js";
import type { Assertion, Condition, Definition, Expression } from "./tree.js";
import { linear } from "./walk.js";

/** How tightly a term holds together. One that is looser than its place asks for gets parentheses. */
export const SUM = 0;
export const SIGNED = 1;
export const PRODUCT = 2;
export const POWER = 3;
export const ATOM = 4;

export function tightnessOf({ kind }: Expression): number {
  if (kind === "add") return SUM;
  if (kind === "negate") return SIGNED;
  if (kind === "multiply" || kind === "divide") return PRODUCT;
  return kind === "power" || kind === "factorial" ? POWER : ATOM;
}

function printAt(term: Expression, tightness: number): string {
  return tightnessOf(term) < tightness ? `(${printExpression(term)})` : printExpression(term);
}

/** The name, if the term is one without arguments, or a power of one. */
function nameOf(term: Expression): string | undefined {
  const base = term.kind === "power" ? term.base : term;
  return "name" in base && !(base.kind === "call" && base.args.length > 0) ? base.name : undefined;
}

const isLetter = (name: string): boolean => /^\p{L}(_?\d+)?'*$/u.test(name) && !isFunction(name);

/** What stands between two factors: `*` wherever a reader could take them for something else. */
function jointOf(left: Expression, right: Expression, text: string, space: string): string {
  const [leftName, rightName] = [nameOf(left), nameOf(right)];
  if (/^[\d.]/.test(text) || [leftName, rightName].some((name) => name !== undefined && !isLetter(name)))
    return "*";
  if (text.startsWith("(")) {
    const isClosed = tightnessOf(left) < POWER || (left.kind === "number" && /^\d+$/.test(left.text));
    return isClosed ? "" : leftName === undefined && left.kind !== "number" ? space : "*";
  }
  const isCoefficient = left.kind === "number" && /^[1-9]\d*$/.test(left.text);
  return isCoefficient && rightName !== undefined && !/^e/i.test(text) ? "" : space;
}

function printProduct(factors: readonly Expression[], space: string): string {
  return factors
    .map((factor, i) => {
      const text = printAt(factor, POWER);
      return i === 0 ? text : jointOf(factors[i - 1]!, factor, text, space) + text;
    })
    .join("");
}

/** `space` is what stands between two factors that need no `*`, outside any parentheses. */
function print(term: Expression, space: string): string {
  const bare = (part: Expression, tightness: number): string =>
    tightnessOf(part) < tightness ? `(${printExpression(part)})` : print(part, space);
  switch (term.kind) {
    case "number":
      return term.text;
    case "variable":
    case "bound":
      return printName(term.name);
    case "add":
      return term.of
        .map((part, i) => {
          if (i === 0) return bare(part, SIGNED);
          return part.kind === "negate" ? ` - ${bare(part.of, PRODUCT)}` : ` + ${bare(part, PRODUCT)}`;
        })
        .join("");
    case "negate":
      return `-${bare(term.of, PRODUCT)}`;
    case "multiply":
      return printProduct(term.of, space);
    case "divide": {
      const dividend = bare(term.dividend, term.dividend.kind === "divide" ? POWER : PRODUCT);
      return `${/\^1$/.test(dividend) ? `(${dividend})` : dividend}/${printAt(term.divisor, POWER)}`;
    }
    case "power": {
      const isSimple = ["number", "variable", "bound"].includes(term.exponent.kind);
      const exponent = printExpression(term.exponent);
      return `${printAt(term.base, ATOM)}^${isSimple ? exponent : `(${exponent})`}`;
    }
    case "factorial":
      return `${printAt(term.of, ATOM)}!`;
    case "root":
      if (term.degree > 3) return `\\sqrt[${term.degree}]{${printExpression(term.of)}}`;
      return printCall(term.degree === 2 ? "sqrt" : "cbrt", [term.of]);
    case "abs":
      return printCall("abs", [term.of]);
    case "min":
    case "max":
      return printCall(term.kind, term.of);
    case "call":
      return printCall(printName(term.name), term.args);
    case "sum":
    case "product": {
      const [from, to] = [term.from, term.to].map(printExpression) as [string, string];
      const dots = from.endsWith(".") || to.startsWith(".") ? " .. " : "..";
      return `${term.kind}(${printName(term.index)} = ${from}${dots}${to}, ${printExpression(term.of)})`;
    }
  }
}

function printCall(name: string, args: readonly Expression[]): string {
  return args.length === 0 ? name : `${name}(${args.map(printExpression).join(", ")})`;
}

/** An expression in the plain syntax, as its author wrote it but for spelling and spaces. */
export function printExpression(term: Expression): string {
  return print(term, " ");
}

const LOOSENESS: Readonly<Record<Condition["kind"], number>> = {
  compare: 0,
  not: 0,
  and: 1,
  or: 1,
  implies: 2,
  iff: 2,
};

/** Whether a part of a condition needs parentheses. They are also set where they only help the reader. */
export function needsParentheses(part: Condition, parent: Condition): boolean {
  if ((part.kind === "and" || part.kind === "or") && part.of.length < 2) return false;
  return parent.kind === "not" || LOOSENESS[part.kind] >= LOOSENESS[parent.kind];
}

/** A condition in the plain syntax. */
export function printCondition(condition: Condition): string {
  const inner = (part: Condition): string =>
    needsParentheses(part, condition) ? `(${printCondition(part)})` : printCondition(part);
  switch (condition.kind) {
    case "compare": {
      const { terms, signs } = condition;
      // In the middle of a chain, a space could be a missing "and".
      const sides = terms.map((term, i) => print(term, i === 0 || i === signs.length ? " " : "*"));
      return sides.map((side, i) => (i === 0 ? side : ` ${signs[i - 1]} ${side}`)).join("");
    }
    case "and":
    case "or":
      if (condition.of.length === 0) return condition.kind === "and" ? "true" : "false";
      if (condition.of.length === 1) return `${condition.kind}(${printCondition(condition.of[0]!)})`;
      return condition.of.map(inner).join(` ${condition.kind} `);
    case "not":
      return `not ${inner(condition.of)}`;
    case "implies":
    case "iff":
      return `${inner(condition.left)} ${condition.kind} ${inner(condition.right)}`;
  }
}

/** What follows `assume`, `hint` or `show`. */
export function printAssertion({ forAll, condition }: Assertion): string {
  if (!forAll) return printCondition(condition);
  const range = forAll.from === 0 ? "" : ` >= ${forAll.from}`;
  return `for all ${printName(forAll.index)}${range}: ${printCondition(condition)}`;
}

/** An equation of a definition. For a recurrence's step, `range` says where it holds. */
export interface DefiningEquation {
  readonly left: Expression;
  readonly right: Expression;
  readonly range?: Condition;
}

export function equationsOf(definition: Definition): DefiningEquation[] {
  const call = (...args: Expression[]): Expression => ({ kind: "call", name: definition.name, args });
  if (definition.kind === "list") return [];
  if (definition.kind === "function") {
    const parameters = definition.parameters.map((name): Expression => ({ kind: "bound", name }));
    return [{ left: call(...parameters), right: definition.body }];
  }
  const { first, starts, shift, body } = definition;
  const index: Expression = { kind: "bound", name: definition.index };
  const from = first + starts.length - shift;
  const range: Condition = { kind: "compare", terms: [index, linear(0, index, from)], signs: [">="] };
  return [
    ...starts.map((start, i) => ({ left: call(linear(0, index, first + i)), right: start })),
    { left: call(linear(1, index, shift)), right: body, ...(from > 0 && { range }) },
  ];
}

/** The `let` lines of a definition, or the `list` line of a list. */
export function printDefinition(definition: Definition): string {
  if (definition.kind === "list") return `list ${printName(definition.name)}`;
  return equationsOf(definition)
    .map(({ left, right, range }) => {
      const equation = `let ${printExpression(left)} = ${printExpression(right)}`;
      return range ? `${equation} for ${printCondition(range)}` : equation;
    })
    .join("\n");
}
