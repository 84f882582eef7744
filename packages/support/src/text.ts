/** Control characters, line separators and the marks that turn text around. */
const UNPRINTABLE: RegExp = /[\p{Cc}\u2028\u2029\p{Bidi_Control}]/gu;

/** A user's text, with what could steer a terminal written as an escape such as `\u001b`. */
export function visible(text: string): string {
  return text.replace(UNPRINTABLE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/**
 * A number, or its digits, with commas between the thousands of its whole part.
 * `toLocaleString` would add a tenth to the time of a small plan.
 */
export function withCommas(value: number | bigint | string): string {
  return String(value).replace(/\d+/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** What {@link withDecimal} needs of an exact fraction. Its `toString` gives a decimal. */
interface Exact<T> {
  /** The denominator. */
  readonly d: bigint;
  round(places: number): T;
  equals(other: T): boolean;
  toFraction(): string;
}

/** "369/200 = 1.845", or with ≈ where the decimal is rounded. A whole number stands alone. */
export function withDecimal<T extends Exact<T>>(value: T, places: number): string {
  if (value.d === 1n) return value.toFraction();
  const rounded = value.round(places);
  return `${value.toFraction()} ${rounded.equals(value) ? "=" : "≈"} ${rounded}`;
}
