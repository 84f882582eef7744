// Products and powers. Their size is estimated first, so that what is past a limit is refused at once.
import { LimitError, limits, Polynomial, Rational, type Term } from "@gpta/kernel";

/** Products of two terms in one multiplication or power. More would take seconds to reach another limit. */
const MAX_PRODUCTS: number = 1_000_000;

function checkProducts(count: number): void {
  if (count > MAX_PRODUCTS) throw new LimitError(`a product expands to over ${MAX_PRODUCTS} terms`);
}

export function multiply(left: Polynomial, right: Polynomial): Polynomial {
  checkProducts(left.terms.length * right.terms.length);
  return left.mul(right);
}

export function power(base: Polynomial, exponent: bigint): Polynomial {
  if (exponent <= 1n) return exponent === 0n ? Polynomial.constant(1) : base;
  const { terms } = base;
  const degree = terms.reduce((most, term) => Math.max(most, term.variables.length), 0);
  if (BigInt(degree) * exponent > limits.degree) throw new LimitError(`a degree is above ${limits.degree}`);
  if (exponent > 4 * limits.digits) throw new LimitError(`an exponent is above ${4 * limits.digits}`);
  if (terms.length <= 1)
    return multiply(power(multiply(base, base), exponent / 2n), power(base, exponent % 2n));
  const count = Number(exponent);
  if (choices(terms.length, count) <= limits.terms) return multinomial(terms, count);
  if (choices(independentCount(terms), count) > limits.terms) {
    throw new LimitError(`a polynomial has over ${limits.terms} terms`);
  }
  // Many choices give the same monomial, so collecting after each step saves work.
  let [result, products] = [base, 0];
  for (let left = count - 1; left > 0; left--) {
    const step = result.terms.length * terms.length;
    checkProducts(products + left * step);
    products += step;
    result = result.mul(base);
  }
  return result;
}

/** In how many ways `count` things can be taken from so many kinds, with repeats and in no order. */
function choices(kinds: number, count: number): number {
  let ways = 1;
  for (let k = 1; k <= count; k++) ways = (ways * (kinds - 1 + k)) / k;
  return ways;
}

/** How many terms are constant, or have a variable that no term before them has. Products of these all differ. */
function independentCount(terms: readonly Term[]): number {
  const seen = new Set<string>();
  return terms.filter(({ variables }) => {
    const before = seen.size;
    for (const name of variables) seen.add(name);
    return variables.length === 0 || seen.size > before;
  }).length;
}

/** A power of a sum by the multinomial theorem, which builds none of the lower powers. */
function multinomial(terms: readonly Term[], exponent: number): Polynomial {
  const factorials = [1n];
  while (factorials.length <= exponent) factorials.push(factorials.at(-1)! * BigInt(factorials.length));
  const powers = terms.map(({ coefficient, variables }) => {
    const all: Term[] = [{ coefficient: new Rational(1n), variables: [] }];
    for (let last = all[0]!; all.length <= exponent; all.push(last)) {
      last = { coefficient: last.coefficient.mul(coefficient), variables: last.variables.concat(variables) };
    }
    return all;
  });
  const expanded: Term[] = [];

  /** Shares the factors that are `left` among the terms from the `first` on. The last takes all that remain. */
  function share(first: number, left: number, above: bigint, below: bigint, variables: string[]): void {
    if (left === 0) expanded.push({ coefficient: new Rational(above, below), variables });
    for (let i = first; left > 0 && i < terms.length; i++) {
      for (let taken = i === terms.length - 1 ? left : 1; taken <= left; taken++) {
        const { coefficient, variables: factors } = powers[i]![taken]!;
        const ways = factorials[left]! / (factorials[taken]! * factorials[left - taken]!);
        share(
          i + 1,
          left - taken,
          above * ways * coefficient.numerator,
          below * coefficient.denominator,
          variables.concat(factors),
        );
      }
    }
  }

  share(0, exponent, 1n, 1n, []);
  return Polynomial.from(expanded);
}
