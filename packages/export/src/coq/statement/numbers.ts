// Numbers as users write them, such as 0.25 and 1e-2.

/** Coq reads a long number some thirty times as fast in hexadecimal. */
export const digitsOf = (size: bigint): string => (size < 1e20 ? `${size}` : `0x${size.toString(16)}`);

/** A whole number as the argument of a function. */
export const signed = (value: bigint): string => (value < 0 ? `(- ${digitsOf(-value)})` : digitsOf(value));

/** The digits of a decimal, and how many of them stand after its point. */
export function decimalParts(text: string): { digits: bigint; places: number } {
  const [mantissa = "", exponent = "0"] = text.replace("−", "-").split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  let places = fraction.length - Number(exponent);
  let digits = BigInt(whole + fraction);
  for (; places > 0 && digits % 10n === 0n; places--) digits /= 10n;
  return places > 0 ? { digits, places } : { digits: digits * 10n ** BigInt(-places), places: 0 };
}

export function printNumber(text: string): string {
  const { digits, places } = decimalParts(text);
  if (places === 0) return digitsOf(digits);
  const padded = `${digits}`.padStart(places + 1, "0");
  return `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}
