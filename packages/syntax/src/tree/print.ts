// The tree in the plain syntax. Reading what is printed gives the same tree.
import { ATOM, POWER, PRODUCT, SIGNED, SUM } from "../functions/function.js";
import { functionNamed } from "../functions/table.js";
import { printName } from "../plain/print.js";
import { isFunction } from "../plain/words.js";
import { linear } from "./build.js";
import type { Assertion, Condition, Definition, Expression } from "./tree.js";
import { indicesOf, partsOf } from "./walk.js";

export function tightnessOf(term: Expression): number {
  if (term.kind === "add") return SUM;
  if (term.kind === "negate") return SIGNED;
  if (term.kind === "multiply" || term.kind === "divide") return PRODUCT;
  return term.kind === "apply" ? (functionNamed(term.name).tightness ?? ATOM) : ATOM;
}

function printAt(term: Expression, tightness: number = SUM): string {
  return tightnessOf(term) < tightness ? `(${printExpression(term)})` : printExpression(term);
}

/** The name, if the term is one without arguments, or a power of one. */
function nameOf(term: Expression): string | undefined {
  const base = term.kind === "apply" && functionNamed(term.name).isRepeatedProduct ? term.args[0]! : term;
  return "name" in base && partsOf(base).length === 0 ? base.name : undefined;
}

const isLetter = (name: string): boolean => /^\p{L}(_?\d+)?'*$/u.test(name) && !isFunction(name);

/** What stands between two factors: `*` wherever a reader could take them for something else. */
function jointOf(left: Expression, right: Expression, text: string, space: string): string {
  const [leftName, rightName] = [nameOf(left), nameOf(right)];
  const last = left.kind === "apply" && tightnessOf(left) === POWER ? nameOf(left.args.at(-1)!) : undefined;
  if (last !== undefined && isFunction(last)) return "*";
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
    case "apply":
      return functionNamed(term.name).text?.(term.args, printAt) ?? printCall(term.name, term.args);
    case "call":
      return printCall(printName(term.name), term.args);
    case "series": {
      const [from, to] = [term.from, term.to].map(printExpression) as [string, string];
      const dots = from.endsWith(".") || to.startsWith(".") ? " .. " : "..";
      return `${term.name}(${printName(term.index)} = ${from}${dots}${to}, ${printExpression(term.of)})`;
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
export function printAssertion(assertion: Assertion): string {
  // In `n, k >= 1`, the bound would be for both.
  const hasStarts = indicesOf(assertion).some(({ from }) => from > 0);
  const ranges = indicesOf(assertion).map(
    ({ index, from }) => printName(index) + (hasStarts ? ` >= ${from}` : ""),
  );
  const condition = printCondition(assertion.condition);
  return ranges.length === 0 ? condition : `for all ${ranges.join(", ")}: ${condition}`;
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
    if (definition.derivativeOf !== undefined) return [];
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

/** The `let` lines of a definition, or the `list` line of a list. A derivative has none. */
export function printDefinition(definition: Definition): string {
  if (definition.kind === "list") return `list ${printName(definition.name)}`;
  return equationsOf(definition)
    .map(({ left, right, range }) => {
      const equation = `let ${printExpression(left)} = ${printExpression(right)}`;
      return range ? `${equation} for ${printCondition(range)}` : equation;
    })
    .join("\n");
}
