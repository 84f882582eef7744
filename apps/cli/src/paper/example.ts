import type { Example } from "@gpta/claims";
import { Fraction } from "@gpta/core";
import { paragraph } from "../format.js";

/** A fraction as a decimal, where that is exact. */
function readable(exact: string): string {
  if (!/^\d+\/\d+$/.test(exact)) return exact;
  const value = new Fraction(exact);
  return value.round(15).equals(value) ? value.toString() : exact;
}

/** A counterexample or a witness in full. */
export function exampleLines({ p, worked }: Example, indent: string): string[] {
  return [`p = ${p.map(readable).join(", ")}`, ...worked].flatMap((text) => paragraph(text, indent));
}
