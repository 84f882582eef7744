import { LimitError, limits, Polynomial, Rational } from "@gpta/kernel";

const ONE: Rational = new Rational(1n);

/** The exact value of digits with an optional point and exponent, such as `0.1` or `2.5e-3`. */
export function decimal(text: string): Rational {
  const [mantissa = "", exponent = "0"] = text.replace("−", "-").split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const shift = Number(exponent) - fraction.length;
  if (mantissa.length > 2 * limits.digits || Math.abs(shift) > 2 * limits.digits) {
    throw new LimitError(`a number has more than ${limits.digits} digits`);
  }
  const [digits, scale] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(shift))];
  return shift < 0 ? new Rational(digits, scale) : new Rational(digits * scale);
}

/** The value of a polynomial without variables; undefined for any other. */
function constantOf(polynomial: Polynomial): Rational | undefined {
  return polynomial.isConstant ? (polynomial.terms[0]?.coefficient ?? new Rational(0n)) : undefined;
}

/** The value of a polynomial that is one of 0, 1, 2, …; undefined for any other. */
export function naturalOf(polynomial: Polynomial): bigint | undefined {
  const value = constantOf(polynomial);
  return value?.denominator === 1n && value.sign >= 0 ? value.numerator : undefined;
}

/** The quotient, which is a polynomial only when the divisor is a number other than zero. */
export function divide(
  dividend: Polynomial,
  divisor: Polynomial,
  fail: (cause: string) => never,
): Polynomial {
  const value = constantOf(divisor);
  if (!value) fail("division by a variable is not polynomial. Multiply it out, and mind the divisor's sign.");
  if (value.sign === 0) fail("this divides by zero. Correct the divisor.");
  return dividend.mul(Polynomial.constant(ONE.div(value)));
}

/** Products of two terms in one multiplication. More would take seconds before another limit stopped them. */
const MAX_PRODUCTS: number = 1_000_000;

export function multiply(left: Polynomial, right: Polynomial): Polynomial {
  if (left.terms.length * right.terms.length > MAX_PRODUCTS) {
    throw new LimitError(`a product expands to over ${MAX_PRODUCTS} terms`);
  }
  return left.mul(right);
}

/** A power. What is sure to pass a limit is refused before any of it is expanded. */
export function power(base: Polynomial, exponent: bigint): Polynomial {
  if (exponent <= 1n) return exponent === 0n ? Polynomial.constant(ONE) : base;
  const degree = base.terms.reduce((most, term) => Math.max(most, term.variables.length), 0);
  if (BigInt(degree) * exponent > limits.degree) throw new LimitError(`a degree is above ${limits.degree}`);
  if (degree === 1 && monomialCount(base.terms.length, Number(exponent)) > limits.terms) {
    throw new LimitError(`a polynomial has over ${limits.terms} terms`);
  }
  if (exponent > 4 * limits.digits) throw new LimitError(`an exponent is above ${4 * limits.digits}`);
  // Squaring is the faster way for one term. For a sum, each step by the base is cheaper than one square.
  if (base.terms.length <= 1)
    return multiply(power(multiply(base, base), exponent / 2n), power(base, exponent % 2n));
  let result = base;
  for (let done = 1n; done < exponent; done++) result = multiply(result, base);
  return result;
}

/** How many monomials of this degree there are in so many variables. */
function monomialCount(variables: number, degree: number): number {
  let count = 1;
  for (let k = 1; k <= degree; k++) count = (count * (variables - 1 + k)) / k;
  return count;
}
