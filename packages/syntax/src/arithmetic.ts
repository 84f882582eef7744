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
