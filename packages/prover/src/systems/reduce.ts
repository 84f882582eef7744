// Lowers powers with equations such as r² = 3, so that what cancels for an algebraic number is seen to cancel.
import { degree, powersOf, quotientIn, UNIT, variablesIn } from "../arithmetic/algebra.js";
import { ONE } from "../arithmetic/numbers.js";
import { type Atom, cites, type Derivation, lemmaSplit, type Sum } from "../cases/derivation.js";
import type { Constraint } from "./system.js";

export interface Reduction {
  readonly constraints: readonly Constraint[];
  /** Proves, as lemmas, those of the new inequalities that a derivation cites. */
  justify(derivation: Derivation): Derivation;
}

/** An equation such as r² = 3. To divide by it can only help, where others lower one power and raise another. */
export function definesRoot({ kind, polynomial }: Atom): boolean {
  return kind === "=" && degree(polynomial) > 1 && variablesIn([polynomial]).length === 1;
}

/** Replaces each inequality by its remainder on division by the equations, which stay as they are. */
export function reduce(constraints: readonly Constraint[], equations: readonly Constraint[]): Reduction {
  const divisors: { variable: string; equation: Constraint }[] = [];
  for (const equation of equations) {
    const variable = variablesIn([equation.polynomial]).find(
      (v) => powersOf(v, equation.polynomial).at(-1)!.isConstant && divisors.every((d) => d.variable !== v),
    );
    if (variable) divisors.push({ variable, equation });
  }
  const lemmas: { claim: Atom; wrap(rest: Derivation): Derivation }[] = [];
  function reduced(constraint: Constraint): Constraint {
    let { polynomial } = constraint;
    const multiples: Sum["multiples"][number][] = [];
    for (const { variable, equation } of constraint.kind === "=" ? [] : divisors) {
      const times = quotientIn(variable, polynomial, equation.polynomial).neg();
      if (times.isZero) continue;
      polynomial = polynomial.add(times.mul(equation.polynomial));
      multiples.push({ times, fact: equation.fact });
    }
    if (multiples.length === 0) return constraint;
    const claim = { kind: constraint.kind, polynomial };
    const split = lemmaSplit(claim);
    const products = [constraint.fact, split.gains[0]![0]!].map((fact) => ({
      weight: ONE,
      square: UNIT,
      facts: [fact],
    }));
    lemmas.push({ claim, wrap: (rest) => ({ split, branches: [{ products, multiples }, rest] }) });
    return { ...claim, fact: claim };
  }
  return {
    constraints: constraints.map(reduced),
    justify: (derivation) =>
      lemmas.reduce((rest, { claim, wrap }) => (cites(rest, [claim]) ? wrap(rest) : rest), derivation),
  };
}
