// Writes counterexamples and witnesses, and reads them back from a stored report.
import { Fraction } from "@gpta/core";
import { withDecimal } from "@gpta/support";
import type { Example } from "../report.js";

const STORED_FRACTION: RegExp = /^\d{1,100}(\/[1-9]\d{0,99})?$/;

export const show = (x: Fraction): string => withDecimal(x, 12);

export function example(p: readonly Fraction[], ...worked: string[]): Example {
  return { p: p.map((x) => x.toFraction()), worked };
}

/** A stored example's probabilities, if they are from 1 to `most` fractions, each between 0 and 1. */
export function probabilitiesOf({ p }: Example, most: number): Fraction[] | undefined {
  const isList = Array.isArray(p) && p.length >= 1 && p.length <= most;
  if (!isList || !p.every((x) => typeof x === "string" && STORED_FRACTION.test(x))) return undefined;
  const values = p.map((x) => new Fraction(x));
  return values.every((x) => x.gt(0) && x.lt(1)) ? values : undefined;
}
