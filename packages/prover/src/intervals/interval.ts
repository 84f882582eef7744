// Exact interval arithmetic, with open and infinite ends.
import { Rational } from "@gpta/kernel";
import { bitLength, ONE, order, ZERO } from "../arithmetic/numbers.js";

export interface End {
  readonly value: Rational;
  /** Whether the value itself is outside the interval. */
  readonly strict: boolean;
}

/** A missing end is infinite. */
export interface Interval<E extends End = End> {
  readonly lower?: E | undefined;
  readonly upper?: E | undefined;
}

/** An end, or the sign of an infinite one. */
type Extended = End | 1 | -1;

/** The bits that are kept of a square root that is not rational. */
const ROOT_BITS: bigint = 48n;

function endsOf({ lower, upper }: Interval): Extended[] {
  return [lower ?? -1, upper ?? 1];
}

function times(left: Extended, right: Extended): Extended {
  const zeros = [left, right].filter((end): end is End => typeof end === "object" && end.value.sign === 0);
  if (zeros.length > 0) return { value: ZERO, strict: zeros.every((end) => end.strict) };
  if (typeof left === "object" && typeof right === "object") {
    return { value: left.value.mul(right.value), strict: left.strict || right.strict };
  }
  const sign = (end: Extended): number => (typeof end === "object" ? end.value.sign : end);
  return sign(left) === sign(right) ? 1 : -1;
}

/** The highest of some ends for `direction` 1, and the lowest for −1. */
function outermost(ends: readonly Extended[], direction: 1 | -1): End | undefined {
  if (ends.includes(direction)) return undefined;
  const finite = ends.filter((end) => typeof end === "object");
  return finite.sort((a, b) => direction * order(b.value, a.value) || Number(a.strict) - Number(b.strict))[0];
}

export function product(left: Interval, right: Interval): Interval {
  const corners = endsOf(left).flatMap((a) => endsOf(right).map((b) => times(a, b)));
  return { lower: outermost(corners, -1), upper: outermost(corners, 1) };
}

export function negated({ lower, upper }: Interval): Interval {
  const flipped = (end: End | undefined): End | undefined =>
    end && { value: end.value.neg(), strict: end.strict };
  return { lower: flipped(upper), upper: flipped(lower) };
}

const isNotNegative = ({ lower }: Interval): boolean => lower !== undefined && lower.value.sign >= 0;

export function square(interval: Interval): Interval {
  const squares = endsOf(interval).map((end) => times(end, end));
  const hasOneSign = isNotNegative(interval) || isNotNegative(negated(interval));
  return {
    lower: hasOneSign ? outermost(squares, -1) : { value: ZERO, strict: false },
    upper: outermost(squares, 1),
  };
}

/** Undefined if the interval holds zero. */
export function reciprocal(interval: Interval): Interval | undefined {
  const ofPositive = ({ lower, upper }: Interval): Interval | undefined => {
    if (lower === undefined || lower.value.sign < (lower.strict ? 0 : 1)) return undefined;
    const inverted = ({ value, strict }: End): End => ({ value: ONE.div(value), strict });
    return {
      lower: upper ? inverted(upper) : { value: ZERO, strict: true },
      upper: lower.value.sign > 0 ? inverted(lower) : undefined,
    };
  };
  const mirrored = ofPositive(negated(interval));
  return mirrored ? negated(mirrored) : ofPositive(interval);
}

/** The whole part of the square root, by Newton's method. */
function wholeRoot(value: bigint): bigint {
  let root = 1n << BigInt((bitLength(value) + 1) >> 1);
  while (root * root > value) root = (root + value / root) >> 1n;
  return root;
}

function rootOf({ value, strict }: End, rounding: "down" | "up"): End {
  const radicand = (value.numerator * value.denominator) << (2n * ROOT_BITS);
  const root = wholeRoot(radicand);
  const isExact = root * root === radicand;
  const above = isExact || rounding === "down" ? root : root + 1n;
  return { value: new Rational(above, value.denominator << ROOT_BITS), strict: strict || !isExact };
}

/** Where a number from `known` lies if its square is in `squared`. */
export function squareRoot(squared: Interval, known: Interval): Interval {
  const far = squared.upper && squared.upper.value.sign >= 0 ? rootOf(squared.upper, "up") : undefined;
  const near = isNotNegative(squared) ? rootOf(squared.lower!, "down") : undefined;
  const positive = { lower: near, upper: far };
  const missesNegative = ({ lower }: Interval): boolean =>
    near !== undefined &&
    lower !== undefined &&
    (lower.value.sign >= 0 || lower.value.add(near.value).sign > 0);
  if (missesNegative(known)) return positive;
  if (missesNegative(negated(known))) return negated(positive);
  return { lower: negated(positive).lower, upper: far };
}
