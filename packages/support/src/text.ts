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
