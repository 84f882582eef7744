// Short ways to make terms and conditions.
import type { Comparison, Rational } from "@gpta/kernel";
import type { Condition, Expression } from "./tree.js";

/** A whole number. */
export function whole(value: number | bigint): Expression {
  return value < 0 ? { kind: "negate", of: whole(-value) } : { kind: "number", text: `${value}` };
}

/** A rational number. */
export function fraction({ numerator, denominator }: Rational): Expression {
  return denominator === 1n ? whole(numerator) : divide(whole(numerator), whole(denominator));
}

/** The variable with this name. */
export const variable = (name: string): Expression => ({ kind: "variable", name });

/** A function of the language at its arguments. */
export const apply = (name: string, ...args: Expression[]): Expression => ({ kind: "apply", name, args });

/** The opposite of a term. */
export const negate = (of: Expression): Expression => ({ kind: "negate", of });

/** A quotient. */
export function divide(dividend: Expression, divisor: Expression): Expression {
  return { kind: "divide", dividend, divisor };
}

/** The sum of any number of terms. */
export const add = (of: readonly Expression[]): Expression =>
  of.length > 1 ? { kind: "add", of } : (of[0] ?? whole(0));

/** The product of any number of terms. */
export const multiply = (of: readonly Expression[]): Expression =>
  of.length > 1 ? { kind: "multiply", of } : (of[0] ?? whole(1));

/** slope·n + offset. */
export function linear(slope: number, n: Expression, offset: number): Expression {
  if (slope === 0) return whole(offset);
  const multiple = slope === 1 ? n : multiply([whole(slope), n]);
  return offset === 0 ? multiple : add([multiple, whole(offset)]);
}

/** The condition `left is right`. */
export function comparison(left: Expression, is: Comparison, right: Expression): Condition {
  return { kind: "compare", terms: [left, right], signs: [is] };
}

/** The value of a term that is typed as digits alone. */
export function naturalOf(term: Expression): bigint | undefined {
  return term.kind === "number" && /^\d+$/.test(term.text) ? BigInt(term.text) : undefined;
}
