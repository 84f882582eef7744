// What the facts say about one variable at a time.
import { evaluate, Polynomial, Rational } from "@gpta/kernel";
import { degree, powersOf } from "../arithmetic/algebra.js";
import type { Atom } from "./derivation.js";

export interface Interval {
  readonly lower: Rational | undefined;
  readonly upper: Rational | undefined;
}

/** The atoms that speak of this variable and of no other. */
export function about<A extends Atom>(variable: string, atoms: readonly A[]): A[] {
  return atoms.filter(
    ({ polynomial }) =>
      polynomial.terms.every((term) => term.variables.every((v) => v === variable)) && !polynomial.isConstant,
  );
}

/** The bounds that linear inequalities state outright. */
export function statedBounds(variable: string, atoms: readonly Atom[]): Interval {
  let [lower, upper]: (Rational | undefined)[] = [];
  for (const { kind, polynomial } of about(variable, atoms)) {
    if (kind === "=" || degree(polynomial) > 1) continue;
    const [offset, slope] = powersOf(variable, polynomial).map((p) => evaluate(p, () => new Rational(0n)));
    const root = offset!.div(slope!).neg();
    if (slope!.sign > 0 && (lower === undefined || root.sub(lower).sign > 0)) lower = root;
    if (slope!.sign < 0 && (upper === undefined || root.sub(upper).sign < 0)) upper = root;
  }
  return { lower, upper };
}

/** Samples lie this many to a unit, and this many units to either side of zero. */
const [DENSITY, REACH]: [number, number] = [8, 16];

/**
 * Guesses, still to be proved, at whole-number bounds that nonlinear inequalities in this variable
 * imply and that no fact states: q < 1 from 2q² < 1.
 */
export function likelyBounds(variable: string, atoms: readonly Atom[]): Atom[] {
  const own = about(variable, atoms).filter(({ kind }) => kind !== "=");
  if (own.every(({ polynomial }) => degree(polynomial) === 1)) return [];
  const allowed = Array.from({ length: 2 * DENSITY * REACH + 1 }, (_, i) => i - DENSITY * REACH).filter(
    (i) => {
      const point = new Rational(BigInt(i), BigInt(DENSITY));
      return own.every(
        ({ kind, polynomial }) => evaluate(polynomial, () => point).sign >= (kind === ">" ? 1 : 0),
      );
    },
  );
  if (allowed.length === 0) return [];
  const { lower, upper } = statedBounds(variable, atoms);
  const sides = [
    { sign: 1, extreme: allowed.at(-1)!, stated: upper },
    { sign: -1, extreme: -allowed[0]!, stated: lower?.neg() },
  ];
  return sides.flatMap(({ sign, extreme, stated }): Atom[] => {
    const bound = Math.ceil(extreme / DENSITY);
    if (bound === REACH || (stated && stated.sub(new Rational(BigInt(bound))).sign <= 0)) return [];
    const polynomial = Polynomial.constant(bound).sub(
      Polynomial.variable(variable).mul(Polynomial.constant(sign)),
    );
    return [{ kind: bound * DENSITY === extreme ? ">=" : ">", polynomial }];
  });
}
