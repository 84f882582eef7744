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

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function signOf(value: bigint): number {
  return Number(value > 0n) - Number(value < 0n);
}

/** The greatest common divisor; 0 if the values are all zero. */
export function gcd(values: Iterable<bigint>): bigint {
  let divisor = 0n;
  for (let value of values) {
    while (value !== 0n) {
      const rest = divisor % value;
      divisor = value;
      value = rest;
    }
    if (divisor === 1n || divisor === -1n) break;
  }
  return magnitude(divisor);
}

/** The sign of `left − right`. */
export function order(left: Rational, right: Rational): number {
  if (left.denominator === right.denominator) return signOf(left.numerator - right.numerator);
  return signOf(left.numerator * right.denominator - right.numerator * left.denominator);
}

/** About log₂ of the size of a number that is not zero: the error is less than 1. */
export function exponentOf({ numerator, denominator }: Rational): number {
  return bitLength(numerator) - bitLength(denominator);
}

export function powerOfTwo(exponent: number): Rational {
  return exponent >= 0 ? new Rational(1n << BigInt(exponent)) : new Rational(1n, 1n << BigInt(-exponent));
}

/** The largest multiple of 2^exponent that is not above the value. */
export function roundDown({ numerator, denominator }: Rational, exponent: number): Rational {
  const unit = powerOfTwo(exponent);
  const [above, below] = [numerator * unit.denominator, denominator * unit.numerator];
  return new Rational(above / below - (above % below < 0n ? 1n : 0n)).mul(unit);
}

/** log₂ of the magnitude, even of a number that is too large for a float. */
export function log2(value: bigint): number {
  const float = Math.abs(Number(value));
  if (Number.isFinite(float)) return Math.log2(float);
  const excess = bitLength(value) - 64;
  return excess + log2(value >> BigInt(excess));
}
