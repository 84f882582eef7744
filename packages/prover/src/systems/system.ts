import { type Polynomial, Rational } from "@gpta/kernel";
import { content, degree, direction, scale, UNIT } from "../arithmetic/algebra.js";
import { commonMeasure, ONE } from "../arithmetic/numbers.js";
import type { Addend, Atom, Sum } from "../cases/derivation.js";

/** A fact, with its polynomial as it reads after changes of variables. */
export interface Constraint extends Atom {
  readonly fact: Atom;
}

/** Facts in a form that is easier to refute. */
export interface System {
  readonly constraints: readonly Constraint[];
  /** Turns a sum that is zero with the constraints' polynomials into one that is zero with the facts' own. */
  lift(sum: Sum): Sum;
}

/** The facts as they stand. */
export function systemOf(atoms: readonly Atom[]): System {
  return { constraints: atoms.map((fact) => ({ ...fact, fact })), lift: (sum) => sum };
}

export function topDegree(atoms: readonly Atom[]): number {
  return atoms.reduce((most, { polynomial }) => Math.max(most, degree(polynomial)), 0);
}

/** A strict inequality shares its key with the weak one, and an equation has its own. */
function keyOf(kind: Constraint["kind"], polynomial: Polynomial): string {
  return `${kind === "="} ${direction(polynomial)}`;
}

/** Drops the constraints that always hold, and those that repeat another. */
export function withoutTrivial(constraints: readonly Constraint[]): Constraint[] {
  const kept = new Map<string, Constraint>();
  for (const constraint of constraints) {
    const { kind, polynomial } = constraint;
    if (polynomial.isConstant && !contradiction(constraint)) continue;
    const key = keyOf(kind, polynomial);
    if (!kept.has(key) || (kind === ">" && kept.get(key)!.kind === ">=")) kept.set(key, constraint);
  }
  // Beside P = 0, the inequalities P ≥ 0 and −P ≥ 0 would only add up to zero, again and again.
  for (const { kind, polynomial } of constraints) {
    if (kind !== "=" || degree(polynomial) < 2) continue;
    for (const side of [polynomial, polynomial.neg()]) {
      const key = keyOf(">=", side);
      if (kept.get(key)?.kind === ">=") kept.delete(key);
    }
  }
  return [...kept.values()];
}

/** The refutation of a constraint that is a false comparison of two numbers. */
export function contradiction({ kind, polynomial, fact }: Constraint): Sum | undefined {
  if (!polynomial.isConstant) return undefined;
  const cited: Addend = { weight: ONE, square: UNIT, facts: [fact] };
  const value = polynomial.terms[0]?.coefficient;
  if (value === undefined) return kind === ">" ? { products: [cited], multiples: [] } : undefined;
  if (kind === "=") {
    const times = scale(UNIT, new Rational(-1n).div(value));
    return { products: [{ ...cited, facts: [] }], multiples: [{ times, fact }] };
  }
  if (value.sign > 0) return undefined;
  return { products: [cited, { weight: value.neg(), square: UNIT, facts: [] }], multiples: [] };
}

/** The same sum with whole weights and whole squares, which are shorter to store and quicker to check. */
export function inWholeNumbers({ products, multiples }: Sum): Sum {
  const whole = products.map(({ weight, square, facts }): Addend => {
    const factor = content(square);
    return { weight: weight.mul(factor).mul(factor), square: scale(square, ONE.div(factor)), facts };
  });
  const factor = ONE.div(commonMeasure(whole.map(({ weight }) => weight)));
  return {
    products: whole.map((product) => ({ ...product, weight: product.weight.mul(factor) })),
    multiples: multiples.map(({ times, fact }) => ({ times: scale(times, factor), fact })),
  };
}

/** square² times the factors. */
export function expand(square: Polynomial, factors: readonly Atom[]): Polynomial {
  return factors.reduce((product, { polynomial }) => product.mul(polynomial), square.mul(square));
}
