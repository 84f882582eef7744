import { compare, evaluate, type Formula, holds, not, Polynomial, Rational } from "@gpta/kernel";
import fc from "fast-check";
import { ProblemError } from "../index.js";

/** Names that a careless printer would let a reader take for something else. */
const AWKWARD =
  "x y q_1 UA e E e1 f xy rate sin ln pi and NOT if true goal given let x' α x₁ x² 2 v!0 -5 a|b #";

export const names = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...AWKWARD.split(" "), "a`b", " a ", "x) (assert false") },
  fc.string({ unit: "grapheme", minLength: 1, maxLength: 4 }).filter((name) => !/[\p{Cc}\uFFFD]/u.test(name)),
);

export const rationals = fc
  .tuple(fc.integer({ min: -12, max: 12 }), fc.constantFrom(1, 1, 2, 10))
  .map(([top, bottom]) => new Rational(BigInt(top), BigInt(bottom)));

export const polynomials = fc
  .array(fc.record({ coefficient: rationals, variables: fc.array(names, { maxLength: 3 }) }), {
    maxLength: 3,
  })
  .map(Polynomial.from);

const signs = fc.constantFrom("<", "<=", "=", "!=", ">=", ">");

export const formulas = fc.letrec<{ formula: Formula }>((tie) => ({
  formula: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(polynomials, signs, polynomials).map((parts) => compare(...parts)),
    fc.tuple(polynomials, signs, polynomials, signs, polynomials).map(([a, first, b, second, c]) => ({
      kind: "and",
      of: [compare(a, first, b), compare(b, second, c)],
    })),
    tie("formula").map(not),
    fc.record({ kind: fc.constantFrom("and", "or"), of: fc.array(tie("formula"), { maxLength: 3 }) }),
  ),
})).formula;

/** Plain data that is equal for values that differ only in the order of their polynomials' terms. */
export function structure(value: unknown) {
  const sorted = (polynomial: Polynomial) =>
    polynomial
      .toJSON()
      .map((term) => term.join("\n"))
      .sort();
  return JSON.parse(
    JSON.stringify(value, function (key, part) {
      return this[key] instanceof Polynomial ? sorted(this[key]) : part;
    }),
  );
}

export function truthAt(formula: Formula, value: (name: string) => Rational) {
  return holds(formula, (polynomial) => evaluate(polynomial, value).sign);
}

/** The `ProblemError` that a reader must throw. */
export function refusal(read: () => unknown) {
  try {
    read();
  } catch (error) {
    if (error instanceof ProblemError) return error;
    throw error;
  }
  throw new Error("it was accepted");
}
