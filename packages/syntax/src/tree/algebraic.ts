// Exact signs of numbers that are built with roots. A number is a rational, or else an interval around it with a
// bound on how small it can be without being zero (the bound of Burnikel, Funke, Mehlhorn, Schirra and Schmitt).
import { LimitError, Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import type { StepBudget } from "../size.js";

interface Enclosure {
  /** The ends of the interval, times 2^precision. */
  readonly low: bigint;
  readonly high: bigint;
  /** The number is a quotient of two algebraic integers, whose conjugates are below 2^above and 2^below. */
  readonly above: number;
  readonly below: number;
  /** The roots that it is built from. */
  readonly roots: ReadonlySet<{ readonly degree: number }>;
}

export type Real = Rational | Enclosure;

/** The precision does not decide a sign. */
export class Imprecise extends Error {}

const MOST_BITS: number = 400_000;

const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);
/** An upper bound on the number of bits. */
const bitsOf = (value: bigint): number => 4 * magnitude(value).toString(16).length;

function floorDivide(top: bigint, bottom: bigint): bigint {
  const quotient = top / bottom;
  const isInexact = quotient * bottom !== top;
  return isInexact && top < 0n !== bottom < 0n ? quotient - 1n : quotient;
}

/** The whole part of a root of a number that is not negative, by Newton's method from above. */
function floorRoot(value: bigint, degree: number): bigint {
  if (value === 0n) return 0n;
  const k = BigInt(degree);
  let root = 1n << BigInt(Math.ceil(bitsOf(value) / degree));
  for (;;) {
    const next = ((k - 1n) * root + value / root ** (k - 1n)) / k;
    if (next >= root) return root;
    root = next;
  }
}

/** The result, unless it has too many digits for a `Rational`. */
function exactly(compute: () => Rational): Rational | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** Arithmetic with intervals of one precision, in bits. */
export class Reals {
  readonly #shift: bigint;
  readonly #roots: Map<string | Real, Map<number, Real>> = new Map();

  constructor(
    readonly precision: number,
    readonly budget: StepBudget,
  ) {
    this.#shift = BigInt(precision);
  }

  #enclose(value: Real): Enclosure {
    if (!(value instanceof Rational)) return value;
    const { numerator, denominator } = value;
    const low = floorDivide(numerator << this.#shift, denominator);
    return { low, high: low + 1n, above: bitsOf(numerator), below: bitsOf(denominator), roots: new Set() };
  }

  #spend(bits: number): void {
    if (bits > MOST_BITS) throw new LimitError(`a number has more than ${MOST_BITS} bits`);
    this.budget.spend(bits >> 7);
  }

  #exact(left: Real, right: Real, operation: "add" | "mul"): Rational | undefined {
    if (!(left instanceof Rational && right instanceof Rational)) return undefined;
    this.#spend(bitsOf(left.denominator) + bitsOf(right.denominator));
    return exactly(() => left[operation](right));
  }

  add(left: Real, right: Real): Real {
    const exact = this.#exact(left, right, "add");
    if (exact) return exact;
    const [a, b] = [this.#enclose(left), this.#enclose(right)];
    const [above, below] = [Math.max(a.above + b.below, a.below + b.above) + 1, a.below + b.below];
    return {
      low: a.low + b.low,
      high: a.high + b.high,
      above,
      below,
      roots: new Set([...a.roots, ...b.roots]),
    };
  }

  negate(value: Real): Real {
    return value instanceof Rational ? value.neg() : { ...value, low: -value.high, high: -value.low };
  }

  multiply(left: Real, right: Real): Real {
    const exact = this.#exact(left, right, "mul");
    if (exact) return exact;
    const [a, b] = [this.#enclose(left), this.#enclose(right)];
    const ends = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high].sort((x, y) =>
      x < y ? -1 : 1,
    );
    this.#spend(Math.max(bitsOf(ends[0]!), bitsOf(ends[3]!)));
    const [low, high] = [ends[0]! >> this.#shift, (ends[3]! >> this.#shift) + 1n];
    return {
      low,
      high,
      above: a.above + b.above,
      below: a.below + b.below,
      roots: new Set([...a.roots, ...b.roots]),
    };
  }

  /** Of a number whose sign has been found not to be zero. */
  reciprocal(value: Real): Real {
    if (value instanceof Rational) return new Rational(value.denominator, value.numerator);
    const one = 1n << (2n * this.#shift);
    const [low, high] = [floorDivide(one, value.high), floorDivide(one, value.low) + 1n];
    return { low, high, above: value.below, below: value.above, roots: value.roots };
  }

  power(base: Real, exponent: bigint): Real {
    if (exponent <= 1n) return exponent === 0n ? new Rational(1n) : base;
    const half = this.power(base, exponent / 2n);
    const square = this.multiply(half, half);
    return exponent % 2n === 0n ? square : this.multiply(square, base);
  }

  /** Of a number whose sign has been found to be positive. */
  root(value: Real, degree: number): Real {
    const known = cached(
      this.#roots,
      value instanceof Rational ? `${value}` : value,
      () => new Map<number, Real>(),
    );
    return cached(
      known,
      degree,
      () => this.#rationalRoot(value, degree) ?? this.#enclosedRoot(this.#enclose(value), degree),
    );
  }

  #rationalRoot(value: Real, degree: number): Rational | undefined {
    if (!(value instanceof Rational)) return undefined;
    const [top, bottom] = [floorRoot(value.numerator, degree), floorRoot(value.denominator, degree)];
    const isExact =
      top ** BigInt(degree) === value.numerator && bottom ** BigInt(degree) === value.denominator;
    return isExact ? new Rational(top, bottom) : undefined;
  }

  #enclosedRoot({ low, high, above, below, roots }: Enclosure, degree: number): Enclosure {
    this.#spend(degree * this.precision);
    this.budget.spend((degree * this.precision) >> 3);
    const scale = this.#shift * BigInt(degree - 1);
    return {
      low: floorRoot(low << scale, degree),
      high: floorRoot(high << scale, degree) + 1n,
      above: Math.ceil((above + (degree - 1) * below) / degree),
      below,
      roots: new Set([...roots, { degree }]),
    };
  }

  sign(value: Real): -1 | 0 | 1 {
    if (value instanceof Rational) return value.sign;
    if (value.low > 0n) return 1;
    if (value.high < 0n) return -1;
    const degree = [...value.roots].reduce((product, root) => product * root.degree, 1);
    const separation = (degree - 1) * value.above + value.below;
    if (bitsOf(value.high - value.low) + separation < this.precision) return 0;
    throw new Imprecise();
  }

  /** A rational as it is, and any other number with ten significant digits. */
  print(value: Real): string {
    if (value instanceof Rational) return `${value}`;
    const excess = Math.max(bitsOf(value.low) - 64, 0);
    const near =
      this.sign(value) === 0 ? 0 : Number(value.low >> BigInt(excess)) * 2 ** (excess - this.precision);
    return `≈ ${Number(near.toPrecision(10))}`;
  }
}
