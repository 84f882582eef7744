import { LimitError, limits, Rational } from "@gpta/kernel";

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
