import { type Field, Fraction, InputError } from "@gpta/core";

const MAX_DIGITS: number = 1000;

/** Exact arithmetic for given units, many times as fast as fractions. */
export interface WholeNumbers {
  /** It throws where a result would have to be rounded. */
  readonly field: Field<bigint>;
  readonly p: readonly bigint[];
  readonly q: readonly bigint[];
  /** The number that a value stands for. */
  fraction(value: bigint): Fraction;
}

function divideExactly(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  if (quotient * b !== a) throw new RangeError("the result is not a whole number of steps");
  return quotient;
}

/**
 * Counts in steps of 1/D, where D is the product of all denominators. The probability of any
 * event, and so any expected number of tests, is a whole number of steps.
 */
export function wholeNumbers(p: readonly Fraction[]): WholeNumbers {
  const one = p.reduce((product, x) => product * x.d, 1n);
  if (one.toString().length > MAX_DIGITS) {
    throw new InputError(`The probabilities have more than ${MAX_DIGITS} digits between them. Round them.`);
  }
  const steps = p.map((x) => (one / x.d) * x.s * x.n);
  return {
    field: {
      of: (integer) => BigInt(integer) * one,
      add: (a, b) => a + b,
      sub: (a, b) => a - b,
      mul: (a, b) => divideExactly(a * b, one),
      div: (a, b) => divideExactly(a * one, b),
      compare: (a, b) => (a < b ? -1 : a > b ? 1 : 0),
    },
    p: steps,
    q: steps.map((x) => one - x),
    fraction: (value) => new Fraction(value, one),
  };
}
