// Floating-point intervals on BigInts. Every operation rounds outwards, so its result holds the true value.
import { LimitError, type Rational } from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import type { StepBudget } from "../size.js";

/** From low · 2^scale to high · 2^scale. */
export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
  readonly scale: number;
}

/** The precision does not decide a question. */
export class Imprecise extends Error {}

const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const largestEnd = ({ low, high }: Interval): bigint => greatest(-low, high);

/** The number of binary digits. */
export function bitsOf(value: bigint): number {
  const digits = (value < 0n ? -value : value).toString(16);
  return 4 * digits.length + 28 - Math.clz32(Number.parseInt(digits[0]!, 16));
}

export function floorDivide(top: bigint, bottom: bigint): bigint {
  const quotient = top / bottom;
  const isInexact = quotient * bottom !== top;
  return isInexact && top < 0n !== bottom < 0n ? quotient - 1n : quotient;
}

/** The whole part of a root of a number that is not negative, by Newton's method from above. */
export function floorRoot(value: bigint, degree: number): bigint {
  if (value === 0n) return 0n;
  const k = BigInt(degree);
  const bits = Math.ceil(bitsOf(value) / degree);
  const half = BigInt(bits >> 1);
  // The root of the leading half of the digits is a close start.
  let root = bits < 4 ? 1n << BigInt(bits) : (floorRoot(value >> (half * k), degree) + 1n) << half;
  for (;;) {
    const next = ((k - 1n) * root + value / root ** (k - 1n)) / k;
    if (next >= root) return root;
    root = next;
  }
}

export const point = (value: number | bigint): Interval => ({
  low: BigInt(value),
  high: BigInt(value),
  scale: 0,
});
export const negate = ({ low, high, scale }: Interval): Interval => ({ low: -high, high: -low, scale });
export const holdsZero = ({ low, high }: Interval): boolean => low <= 0n && high >= 0n;
/** Times 2^bits. */
export const shift = (x: Interval, bits: number): Interval => ({ ...x, scale: x.scale + bits });
/** From -|x| to |x|. */
export const eitherSign = (x: Interval): Interval => ({
  low: -largestEnd(x),
  high: largestEnd(x),
  scale: x.scale,
});

/** The least m such that |x| < 2^m all over the interval. */
export function magnitude(x: Interval): number {
  const end = largestEnd(x);
  return end === 0n ? Number.NEGATIVE_INFINITY : bitsOf(end) + x.scale;
}

/** The same interval, or a wider one, in units of 2^scale. */
export function rescale(x: Interval, scale: number): Interval {
  const bits = BigInt(scale - x.scale);
  return { low: x.low >> bits, high: -(-x.high >> bits), scale };
}

export function tooLarge(): never {
  throw new LimitError(`a number, or its reciprocal, is over 2^${problemLimits.magnitude}`);
}

/** Arithmetic that keeps so many bits. */
export class Intervals {
  constructor(
    readonly precision: number,
    readonly budget: StepBudget,
  ) {}

  #round(x: Interval): Interval {
    const bits = bitsOf(largestEnd(x));
    this.budget.spend(bits >> 8);
    if (bits === 0) return point(0);
    if (Math.abs(x.scale) > problemLimits.magnitude) tooLarge();
    return bits > this.precision ? rescale(x, x.scale + bits - this.precision) : x;
  }

  of({ numerator, denominator }: Rational): Interval {
    const top = this.#round(point(numerator));
    return denominator === 1n ? top : this.divide(top, point(denominator));
  }

  add(a: Interval, b: Interval): Interval {
    const top = Math.max(magnitude(a), magnitude(b));
    const scale = Math.max(Math.min(a.scale, b.scale), top - this.precision);
    const [x, y] = [rescale(a, scale), rescale(b, scale)];
    return this.#round({ low: x.low + y.low, high: x.high + y.high, scale });
  }

  multiply(a: Interval, b: Interval): Interval {
    const ends = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
    return this.#round({ low: ends.reduce(least), high: ends.reduce(greatest), scale: a.scale + b.scale });
  }

  divide(a: Interval, b: Interval): Interval {
    if (holdsZero(b)) throw new Imprecise();
    const extra = Math.max(this.precision + bitsOf(largestEnd(b)) - bitsOf(largestEnd(a)), 0);
    const { low, high, scale } = rescale(a, a.scale - extra);
    const ends = [low, high].flatMap((top) => [floorDivide(top, b.low), floorDivide(top, b.high)]);
    return this.#round({ low: ends.reduce(least), high: ends.reduce(greatest) + 1n, scale: scale - b.scale });
  }

  /** Of a number that is not negative. */
  root(x: Interval, degree: number): Interval {
    this.budget.spend((degree * this.precision) >> 4);
    const scale = Math.floor((x.scale + bitsOf(x.high)) / degree) - this.precision;
    const { low, high } = rescale(x, scale * degree);
    return { low: floorRoot(greatest(low, 0n), degree), high: floorRoot(high, degree) + 1n, scale };
  }
}
