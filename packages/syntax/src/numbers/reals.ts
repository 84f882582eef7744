// Exact signs of real numbers. A number is a rational, or else an interval around it. One that is built with roots alone
// has a bound on how small it can be without being zero (that of Burnikel, Funke, Mehlhorn, Schirra and Schmitt).
import { LimitError, limits, Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import type { StepBudget } from "../size.js";
import { Elementary } from "./elementary.js";
import {
  bitsOf,
  floorDivide,
  floorRoot,
  holdsZero,
  Imprecise,
  type Interval,
  magnitude,
  negate,
  point,
  rescale,
  shift,
} from "./intervals.js";

export { Imprecise };

/** The number is a quotient of two algebraic integers, whose conjugates are below 2^above and 2^below. */
interface Height {
  readonly above: number;
  readonly below: number;
  /** The roots that it is built from. */
  readonly roots: ReadonlySet<{ readonly degree: number }>;
}

interface Enclosure {
  readonly interval: Interval;
  /** Only of a number that is known to be algebraic. */
  readonly height?: Height | undefined;
}

export type Real = Rational | Enclosure;

const ZERO: Rational = new Rational(0n);
const ONE: Rational = new Rational(1n);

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
  readonly #intervals: Elementary;
  readonly #roots: Map<string | Real, Map<number, Real>> = new Map();

  constructor(
    readonly precision: number,
    readonly budget: StepBudget,
  ) {
    this.#intervals = new Elementary(precision, budget);
  }

  #enclose(value: Real): Enclosure {
    if (!(value instanceof Rational)) return value;
    const height: Height = {
      above: bitsOf(value.numerator),
      below: bitsOf(value.denominator),
      roots: new Set(),
    };
    return { interval: this.#intervals.of(value), height };
  }

  #exact(left: Real, right: Real, operation: "add" | "mul"): Rational | undefined {
    if (!(left instanceof Rational && right instanceof Rational)) return undefined;
    this.budget.spend((bitsOf(left.denominator) + bitsOf(right.denominator)) >> 7);
    return exactly(() => left[operation](right));
  }

  #combine(
    left: Real,
    right: Real,
    operation: "add" | "multiply",
    above: (a: Height, b: Height) => number,
  ): Real {
    const [{ interval: x, height: a }, { interval: y, height: b }] = [
      this.#enclose(left),
      this.#enclose(right),
    ];
    return {
      interval: this.#intervals[operation](x, y),
      height: a &&
        b && { above: above(a, b), below: a.below + b.below, roots: new Set([...a.roots, ...b.roots]) },
    };
  }

  add(left: Real, right: Real): Real {
    return (
      this.#exact(left, right, "add") ??
      this.#combine(left, right, "add", (a, b) => Math.max(a.above + b.below, a.below + b.above) + 1)
    );
  }

  negate(value: Real): Real {
    return value instanceof Rational ? value.neg() : { ...value, interval: negate(value.interval) };
  }

  multiply(left: Real, right: Real): Real {
    return (
      this.#exact(left, right, "mul") ?? this.#combine(left, right, "multiply", (a, b) => a.above + b.above)
    );
  }

  /** Of a number whose sign has been found not to be zero. */
  reciprocal(value: Real): Real {
    if (value instanceof Rational) return new Rational(value.denominator, value.numerator);
    const { interval, height } = value;
    return {
      interval: this.#intervals.divide(point(1), interval),
      height: height && { ...height, above: height.below, below: height.above },
    };
  }

  /** With an exponent that is not negative. */
  power(base: Real, exponent: bigint): Real {
    if (exponent <= 1n) return exponent === 0n ? ONE : base;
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

  #enclosedRoot({ interval, height }: Enclosure, degree: number): Enclosure {
    return {
      interval: this.#intervals.root(interval, degree),
      height: height && {
        above: Math.ceil((height.above + (degree - 1) * height.below) / degree),
        below: height.below,
        roots: new Set([...height.roots, { degree }]),
      },
    };
  }

  exp(value: Real): Real {
    return { interval: this.#intervals.exp(this.#enclose(value).interval) };
  }

  /** Of a number whose sign has been found to be positive. */
  ln(value: Real): Real {
    return { interval: this.#intervals.ln(this.#enclose(value).interval) };
  }

  sin(value: Real): Real {
    return { interval: this.#intervals.circular(this.#enclose(value).interval).sin };
  }

  cos(value: Real): Real {
    return { interval: this.#intervals.circular(this.#enclose(value).interval).cos };
  }

  atan(value: Real): Real {
    return { interval: this.#intervals.atan(this.#enclose(value).interval) };
  }

  pi(): Real {
    return { interval: shift(this.#intervals.atan(point(1)), 2) };
  }

  floor(value: Real): Rational {
    if (value instanceof Rational) return new Rational(floorDivide(value.numerator, value.denominator));
    if (magnitude(value.interval) > 4 * limits.digits)
      throw new LimitError(`a whole part has more than ${limits.digits} digits`);
    const { low, high, scale } = value.interval;
    const whole = new Rational(high << BigInt(scale));
    if (low << BigInt(scale) === whole.numerator || this.sign(this.add(value, whole.neg())) === 0)
      return whole;
    throw new Imprecise();
  }

  sign(value: Real): -1 | 0 | 1 {
    if (value instanceof Rational) return value.sign;
    const { interval, height } = value;
    if (!holdsZero(interval)) return interval.low > 0n ? 1 : -1;
    if (interval.low === interval.high) return 0;
    if (height) {
      const degree = [...height.roots].reduce((product, root) => product * root.degree, 1);
      if (-magnitude(interval) > (degree - 1) * height.above + height.below) return 0;
    }
    throw new Imprecise();
  }

  /** A short rational as it is. Any other number has ten digits, or as many as tell it from the one `beside` it. */
  print(value: Real, beside: Real = ZERO): string {
    if (value instanceof Rational && `${value}`.length <= 40) return `${value}`;
    const { interval } = this.#enclose(value);
    if (holdsZero(interval)) return "≈ 0";
    const gap = this.#enclose(this.add(value, this.negate(beside))).interval;
    const shared = holdsZero(gap) ? 0 : magnitude(interval) - magnitude(gap);
    const digits = Math.max(Math.ceil(shared * Math.log10(2)) + 3, 10);
    // Times 10^places, the number has at least two digits more than are shown.
    const places = digits + 3 - Math.floor(magnitude(interval) * Math.log10(2));
    const factor = this.power(new Rational(10n), BigInt(Math.abs(places)));
    const scaled = this.multiply(value, places < 0 ? this.reciprocal(factor) : factor);
    const { low, high } = rescale(this.#enclose(scaled).interval, 0);
    if (high - low > 10n) throw new Imprecise();
    return `≈ ${low < 0n ? `-${decimalText(-low, places, digits)}` : decimalText(low, places, digits)}`;
  }
}

/** whole / 10^places, rounded to so many digits, and written as JavaScript writes its numbers. */
function decimalText(whole: bigint, places: number, digits: number): string {
  const rounded = `${whole + 5n * 10n ** BigInt(`${whole}`.length - digits - 1)}`;
  const exponent = rounded.length - 1 - places;
  const shown = rounded.slice(0, digits).replace(/0+$/, "");
  const withPoint = (at: number): string =>
    shown.length > at ? `${shown.slice(0, at)}.${shown.slice(at)}` : shown.padEnd(at, "0");
  if (exponent < -6 || exponent >= Math.max(digits, 21))
    return `${withPoint(1)}e${exponent > 0 ? "+" : ""}${exponent}`;
  return exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${shown}` : withPoint(exponent + 1);
}
