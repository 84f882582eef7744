import type { Polynomial, Rational } from "@gpta/kernel";
import { monomialOf } from "../arithmetic/algebra.js";
import type { Monomial } from "../arithmetic/monomials.js";
import { ONE, ZERO } from "../arithmetic/numbers.js";
import type { Clock } from "../clock.js";

type Equation = Map<number, Rational>;

/**
 * Exact weights for which the polynomials add up to zero, where number `anchor` has weight 1;
 * undefined if there are none. This is sparse Gaussian elimination, shortest equation first.
 */
export async function dependency(
  polynomials: readonly Polynomial[],
  anchor: number,
  clock: Clock,
): Promise<Rational[] | undefined> {
  const byMonomial = new Map<Monomial, Equation>();
  for (const [i, { terms }] of polynomials.entries()) {
    for (const term of terms) {
      const monomial = monomialOf(term);
      byMonomial.set(monomial, (byMonomial.get(monomial) ?? new Map()).set(i, term.coefficient));
    }
  }
  let open = [...byMonomial.values()];
  const solved: { unknown: number; equation: Equation }[] = [];
  while (open.length > 0) {
    const equation = open.reduce((a, b) => (b.size < a.size ? b : a));
    const unknowns = [...equation.keys()].filter((i) => i !== anchor);
    if (unknowns.length === 0) return undefined;
    const unknown = unknowns.reduce((a, b) =>
      polynomials[b]!.terms.length < polynomials[a]!.terms.length ? b : a,
    );
    for (const other of open) {
      if (other === equation || !other.has(unknown)) continue;
      await clock.tick();
      const factor = other.get(unknown)!.div(equation.get(unknown)!).neg();
      for (const [i, coefficient] of equation) {
        const total = coefficient.mul(factor).add(other.get(i) ?? ZERO);
        if (total.sign === 0) other.delete(i);
        else other.set(i, total);
      }
    }
    solved.push({ unknown, equation });
    open = open.filter((other) => other !== equation && other.size > 0);
  }
  const weights = polynomials.map((_, i) => (i === anchor ? ONE : ZERO));
  for (const { unknown, equation } of solved.reverse()) {
    await clock.tick();
    const rest = [...equation].reduce((sum, [i, coefficient]) => sum.add(coefficient.mul(weights[i]!)), ZERO);
    weights[unknown] = rest.div(equation.get(unknown)!).neg();
  }
  return weights;
}
