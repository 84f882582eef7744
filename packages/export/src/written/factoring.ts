// Just enough factoring for display: the content, common variables, and divisors that the reader already knows.
import { Polynomial, Rational, type Term } from "@gpta/kernel";
import type { Clearing } from "@gpta/syntax";

export type Factor = Clearing["factors"][number];

/** A longer polynomial is not tried against divisors. */
const MOST_TERMS: number = 60;

/** A monomial order: by falling degree, then by the alphabet. */
export function byDegree({ variables: a }: Term, { variables: b }: Term): number {
  const at = a.findIndex((name, i) => name !== b[i]);
  return b.length - a.length || (at < 0 ? 0 : a[at]! < b[at]! ? -1 : 1);
}

/** Equal polynomials, and only they, have equal keys. */
export const keyOf = ({ terms }: Polynomial): string =>
  JSON.stringify(terms.toSorted(byDegree).map(({ coefficient, variables }) => [coefficient, variables]));

export const constantOf = (polynomial: Polynomial): Rational | undefined =>
  polynomial.isConstant ? (polynomial.terms[0]?.coefficient ?? new Rational(0n)) : undefined;

const leading = ({ terms }: Polynomial): Term => terms.reduce((a, b) => (byDegree(a, b) <= 0 ? a : b));

/** The quotient, if the division leaves nothing. */
export function quotientOf(dividend: Polynomial, divisor: Polynomial): Polynomial | undefined {
  const by = leading(divisor);
  const terms: Term[] = [];
  for (let rest = dividend; !rest.isZero; rest = rest.sub(Polynomial.from(terms.slice(-1)).mul(divisor))) {
    const top = leading(rest);
    const variables = [...top.variables];
    for (const name of by.variables) {
      if (!variables.includes(name) || terms.length > MOST_TERMS) return undefined;
      variables.splice(variables.indexOf(name), 1);
    }
    terms.push({ coefficient: top.coefficient.div(by.coefficient), variables });
  }
  return Polynomial.from(terms);
}

/** The number that leaves coprime whole coefficients, of which at least half are positive. */
function contentOf({ terms }: Polynomial): Rational {
  const gcd = (a: bigint, b: bigint): bigint => {
    while (b !== 0n) [a, b] = [b, a % b];
    return a < 0n ? -a : a;
  };
  const top = terms.reduce((all, { coefficient }) => gcd(all, coefficient.numerator), 0n);
  const bottom = terms.reduce(
    (all, { coefficient: { denominator: one } }) => (all * one) / gcd(all, one),
    1n,
  );
  const balance = terms.reduce((sum, { coefficient }) => sum + coefficient.sign, 0);
  return new Rational(balance < 0 ? -top : top, bottom);
}

/** A polynomial as a number times factors. A divisor is taken out if that does not lengthen the rest. */
export function factored(
  polynomial: Polynomial,
  divisors: readonly Polynomial[],
): { number: Rational; factors: Factor[] } {
  const factors: Factor[] = [];
  let rest = polynomial;
  const common = (rest.terms[0]?.variables ?? []).map(Polynomial.variable);
  for (const divisor of rest.terms.length > MOST_TERMS ? [] : [...common, ...divisors]) {
    let exponent = 0;
    while (!rest.isConstant) {
      const quotient = quotientOf(rest, divisor);
      if (!quotient || quotient.terms.length > rest.terms.length) break;
      [rest, exponent] = [quotient, exponent + 1];
    }
    if (exponent > 0) factors.push({ polynomial: divisor, exponent });
  }
  if (rest.isConstant) return { number: constantOf(rest)!, factors };
  const content = contentOf(rest);
  // Where the denominators have little in common, whole coefficients would be far longer.
  const number = content.denominator > 10_000n ? new Rational(1n) : content;
  const primitive = rest.mul(Polynomial.constant(new Rational(1n).div(number)));
  return { number, factors: [...factors, { polynomial: primitive, exponent: 1 }] };
}
