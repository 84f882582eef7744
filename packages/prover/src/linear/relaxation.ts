// Comparisons of polynomials as a linear problem, in which each monomial is a variable of its own.
import { Polynomial, Rational } from "@gpta/kernel";
import { monomialOf, UNIT } from "../arithmetic/algebra.js";
import type { Monomial } from "../arithmetic/monomials.js";
import { commonMeasure, ZERO } from "../arithmetic/numbers.js";
import type { Addend, Atom, Sum } from "../cases/derivation.js";
import type { Clock } from "../clock.js";
import { type Clash, type Limit, Simplex } from "./simplex.js";

/** The limit that an atom sets. The atom's polynomial is `scale` · (variable − level). */
export interface AtomLimit<A extends Atom> extends Limit {
  readonly atom: A;
  readonly scale: Rational;
}

export class Relaxation<A extends Atom> {
  readonly simplex: Simplex<AtomLimit<A>> = new Simplex();
  readonly #monomials: Map<Monomial, number> = new Map();
  /** Atoms that differ only by a factor and a constant limit the same variable. */
  readonly #combinations: Map<string, number> = new Map();

  /** The simplex's variable for a monomial. */
  variableOf(monomial: Monomial): number {
    if (!this.#monomials.has(monomial)) this.#monomials.set(monomial, this.simplex.addVariable());
    return this.#monomials.get(monomial)!;
  }

  /** One limit for an inequality, and two for an equation. */
  limitsOf(atom: A): AtomLimit<A>[] {
    const { terms } = atom.polynomial;
    const constant = terms.find((term) => term.variables.length === 0)?.coefficient ?? ZERO;
    const parts = terms
      .filter((term) => term.variables.length > 0)
      .map((term) => ({ variable: this.variableOf(monomialOf(term)), coefficient: term.coefficient }))
      .sort((a, b) => a.variable - b.variable);
    const measure = commonMeasure(parts.map((part) => part.coefficient));
    const side = parts[0]?.coefficient.sign === -1 ? -1 : 1;
    const scale = side > 0 ? measure : measure.neg();
    const variable = this.#combination(parts.map((p) => [p.variable, p.coefficient.div(scale).numerator]));
    const tiny = atom.kind === ">" ? new Rational(BigInt(side)) : ZERO;
    const limit = { atom, scale, variable, level: { real: constant.div(scale).neg(), tiny } };
    return (atom.kind === "=" ? ([1, -1] as const) : ([side] as const)).map((side) => ({ ...limit, side }));
  }

  /** After the simplex has succeeded: a value for each monomial, at which the atoms hold. */
  solution(): Map<Monomial, Rational> {
    const values = this.simplex.solution();
    return new Map(Array.from(this.#monomials, ([monomial, variable]) => [monomial, values[variable]!]));
  }

  #combination(parts: readonly (readonly [number, bigint])[]): number {
    if (parts.length === 1) return parts[0]![0];
    const key = parts.join(" ");
    if (!this.#combinations.has(key)) this.#combinations.set(key, this.simplex.addVariable(new Map(parts)));
    return this.#combinations.get(key)!;
  }
}

/** The sum that a clash stands for. `explain` says which facts and which square an atom is the product of. */
export function sumOf<A extends Atom>(
  clash: Clash<AtomLimit<A>>,
  explain: (atom: A) => Omit<Addend, "weight">,
): Sum {
  const products: Addend[] = [];
  const multiples: Sum["multiples"][number][] = [];
  let shortfall = ZERO;
  for (const { limit, weight: size } of clash) {
    const signed = new Rational(limit.side > 0 ? size : -size);
    const weight = signed.div(limit.scale);
    const explained = explain(limit.atom);
    if (limit.atom.kind === "=") {
      multiples.push({ times: Polynomial.constant(weight), fact: explained.facts[0]! });
    } else {
      products.push({ ...explained, weight });
    }
    shortfall = shortfall.add(signed.mul(limit.level.real));
  }
  if (shortfall.sign > 0) products.push({ weight: shortfall, square: UNIT, facts: [] });
  return { products, multiples };
}

/** Either the clash that refutes the atoms, or values for the monomials at which they hold. */
export async function relax<A extends Atom>(
  atoms: readonly A[],
  clock: Clock,
): Promise<{ clash: Clash<AtomLimit<A>> } | { solution: Map<Monomial, Rational> }> {
  const relaxation = new Relaxation<A>();
  for (const atom of atoms) {
    await clock.tick();
    for (const limit of relaxation.limitsOf(atom)) {
      const clash = relaxation.simplex.impose(limit);
      if (clash) return { clash };
    }
  }
  const clash = await relaxation.simplex.solve(clock);
  return clash ? { clash } : { solution: relaxation.solution() };
}
