import { Fraction } from "@gpta/core";
import fc from "fast-check";

export const exact = (text: string) => text.split(",").map((x) => new Fraction(x));

/** Lists of probabilities in thousandths, often with ties. */
export function risks(minLength: number, maxLength: number, min = 1, max = 999) {
  const one = fc.oneof(
    fc.integer({ min, max }),
    fc.integer({ min, max: Math.min(max, min + 300) }),
    fc.constantFrom(min, max),
  );
  return fc.array(one, { minLength, maxLength }).map((list) => list.map((x) => new Fraction(x, 1000)));
}

export const risksInRange = (minLength: number, maxLength: number) => risks(minLength, maxLength, 293, 381);
