// What polynomials have in common, as far as it can be seen without factoring them.
import { Polynomial, type Rational } from "@gpta/kernel";
import { monomialOf, quotientIn, scale, UNIT } from "../arithmetic/algebra.js";
import { divides, type Monomial } from "../arithmetic/monomials.js";

/** The largest monomial that divides every term. */
export function commonMonomial(polynomials: readonly Polynomial[]): Monomial {
  const [first, ...others] = polynomials.flatMap(({ terms }) => terms.map(monomialOf));
  return [...first!].reduce(
    (common, v) => (others.every((m) => divides(common + v, m)) ? common + v : common),
    "",
  );
}

/** Polynomials in the same ratio, without a common monomial, and constants if the ratio is one. */
export function inLowestTerms(left: Polynomial, right: Polynomial): [Polynomial, Polynomial] {
  const constant = ratio(left, right);
  if (constant) return [Polynomial.constant(constant), UNIT];
  const common = [...commonMonomial([left, right])];
  const divided = (whole: Polynomial): Polynomial =>
    common.reduce((rest, v) => quotientIn(v, rest, Polynomial.variable(v)), whole);
  return [divided(left), divided(right)];
}

/** The number by which `right` must be multiplied to give `left`, if there is one. Neither may be zero. */
export function ratio(left: Polynomial, right: Polynomial): Rational | undefined {
  if (left.terms.length !== right.terms.length) return undefined;
  const first = left.terms[0]!;
  const partner = right.terms.find((term) => monomialOf(term) === monomialOf(first));
  const factor = partner && first.coefficient.div(partner.coefficient);
  return factor && left.sub(scale(right, factor)).isZero ? factor : undefined;
}
