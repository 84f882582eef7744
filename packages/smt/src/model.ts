// Reads the values that z3 prints: rationals, and roots such as (root-obj (+ (^ x 2) (- 2)) 2).
import { type Polynomial, Rational } from "@gpta/kernel";
import { printPolynomial, readProblem } from "@gpta/syntax";
import type { ModelValue } from "./messages.js";
import { Surd } from "./surd.js";

/** One variable's value in a model. */
export interface Coordinate {
  /** Undefined for a root of degree 3 or more. */
  readonly exact: Surd | undefined;
  /** The value itself if it is rational, and else its first 40 decimals. */
  readonly near: Rational;
  readonly text: string;
}

export function rationalCoordinate(value: Rational): Coordinate {
  return { exact: new Surd(value), near: value, text: value.toString() };
}

function readTerm(text: string): Polynomial {
  const { show } = readProblem(`(declare-const x Real) (assert (= ${text} 0)) (check-sat)`).goals[0]!;
  if (show.kind === "not" && show.of.kind === "compare") return show.of.left;
  throw new Error(`z3 printed ${text} as a value`);
}

function coefficient(polynomial: Polynomial, degree: number): Rational {
  return polynomial.terms.find((term) => term.variables.length === degree)?.coefficient ?? new Rational(0n);
}

/** The lower or the upper root of a quadratic with whole coefficients. */
function quadraticRoot(polynomial: Polynomial, isUpper: boolean): Surd {
  const [c, b, a] = [0, 1, 2].map((k) => coefficient(polynomial, k).numerator) as [bigint, bigint, bigint];
  return Surd.of(
    new Rational(-b, 2n * a),
    new Rational(isUpper === a > 0n ? 1n : -1n, 2n * a),
    b * b - 4n * a * c,
  );
}

export function readCoordinate({ exact, decimal }: ModelValue): Coordinate {
  const [, defining, index] = /^\(root-obj\s(.+)\s(\d+)\)$/s.exec(exact.trim()) ?? [];
  if (defining === undefined) return rationalCoordinate(coefficient(readTerm(exact), 0));
  const near = coefficient(readTerm(decimal.replace("?", "")), 0);
  const polynomial = readTerm(defining);
  if (polynomial.terms.every((term) => term.variables.length <= 2)) {
    const root = quadraticRoot(polynomial, index === "2");
    return { exact: root, near, text: root.toString() };
  }
  const digits = `${near.sign < 0 ? "-" : ""}${/\d+(\.0*\d{1,10})?/.exec(decimal)?.[0]}`;
  return { exact: undefined, near, text: `the root of ${printPolynomial(polynomial)} near ${digits}` };
}
