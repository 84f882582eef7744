// A zero sum with no strictly positive addend is no contradiction, but it forces every addend to vanish.
import { Polynomial } from "@gpta/kernel";
import { degree, UNIT } from "../arithmetic/algebra.js";
import { ONE } from "../arithmetic/numbers.js";
import {
  type Addend,
  type Atom,
  type Derivation,
  refuteBranches,
  type Sum,
  signSplit,
} from "./derivation.js";

/** The factors of an addend that may be zero. */
function doubts({ square, facts }: Addend): Polynomial[] {
  const weak = [...new Set(facts)].filter(({ kind }) => kind !== ">").map((fact) => fact.polynomial);
  if (square.terms.length > 1) return [...weak, square];
  return [...weak, ...[...new Set(square.terms[0]!.variables)].map((v) => Polynomial.variable(v))];
}

export function isContradiction(sum: Sum): boolean {
  return sum.products.some((product) => doubts(product).length === 0);
}

/**
 * Takes the addend with the simplest doubtful factors and splits on the sign of each. Where none is zero
 * the sum is a contradiction. `refuteWith` deals with the rest, in which there is one more equation.
 */
export function sharpen(
  sum: Sum,
  refuteWith: (gained: readonly Atom[]) => Promise<Derivation | undefined>,
): Promise<Derivation | undefined> {
  const doubt = (addend: Addend): number => doubts(addend).reduce((total, p) => total + degree(p) ** 2, 0);
  const chosen = sum.products.reduce((a, b) => (doubt(b) < doubt(a) ? b : a));
  const zeroCases = new Map<string, { equation: Atom; refutation: Promise<Derivation | undefined> }>();

  async function settle(addend: Addend): Promise<Derivation | undefined> {
    const [factor] = doubts(addend);
    if (factor === undefined)
      return { ...sum, products: sum.products.map((p) => (p === chosen ? addend : p)) };
    const weak = addend.facts.find((fact) => fact.kind !== ">");
    // The same factor turns up under both signs of an earlier one, and is refuted once.
    const key = JSON.stringify(factor);
    const fresh = signSplit(factor);
    if (!zeroCases.has(key)) {
      zeroCases.set(key, { equation: fresh.gains[1]![0]!, refutation: refuteWith(fresh.gains[1]!) });
    }
    const { equation, refutation } = zeroCases.get(key)!;
    if ((await refutation) === undefined) return undefined;
    return refuteBranches({ ...fresh, gains: fresh.gains.with(1, [equation]) }, async ([gained], branch) => {
      if (branch === 1) return refutation;
      if (weak === undefined) return settle(moveOutOfSquare(addend, factor, gained!));
      if (branch === 2)
        return settle({ ...addend, facts: addend.facts.map((f) => (f === weak ? gained! : f)) });
      return {
        products: [weak, gained!].map((f) => ({ weight: ONE, square: UNIT, facts: [f] })),
        multiples: [],
      };
    });
  }
  return settle(chosen);
}

/** Writes factor² as the product of a strict fact, ±factor > 0, with itself. */
function moveOutOfSquare({ weight, square, facts }: Addend, factor: Polynomial, strict: Atom): Addend {
  if (square.terms.length > 1) return { weight, square: UNIT, facts: [...facts, strict, strict] };
  const { coefficient, variables } = square.terms[0]!;
  const others = variables.filter((variable) => variable !== factor.terms[0]!.variables[0]);
  return {
    weight,
    square: Polynomial.from([{ coefficient, variables: others }]),
    facts: [...facts, ...new Array<Atom>(2 * (variables.length - others.length)).fill(strict)],
  };
}
