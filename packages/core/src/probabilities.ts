import Fraction from "fraction.js";
import { InputError } from "./errors.js";
import type { Probabilities, Written } from "./model.js";
import { nearestFloat } from "./rounding.js";

const DECIMAL: RegExp = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const RATIO: RegExp = /^([+-]?\d+)\/(0*[1-9]\d*)$/;
const LONGEST_TEXT: number = 1000;

/**
 * Checks a list of probabilities. Decimals are exact: `0.1` and `"0.1"` are both 1/10.
 * Throws an `InputError` unless each is strictly between 0 and 1.
 */
export function probabilities(values: readonly Written[]): Probabilities {
  const written = values.slice();
  const floats = new Float64Array(written.length);
  for (let unit = 0; unit < written.length; unit++) floats[unit] = checked(written[unit]!, unit);
  return {
    floats,
    exact: (unit) => exactly(written[unit]!),
    writtenAlike: (a, b) => written[a] === written[b],
  };
}

/** Lets a function take a plain list as well. */
export function asProbabilities(p: Probabilities | readonly Written[]): Probabilities {
  return "floats" in p ? p : probabilities(p);
}

/** The number that is written, or null if it cannot be read. */
export function writtenFraction(value: Written): Fraction | null {
  return Number.isFinite(rounded(value)) ? exactly(value) : null;
}

function checked(value: Written, unit: number): number {
  const float = rounded(value);
  if (float > 0 && float < 1) return float;
  if (Number.isNaN(float)) {
    throw new InputError(
      `Unit ${unit + 1}: ${shown(value)} cannot be read as a probability. Write it like 0.05, 5e-2 or 1/20.`,
    );
  }
  // Only rounding may have put it on an end.
  if ((float === 0 || float === 1) && exactly(value).gt(0) && exactly(value).lt(1)) return float;
  throw new InputError(
    `Unit ${unit + 1}: the probability ${shown(value)} is not strictly between 0 and 1. For five percent, write 0.05; leave out a unit whose state is known.`,
  );
}

function rounded(value: Written): number {
  if (typeof value === "number") return value;
  if (typeof value !== "string") return typeof value?.n === "bigint" ? nearestFloat(value) : Number.NaN;
  if (value.length > LONGEST_TEXT) return Number.NaN;
  const text = value.trim();
  if (DECIMAL.test(text)) return Number(text);
  return RATIO.test(text) ? nearestFloat(exactly(text)) : Number.NaN;
}

function exactly(value: Written): Fraction {
  if (typeof value === "object") return value;
  const text = String(value).trim();
  const ratio = RATIO.exec(text);
  if (ratio) return new Fraction(BigInt(ratio[1]!), BigInt(ratio[2]!));
  const [, sign, whole, decimals = "", exponent = "0"] = DECIMAL.exec(text)!;
  const digits = BigInt(`${sign}${whole}${decimals}`);
  const places = BigInt(decimals.length - Number(exponent));
  return places > 0n ? new Fraction(digits, 10n ** places) : new Fraction(digits * 10n ** -places);
}

export function shown(value: Written): string {
  const text = value instanceof Fraction ? value.toFraction() : String(value);
  return `"${text.slice(0, 40).replace(/\p{C}/gu, "?")}${text.length > 40 ? "…" : ""}"`;
}
