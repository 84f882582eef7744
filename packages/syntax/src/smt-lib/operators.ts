import { type Comparison, type Formula, Polynomial } from "@gpta/kernel";
import { multiply, power } from "../expansion.js";
import { sizeOf } from "../size.js";
import { constantOf, over1 } from "../translation/fraction.js";
import { type Builder, isReal, negate, type Real, real, type Value } from "./values.js";

/** An operator's use: its operands, by position and sort. An operand of the wrong sort is an error. */
interface Call {
  readonly build: Builder;
  readonly values: readonly Value[];
  real(index: number): Real;
  formula(index: number): Formula;
  fail(cause: string): never;
}

export interface Operator {
  readonly least: number;
  readonly most?: number;
  apply(call: Call): Value;
}

const reals = (call: Call): Real[] => call.values.map((_, i) => call.real(i));
const formulas = (call: Call): Formula[] => call.values.map((_, i) => call.formula(i));
const minus = (value: Real): Real => value.map((part) => ({ ...part, value: part.value.neg() }));

function fold(call: Call, operation: (a: Polynomial, b: Polynomial) => Polynomial): Real {
  return reals(call).reduce((left, right) => call.build.combine(left, right, operation));
}

/** Adds all that has no cases in one go: one at a time, a long sum would take quadratic time. */
function sum(build: Builder, addends: readonly Real[]): Real {
  const isPlain = (addend: Real): boolean => addend[0]!.when.size === 0;
  const plain = real(Polynomial.sum(addends.filter(isPlain).map((addend) => addend[0]!.value)));
  return addends
    .filter((addend) => !isPlain(addend))
    .reduce((total, addend) => build.combine(total, addend, (a, b) => a.add(b)), plain);
}

function subtract(call: Call): Real {
  const [first, ...rest] = reals(call);
  return rest.length === 0 ? minus(first!) : sum(call.build, [first!, ...rest.map(minus)]);
}

const differ = (build: Builder, a: Formula, b: Formula): Formula => build.choose(a, negate(b), b);

/** Compares two operands. Only `=` and `distinct` also take Booleans. */
function relate(call: Call, i: number, is: Comparison, k: number): Formula {
  if (isReal(call.values[0]!) || (is !== "=" && is !== "!=")) {
    return call.build.compare(call.real(i), is, call.real(k));
  }
  return differ(call.build, call.formula(i), is === "=" ? negate(call.formula(k)) : call.formula(k));
}

function chain(is: Comparison): Operator {
  const links = (call: Call): Formula[] => call.values.slice(1).map((_, i) => relate(call, i, is, i + 1));
  return { least: 2, apply: (call) => call.build.join("and", links(call)) };
}

function distinct(call: Call): Formula {
  call.build.spend(4 * call.values.length ** 2);
  const pairs = call.values.flatMap((_, k) => Array.from({ length: k }, (_, i) => relate(call, i, "!=", k)));
  return call.build.join("and", pairs);
}

function implies(call: Call): Formula {
  const parts = formulas(call);
  return call.build.join("or", [...parts.slice(0, -1).map(negate), parts.at(-1)!]);
}

function ite(call: Call): Value {
  if (isReal(call.values[1]!)) return call.build.chooseReal(call.formula(0), call.real(1), call.real(2));
  return call.build.choose(call.formula(0), call.formula(1), call.formula(2));
}

function abs(call: Call): Real {
  const value = call.real(0);
  return call.build.chooseReal(
    call.build.compare(value, ">=", real(Polynomial.constant(0))),
    value,
    minus(value),
  );
}

function raise(call: Call): Real {
  // 0^0 is 1, as in plain problems and in cvc5. The standard has no powers, and z3 leaves this one open.
  return fold(call, (base, exponent) => {
    const count = constantOf(over1(exponent));
    if (count?.denominator !== 1n || count.sign < 0)
      return call.fail("an exponent must be a whole number, 0 or more.");
    const result = power(base, count.numerator);
    call.build.spend(sizeOf(result) >> 1);
    return result;
  });
}

/** The functions of the theories Core and Reals. A script cannot give these names another meaning. */
export const STANDARD: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["true", { least: 0, most: 0, apply: (call) => call.build.join("and", []) }],
  ["false", { least: 0, most: 0, apply: (call) => call.build.join("or", []) }],
  ["not", { least: 1, most: 1, apply: (call) => negate(call.formula(0)) }],
  ["and", { least: 1, apply: (call) => call.build.join("and", formulas(call)) }],
  ["or", { least: 1, apply: (call) => call.build.join("or", formulas(call)) }],
  ["xor", { least: 2, apply: (call) => formulas(call).reduce((a, b) => differ(call.build, a, b)) }],
  ["=>", { least: 2, apply: implies }],
  ["ite", { least: 3, most: 3, apply: ite }],
  ["distinct", { least: 2, apply: distinct }],
  ...(["=", "<", "<=", ">=", ">"] as const).map((is) => [is, chain(is)] as const),
  ["+", { least: 1, apply: (call) => sum(call.build, reals(call)) }],
  ["-", { least: 1, apply: subtract }],
  ["*", { least: 1, apply: (call) => fold(call, multiply) }],
  ["/", { least: 2, apply: (call) => fold(call, (a, b) => call.build.quotients.divide(a, b)) }],
]);

/** What z3 adds. A script's own definition comes first. */
export const EXTENSIONS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["abs", { least: 1, most: 1, apply: abs }],
  ["^", { least: 2, most: 2, apply: raise }],
  ["implies", { least: 2, apply: implies }],
  ["if", { least: 3, most: 3, apply: ite }],
  ["to_real", { least: 1, most: 1, apply: (call) => call.real(0) }],
]);
