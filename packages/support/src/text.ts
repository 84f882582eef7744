import { ensureString } from "ensure-string";

// Browsers and Node both have it, but the language's own library does not.
declare const TextDecoder: new (
  encoding: string,
) => { decode(bytes: Uint8Array, options: { stream: boolean }): string };

/** The text of a file that a person saved: in UTF-8, in Windows-1252, or in UTF-16 with a byte-order mark. */
export function textOfBytes(bytes: Uint8Array): string {
  const text = ensureString(bytes);
  if (text.length !== bytes.length) return text;
  // Unless it streams, Node 20 decodes the €, dashes and quotes of Windows-1252 as control characters.
  return text.replace(/[\x80-\x9f]/g, (character) =>
    new TextDecoder("windows-1252").decode(Uint8Array.of(character.charCodeAt(0)), { stream: true }),
  );
}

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

/** `1 claim`, `2,000 claims`. */
export function plural(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? "" : "s"}`;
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
