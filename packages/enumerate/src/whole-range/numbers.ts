// Exact arithmetic with √2 and √5, in which the ends of the range are written.
import type { Ring } from "@gpta/core";

/** The number a + b√2 + c√5 + d√10. */
export type Algebraic = readonly [a: bigint, b: bigint, c: bigint, d: bigint];

export const algebraics: Ring<Algebraic> = {
  of: (integer) => [BigInt(integer), 0n, 0n, 0n],
  add: (x, y) => [x[0] + y[0], x[1] + y[1], x[2] + y[2], x[3] + y[3]],
  sub: (x, y) => [x[0] - y[0], x[1] - y[1], x[2] - y[2], x[3] - y[3]],
  mul: ([a, b, c, d], [e, f, g, h]) => [
    a * e + 2n * b * f + 5n * c * g + 10n * d * h,
    a * f + b * e + 5n * (c * h + d * g),
    a * g + c * e + 2n * (b * h + d * f),
    a * h + d * e + b * g + c * f,
  ],
};

const signOfWhole = (x: bigint): number => Number(x > 0n) - Number(x < 0n);

/** The sign of u + v, from those of u, of v and of u² − v². */
const signOfSum = (u: number, v: number, squares: number): number => (u * v < 0 ? u * squares : u || v);

const signWithRoot2 = (a: bigint, b: bigint): number =>
  signOfSum(signOfWhole(a), signOfWhole(b), signOfWhole(a * a - 2n * b * b));

/** Negative, zero or positive, as x is below, at or above y. */
export function compare(x: Algebraic, y: Algebraic): number {
  const [a, b, c, d] = algebraics.sub(x, y);
  const squares = signWithRoot2(a * a + 2n * b * b - 5n * (c * c + 2n * d * d), 2n * (a * b - 5n * c * d));
  return signOfSum(signWithRoot2(a, b), signWithRoot2(c, d), squares);
}

/** The roots are taken to this many binary places, which is far more than any coefficient has digits. */
const PLACES: bigint = 256n;

function scaledRoot(square: bigint): bigint {
  const target = square << (2n * PLACES);
  let root = square << PLACES;
  while (root * root > target) root = (root + target / root) / 2n;
  return root;
}

const ROOTS: readonly bigint[] = [1n, 2n, 5n, 10n].map(scaledRoot);

/** A rounded number differs from the scaled one by less than this. */
export const ROUNDING_ERROR: number = 2;

/** Positive numbers, all multiplied by one power of two and rounded to whole numbers whose sum has this many bits. */
export function rounded(numbers: readonly Algebraic[], bits: number): number[] {
  const scaled = numbers.map((x) => x.reduce((sum, part, i) => sum + part * ROOTS[i]!, 0n));
  const excess = BigInt(scaled.reduce((a, b) => a + b).toString(2).length - bits);
  // Each root is short by less than 1, so `scaled` is off by less than the sum of the coefficients' sizes.
  if (numbers.flat().some((part) => (4n * (part < 0n ? -part : part)) >> excess > 0n))
    throw new RangeError("a coefficient is too large to round");
  return scaled.map((x) => Number(x >> excess));
}
