import { type Comparison, LimitError, type Rational } from "@gpta/kernel";
import { type Spelled, spelledAs } from "../functions/table.js";
import { problemLimits } from "../limits.js";
import { constantOf, over1 } from "../translation/fraction.js";
import { add, multiply, negate, variable, whole } from "../tree/build.js";
import type { Condition, Expression } from "../tree/tree.js";
import type { Node } from "../tree/walk.js";
import { canBeTotal, type Unspecified } from "./unspecified.js";
import { type Builder, isReal, type Real, real, type Value } from "./values.js";

/** An operator's use: its operands, by position and sort. An operand of the wrong sort is an error. */
interface Call {
  readonly build: Builder;
  readonly unspecified: Unspecified;
  readonly values: readonly Value[];
  real(index: number): Real;
  condition(index: number): Condition;
  fail(cause: string): never;
}

export interface Operator {
  readonly least: number;
  readonly most?: number;
  apply(call: Call): Value;
}

const reals = (call: Call): Real[] => call.values.map((_, i) => call.real(i));
const conditions = (call: Call): Condition[] => call.values.map((_, i) => call.condition(i));
const minus = (build: Builder, value: Real): Real => build.map(value, negate);

function fold(call: Call, operation: (a: Expression, b: Expression) => Expression): Real {
  return reals(call).reduce((left, right) => call.build.combine(left, right, operation));
}

/** Joins all that has no cases in one go: one at a time, a long sum would take quadratic time. */
function joined(build: Builder, operands: readonly Real[], join: (of: Expression[]) => Expression): Real {
  const isPlain = (operand: Real): boolean => operand[0]!.when.size === 0;
  const plain = operands.filter(isPlain).map((operand) => operand[0]!.value);
  return [
    ...(plain.length > 0 ? [real(build.shared(join(plain)))] : []),
    ...operands.filter((one) => !isPlain(one)),
  ].reduce((total, operand) => build.combine(total, operand, (a, b) => join([a, b])));
}

function subtract(call: Call): Real {
  const [first, ...rest] = reals(call);
  if (rest.length === 0) return minus(call.build, first!);
  return joined(call.build, [first!, ...rest.map((operand) => minus(call.build, operand))], add);
}

const differ = (build: Builder, a: Condition, b: Condition): Condition => build.choose(a, build.not(b), b);

/** Compares two operands. Only `=` and `distinct` also take Booleans. */
function relate(call: Call, i: number, is: Comparison, k: number): Condition {
  if (isReal(call.values[0]!) || (is !== "=" && is !== "!=")) {
    return call.build.compare(call.real(i), is, call.real(k));
  }
  return differ(
    call.build,
    call.condition(i),
    is === "=" ? call.build.not(call.condition(k)) : call.condition(k),
  );
}

function chain(is: Comparison): Operator {
  const links = (call: Call): Condition[] => call.values.slice(1).map((_, i) => relate(call, i, is, i + 1));
  return { least: 2, apply: (call) => call.build.join("and", links(call)) };
}

function distinct(call: Call): Condition {
  call.build.spend(4 * call.values.length ** 2);
  const pairs = call.values.flatMap((_, k) => Array.from({ length: k }, (_, i) => relate(call, i, "!=", k)));
  return call.build.join("and", pairs);
}

function implies(call: Call): Condition {
  const parts = conditions(call);
  return call.build.join("or", [...parts.slice(0, -1).map((part) => call.build.not(part)), parts.at(-1)!]);
}

function ite(call: Call): Value {
  if (isReal(call.values[1]!)) return call.build.chooseReal(call.condition(0), call.real(1), call.real(2));
  return call.build.choose(call.condition(0), call.condition(1), call.condition(2));
}

function abs(call: Call): Real {
  const [{ build }, value] = [call, call.real(0)];
  return build.chooseReal(build.compare(value, ">=", real(whole(0))), value, minus(build, value));
}

function applying({ function: { name }, supplies }: Spelled, args: readonly Expression[]): Node<"apply"> {
  return { kind: "apply", name, args: supplies === undefined ? args : [...args, whole(supplies)] };
}

/** The p-th power of the q-th root. 0^0 is 1, as in plain problems and in cvc5. The standard has no powers. */
function rationalPower(
  { unspecified }: Call,
  base: Expression,
  { numerator, denominator }: Rational,
): Expression {
  if (denominator > problemLimits.rootDegree)
    throw new LimitError(`an exponent's denominator is above ${problemLimits.rootDegree}`);
  const root =
    denominator === 1n
      ? base
      : unspecified.application(applying(spelledAs("\\root")!, [base, whole(denominator)]));
  const power = applying(spelledAs("^")!, [root, whole(numerator < 0n ? -numerator : numerator)]);
  return numerator < 0n ? unspecified.quotient(whole(1), power) : power;
}

function raise(call: Call): Real {
  const numberOf = (term: Expression): Rational | undefined => {
    const polynomial = call.build.polynomialOf(term);
    return polynomial && constantOf(over1(polynomial));
  };
  return fold(call, (base, exponent) => {
    const count = numberOf(exponent);
    if (count) return rationalPower(call, base, count);
    if (numberOf(base)?.sign === 1) return applying(spelledAs("^")!, [base, exponent]);
    return call.fail(
      "an exponent must be a number, unless the base is a positive one. Write it with exp and log.",
    );
  });
}

/** A function of the table, such as `exp`, `sqrt` or `real.pi`, if it has a value everywhere or a domain that we know. */
export function ofTheTable(word: string): Operator | undefined {
  const spelled = /^(real\.)?[a-z]{2,}$/.test(word) ? spelledAs(word.replace("real.", "")) : undefined;
  if (!spelled) return undefined;
  const { arity } = spelled.function;
  const count = arity === "several" ? 2 : arity - (spelled.supplies === undefined ? 0 : 1);
  if (!canBeTotal(applying(spelled, Array(count).fill(variable("x"))))) return undefined;
  function apply(call: Call): Real {
    const at = (...args: Expression[]): Expression => call.unspecified.application(applying(spelled!, args));
    return count === 0 ? real(at()) : count === 1 ? call.build.map(call.real(0), at) : fold(call, at);
  }
  return { least: count, ...(arity !== "several" && { most: count }), apply };
}

/** The functions of the theories Core and Reals. A script cannot give these names another meaning. */
export const STANDARD: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["true", { least: 0, most: 0, apply: (call) => call.build.join("and", []) }],
  ["false", { least: 0, most: 0, apply: (call) => call.build.join("or", []) }],
  ["not", { least: 1, most: 1, apply: (call) => call.build.not(call.condition(0)) }],
  ["and", { least: 1, apply: (call) => call.build.join("and", conditions(call)) }],
  ["or", { least: 1, apply: (call) => call.build.join("or", conditions(call)) }],
  ["xor", { least: 2, apply: (call) => conditions(call).reduce((a, b) => differ(call.build, a, b)) }],
  ["=>", { least: 2, apply: implies }],
  ["ite", { least: 3, most: 3, apply: ite }],
  ["distinct", { least: 2, apply: distinct }],
  ...(["=", "<", "<=", ">=", ">"] as const).map((is) => [is, chain(is)] as const),
  ["+", { least: 1, apply: (call) => joined(call.build, reals(call), add) }],
  ["-", { least: 1, apply: subtract }],
  ["*", { least: 1, apply: (call) => joined(call.build, reals(call), multiply) }],
  ["/", { least: 2, apply: (call) => fold(call, (a, b) => call.unspecified.quotient(a, b)) }],
]);

/** What z3 adds. A script's own definition comes first. */
export const EXTENSIONS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["abs", { least: 1, most: 1, apply: abs }],
  ["^", { least: 2, most: 2, apply: raise }],
  ["implies", { least: 2, apply: implies }],
  ["if", { least: 3, most: 3, apply: ite }],
  ["to_real", { least: 1, most: 1, apply: (call) => call.real(0) }],
]);
