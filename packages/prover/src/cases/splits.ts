// Ways to cut a problem into easier ones. Each names an inequality, to be denied in one half and granted in the other.
import { Polynomial, Rational } from "@gpta/kernel";
import { direction, variablesIn } from "../arithmetic/algebra.js";
import { toFloat } from "../arithmetic/numbers.js";
import { statedBounds } from "./bounds.js";
import type { Atom } from "./derivation.js";

/** Past this many variables there are too many signs or orders to go through. */
const MOST_VARIABLES: number = 4;

const atLeastZero = (polynomial: Polynomial): Atom => ({ kind: ">=", polynomial });

function unsettled(polynomials: readonly Polynomial[], atoms: readonly Atom[]): Atom[] {
  const known = new Set(
    atoms.flatMap(({ polynomial }) => [direction(polynomial), direction(polynomial.neg())]),
  );
  return polynomials.filter((polynomial) => !known.has(direction(polynomial))).map(atLeastZero);
}

/** Lists of cuts to make all at once: the variables' signs, their order, and both. */
export function fixedCuts(atoms: readonly Atom[]): Atom[][] {
  const names = variablesIn(atoms.map((atom) => atom.polynomial));
  if (names.length > MOST_VARIABLES) return [];
  const unsigned = names.filter((name) => {
    const { lower, upper } = statedBounds(name, atoms);
    return (lower?.sign ?? -1) < 0 && (upper?.sign ?? 1) > 0;
  });
  const signs = unsigned.map((name) => atLeastZero(Polynomial.variable(name)));
  const variables = names.map((name) => Polynomial.variable(name));
  const order = unsettled(
    variables.flatMap((x, i) => variables.slice(0, i).map((y) => y.sub(x))),
    atoms,
  );
  const both = signs.length > 0 && order.length > 0 ? [...order, ...signs] : [];
  return [order, signs, both].filter((cuts) => cuts.length > 0);
}

/** The cut that halves the side of the box that has been halved least; undefined if no variable has two bounds. */
export function bisection(atoms: readonly Atom[], original: readonly Atom[]): Atom | undefined {
  const sides = variablesIn(original.map((atom) => atom.polynomial)).flatMap((name) => {
    const [now, first] = [statedBounds(name, atoms), statedBounds(name, original)];
    if (!now.lower || !now.upper || !first.lower || !first.upper) return [];
    if (first.upper.sub(first.lower).sign <= 0) return [];
    const share = toFloat(now.upper.sub(now.lower).div(first.upper.sub(first.lower)));
    return [{ name, share, middle: now.lower.add(now.upper).div(new Rational(2n)) }];
  });
  const [widest] = sides.sort((a, b) => b.share - a.share);
  return widest && atLeastZero(Polynomial.variable(widest.name).sub(Polynomial.constant(widest.middle)));
}
