// Exact signs of real numbers. A number is a rational, or else an interval around it. Where the interval holds zero, the
// number is zero only if its symbolic form cancels, or if it is algebraic and smaller than such a number can be (by the
// bound of Burnikel, Funke, Mehlhorn, Schirra and Schmitt).
import { LimitError, limits, Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { decimal } from "../arithmetic.js";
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
  shift,
} from "./intervals.js";
import { printInterval } from "./print.js";
import * as symbolic from "./symbolic.js";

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
  /** Unless it has grown too long. */
  readonly form: symbolic.Symbolic | undefined;
  /** Only of a number that is known to be algebraic. */
  readonly height: Height | undefined;
}

export type Real = Rational | Enclosure;

const ZERO: Rational = new Rational(0n);
const ONE: Rational = new Rational(1n);
const LONGEST_FRACTION: number = 40;
const USUAL_DIGITS: number = 10;

/** The result, unless it is too long. */
function ifShort<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function isZero({ interval, form, height }: Enclosure): boolean {
  if (!holdsZero(interval)) return false;
  if (interval.low === interval.high || ifShort(() => form && symbolic.cancels(form))) return true;
  if (!height) return false;
  const degree = [...height.roots].reduce((product, root) => product * root.degree, 1);
  return -magnitude(interval) > (degree - 1) * height.above + height.below;
}

/** Twice cos(pi p/q) is the sum of two roots of unity: an algebraic integer of degree q at most. */
function heightOfCosine(angle: symbolic.Symbolic | undefined): Height | undefined {
  const turns = angle && symbolic.multipleOf(angle, symbolic.PI);
  return turns && { above: 2, below: 2, roots: new Set([{ degree: Number(turns.denominator) }]) };
}

function rationalRoot({ numerator, denominator }: Rational, degree: number): Rational | undefined {
  const [top, bottom] = [floorRoot(numerator, degree), floorRoot(denominator, degree)];
  const isExact = top ** BigInt(degree) === numerator && bottom ** BigInt(degree) === denominator;
  return isExact ? new Rational(top, bottom) : undefined;
}

/** Arithmetic with intervals of one precision, in bits. What that does not decide throws {@link Imprecise}. */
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
    return {
      interval: this.#intervals.of(value),
      form: symbolic.constant(value),
      height: { above: bitsOf(value.numerator), below: bitsOf(value.denominator), roots: new Set() },
    };
  }

  #real(interval: Interval, formOf: () => symbolic.Symbolic | undefined, height?: Height): Real {
    const form = ifShort(formOf);
    this.budget.spend(form?.length ?? 0);
    return (form && symbolic.multipleOf(form)) ?? { interval, form, height };
  }

  #combine(left: Real, right: Real, operation: "add" | "multiply"): Real {
    if (left instanceof Rational && right instanceof Rational) {
      this.budget.spend((bitsOf(left.denominator) + bitsOf(right.denominator)) >> 7);
      const exact = ifShort(() => (operation === "add" ? left.add(right) : left.mul(right)));
      if (exact) return exact;
    }
    const [x, y] = [this.#enclose(left), this.#enclose(right)];
    const [a, b] = [x.height, y.height];
    const height = a &&
      b && {
        above: operation === "add" ? Math.max(a.above + b.below, a.below + b.above) + 1 : a.above + b.above,
        below: a.below + b.below,
        roots: new Set([...a.roots, ...b.roots]),
      };
    return this.#real(
      this.#intervals[operation](x.interval, y.interval),
      () => x.form && y.form && (operation === "add" ? symbolic.add : symbolic.multiply)(x.form, y.form),
      height && height.roots.size <= Math.log2(this.precision) ? height : undefined,
    );
  }

  add(left: Real, right: Real): Real {
    return this.#combine(left, right, "add");
  }

  multiply(left: Real, right: Real): Real {
    return this.#combine(left, right, "multiply");
  }

  negate(value: Real): Real {
    if (value instanceof Rational) return value.neg();
    const { interval, form, height } = value;
    return { interval: negate(interval), form: form && symbolic.negate(form), height };
  }

  /** Of a number whose sign has been found not to be zero. */
  reciprocal(value: Real): Real {
    if (value instanceof Rational) return ONE.div(value);
    const { interval, form, height } = value;
    return this.#real(
      this.#intervals.divide(point(1), interval),
      () => form && symbolic.reciprocal(form, interval.low > 0n ? 1n : -1n),
      height && { ...height, above: height.below, below: height.above },
    );
  }

  /** With an exponent that is not negative. */
  power(base: Real, exponent: bigint): Real {
    if (exponent <= 1n) return exponent === 0n ? ONE : base;
    const half = this.power(base, exponent / 2n);
    const square = this.multiply(half, half);
    return exponent % 2n === 0n ? square : this.multiply(square, base);
  }

  /** Of a number whose sign has been found to be positive. The same root counts once towards a height. */
  root(value: Real, degree: number): Real {
    const known = cached(
      this.#roots,
      value instanceof Rational ? `${value}` : value,
      () => new Map<number, Real>(),
    );
    return cached(
      known,
      degree,
      () => (value instanceof Rational && rationalRoot(value, degree)) || this.#root(value, degree),
    );
  }

  #root(value: Real, degree: number): Real {
    const { interval, form, height } = this.#enclose(value);
    return this.#real(
      this.#intervals.root(interval, degree),
      () => form && symbolic.root(form, degree),
      height && {
        above: Math.ceil((height.above + (degree - 1) * height.below) / degree),
        below: height.below,
        roots: new Set([...height.roots, { degree }]),
      },
    );
  }

  /** The whole part of the interval's upper end, if the number is found to be that. */
  #asWhole(value: Enclosure): Rational | undefined {
    const { high, scale } = value.interval;
    const whole =
      magnitude(value.interval) < this.precision && ifShort(() => new Rational(high << BigInt(scale)));
    return whole && isZero(this.#enclose(this.add(value, whole.neg()))) ? whole : undefined;
  }

  /** An argument that is a whole number in disguise is taken as that number. */
  #argument(value: Real): Enclosure {
    return this.#enclose(value instanceof Rational ? value : (this.#asWhole(value) ?? value));
  }

  #apply(name: "exp" | "ln" | "atan", ofForm: typeof symbolic.exp, value: Real): Real {
    const { interval, form } = this.#argument(value);
    return this.#real(this.#intervals[name](interval), () => form && ofForm(form));
  }

  exp(value: Real): Real {
    return this.#apply("exp", symbolic.exp, value);
  }

  /** Of a number whose sign has been found to be positive. */
  ln(value: Real): Real {
    return this.#apply("ln", symbolic.ln, value);
  }

  atan(value: Real): Real {
    return this.#apply("atan", symbolic.atan, value);
  }

  #circular(name: "sin" | "cos", value: Real): Real {
    const { interval, form } = this.#argument(value);
    const angle = name === "cos" ? form : ifShort(() => form && symbolic.complement(form));
    return this.#real(
      this.#intervals.circular(interval)[name],
      () => angle && symbolic.cos(angle),
      heightOfCosine(angle),
    );
  }

  sin(value: Real): Real {
    return this.#circular("sin", value);
  }

  cos(value: Real): Real {
    return this.#circular("cos", value);
  }

  pi(): Real {
    return this.#real(shift(this.#intervals.atan(point(1)), 2), () => symbolic.PI);
  }

  floor(value: Real): Rational {
    if (value instanceof Rational) return new Rational(floorDivide(value.numerator, value.denominator));
    if (magnitude(value.interval) > 4 * limits.digits)
      throw new LimitError(`a whole part has more than ${limits.digits} digits`);
    const { low, high, scale } = value.interval;
    const whole =
      low << BigInt(scale) === high << BigInt(scale)
        ? new Rational(low << BigInt(scale))
        : this.#asWhole(value);
    if (!whole) throw new Imprecise();
    return whole;
  }

  sign(value: Real): -1 | 0 | 1 {
    if (value instanceof Rational) return value.sign;
    if (!holdsZero(value.interval)) return value.interval.low > 0n ? 1 : -1;
    if (isZero(value)) return 0;
    throw new Imprecise();
  }

  /**
   * A short fraction stays one beside another. Any other number has ten digits, or as many as tell it from the one
   * `beside` it.
   */
  print(value: Real, beside: Real = ZERO): string {
    const isShort = (one: Real): one is Rational =>
      one instanceof Rational && `${one}`.length <= LONGEST_FRACTION;
    if (isShort(value) && (value.denominator === 1n || isShort(beside))) return `${value}`;
    const own = this.#enclose(value);
    if (isZero(own)) return "0";
    const gap = this.#enclose(this.add(value, this.negate(beside))).interval;
    const shared = holdsZero(gap) ? 0 : magnitude(own.interval) - magnitude(gap);
    if (holdsZero(own.interval) && shared < -4 * USUAL_DIGITS) return "≈ 0";
    const digits = Math.max(Math.ceil(shared * Math.log10(2)) + 3, USUAL_DIGITS);
    const text = printInterval(this.#intervals, own.interval, digits);
    return isShort(value) && decimal(text).sub(value).sign === 0 ? text : `≈ ${text}`;
  }
}
