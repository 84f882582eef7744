// Short names for writing statements, and core's arithmetic on the kernel's types.
import type { Field, Fraction, Ring } from "@gpta/core";
import {
  and,
  type Comparison,
  compare,
  type Formula,
  type Goal,
  type Invariant,
  type Judgement,
  Polynomial,
  Rational,
  type Rule,
} from "@gpta/kernel";
import { explainedBy, writtenAs } from "./notation.js";

export const polynomials: Ring<Polynomial> = {
  of: (integer) => Polynomial.constant(integer),
  add: (a, b) => writtenAs(a.add(b), "add", [a, b]),
  sub: (a, b) => writtenAs(a.sub(b), "subtract", [a, b]),
  mul: (a, b) => writtenAs(a.mul(b), "multiply", [a, b]),
};

export const rationals: Field<Rational> = {
  of: (integer) => new Rational(BigInt(integer)),
  add: (a, b) => a.add(b),
  sub: (a, b) => a.sub(b),
  mul: (a, b) => a.mul(b),
  div: (a, b) => a.div(b),
  compare: (a, b) => a.sub(b).sign,
};

export function toRational(x: Fraction): Rational {
  return new Rational(x.s * x.n, x.d);
}

/** A polynomial, or a whole number that stands for one. */
export type Value = Polynomial | number;

const lift = (x: Value): Polynomial => (typeof x === "number" ? Polynomial.constant(x) : x);

export function plus(...addends: Value[]): Polynomial {
  const operands = addends.map(lift);
  return writtenAs(Polynomial.sum(operands), "add", operands);
}
export const minus = (a: Value, ...others: Value[]): Polynomial =>
  others.map(lift).reduce(polynomials.sub, lift(a));
export const times = (...factors: Value[]): Polynomial => factors.map(lift).reduce(polynomials.mul, lift(1));
export const is = (left: Value, sign: Comparison, right: Value): Formula =>
  compare(lift(left), sign, lift(right));

// biome-ignore format: a table of letters
const LETTERS = [
  "a", "b", "c", "d", "e", "k", "m", "q", "r", "s", "t", "u", "v", "w", "x", "y", "z",
  "A", "B", "D", "E", "F", "G", "P", "Q", "T", "U", "V", "W", "X", "Y", "Z",
] as const;

type Letters = Readonly<Record<(typeof LETTERS)[number], Polynomial>>;

/** The variables that statements use, by name. */
export const letters: Letters = Object.fromEntries(
  LETTERS.map((name) => [name, Polynomial.variable(name)]),
) as Letters;

/** q1, …, qn. */
export function unitVariables(n: number): Polynomial[] {
  return Array.from({ length: n }, (_, i) => Polynomial.variable(`q${i + 1}`));
}

/** Makes the judgements of one relation. */
export type Relation = (...args: Value[]) => Judgement;

/** `signature` is such as "Suffix(m, q, t, u)". A stored statement gives `meaning` beside it. */
export function relation(signature: string, meaning: string): Relation {
  const [name, ...parameters] = signature.match(/\w+/g)!;
  const explanation = { relation: name!, parameters, meaning };
  return (...args) => explainedBy({ relation: name!, args: args.map(lift) }, explanation);
}

export function rule(name: string, given: Judgement[], assume: Formula[], derive: Judgement): Rule {
  return { name, given, assume, derive };
}

export function goal(name: string, given: Judgement[], assume: Formula[], show: Formula): Goal {
  return { name, given, assume, show };
}

/** What holds of a judgement whose arguments are single variables. */
export function invariant({ relation, args }: Judgement, ...holds: Formula[]): Invariant {
  return { relation, parameters: args.map((arg) => arg.terms[0]!.variables[0]!), holds: and(...holds) };
}
