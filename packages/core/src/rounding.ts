import type Fraction from "fraction.js";
import type { Field } from "./arithmetic.js";

/** The float nearest to a fraction. `valueOf` rounds three times, and overflows on long fractions. */
export function nearestFloat({ s, n, d }: Fraction): number {
  if (n <= Number.MAX_SAFE_INTEGER && d <= Number.MAX_SAFE_INTEGER) return Number(s * n) / Number(d);
  // A quotient of 64 bits or so, whose last bit says whether anything was cut off.
  const shift = 64 - (n.toString(2).length - d.toString(2).length);
  const [top, bottom] = shift >= 0 ? [n << BigInt(shift), d] : [n, d << BigInt(-shift)];
  const quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
  const half = shift >> 1;
  return Number(s * quotient) * 2 ** -half * 2 ** (half - shift);
}

/** A number from 0 to 1 as a float, in any arithmetic. It reads off the binary digits by doubling. */
export function approximate<T>({ of, add, sub, compare }: Field<T>, x: T): number {
  const one = of(1);
  let [float, rest] = [0, x];
  for (let digit = 1 / 2; digit > (float * Number.EPSILON) / 4; digit /= 2) {
    rest = add(rest, rest);
    if (compare(rest, one) < 0) continue;
    rest = sub(rest, one);
    float += digit;
  }
  return float;
}

/** A sum of many floats that does not drift (Kahan). */
export class Total {
  value: number = 0;
  private lost: number = 0;

  add(term: number): void {
    const corrected = term - this.lost;
    const next = this.value + corrected;
    this.lost = next - this.value - corrected;
    this.value = next;
  }
}
