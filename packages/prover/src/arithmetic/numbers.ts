// Between exact numbers and floats.
import { Rational } from "@gpta/kernel";

export const ZERO: Rational = new Rational(0n);
export const ONE: Rational = new Rational(1n);

export function abs(value: Rational): Rational {
  return value.sign < 0 ? value.neg() : value;
}

export function bitLength(value: bigint): number {
  return (value < 0n ? -value : value).toString(2).length;
}

/** The nearest float, even where the numerator and the denominator are both too large for one. */
export function toFloat({ numerator, denominator }: Rational): number {
  const [above, below] = [Number(numerator), Number(denominator)];
  if (Number.isFinite(above) && Number.isFinite(below)) return above / below;
  const excess = BigInt(Math.max(bitLength(numerator), bitLength(denominator)) - 1000);
  return Number(numerator >> excess) / Number(denominator >> excess);
}

/** The first continued-fraction approximation that is within the tolerance. */
export function nearbyFraction(value: number, tolerance: number): Rational {
  let [above, below, lastAbove, lastBelow] = [Math.floor(value), 1, 1, 0];
  let rest = value - above;
  while (Math.abs(value - above / below) > tolerance && rest > 0 && below < 2 ** 40) {
    const whole = Math.floor(1 / rest);
    rest = 1 / rest - whole;
    [above, below, lastAbove, lastBelow] = [
      whole * above + lastAbove,
      whole * below + lastBelow,
      above,
      below,
    ];
  }
  return new Rational(BigInt(above), BigInt(below));
}

/** The largest positive number of which all the values are whole multiples; 1 if they are all zero. */
export function commonMeasure(values: readonly Rational[]): Rational {
  let measure = ZERO;
  for (const value of values) {
    if (measure.sign === 0) measure = abs(value);
    else measure = measure.div(new Rational(value.div(measure).denominator));
  }
  return measure.sign === 0 ? ONE : measure;
}
