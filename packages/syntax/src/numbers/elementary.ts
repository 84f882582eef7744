// Intervals around exp, ln, sin, cos and atan: each makes its argument small, and sums a Taylor series.
import { LimitError } from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import {
  eitherSign,
  Imprecise,
  type Interval,
  Intervals,
  magnitude,
  negate,
  point,
  shift,
  tooLarge,
} from "./intervals.js";

const ONE: Interval = point(1);

/** Intervals with the elementary functions. */
export class Elementary extends Intervals {
  #ln2: Interval | undefined;

  /**
   * The sum whose k-th member is the one before it, times x, times a fraction of at most 1. With |x| < 1/2, all that
   * follows a member is smaller than that member.
   */
  #series(first: Interval, x: Interval, fraction: (k: number) => readonly [number, number]): Interval {
    if (this.precision > problemLimits.precision)
      throw new LimitError(`${problemLimits.precision} bits do not decide a comparison`);
    if (magnitude(x) > -1) throw new Imprecise();
    const negligible = magnitude(first) - this.precision;
    let [sum, member] = [first, first];
    for (let k = 1; magnitude(member) > negligible; k++) {
      const [top, bottom] = fraction(k);
      member = this.divide(this.multiply(member, this.multiply(x, point(top))), point(bottom));
      sum = this.add(sum, member);
    }
    return this.add(sum, eitherSign(member));
  }

  /** How often to halve an argument for its series to be short. */
  #halvings(x: Interval): number {
    return Math.max(magnitude(x) + Math.ceil(Math.sqrt(this.precision) / 2), 0);
  }

  /** exp(2x) = exp(x)². */
  exp(x: Interval): Interval {
    if (2 ** magnitude(x) > problemLimits.magnitude) tooLarge();
    const halvings = this.#halvings(x);
    let result = this.#series(ONE, shift(x, -halvings), (k) => [1, k]);
    for (let i = 0; i < halvings; i++) result = this.multiply(result, result);
    return result;
  }

  /** ln(m) = 2 ln(√m), and then 2 (t + t³/3 + t⁵/5 + …), where t = (m - 1)/(m + 1). */
  #lnNearOne(x: Interval): Interval {
    const halvings = this.#halvings(this.add(x, negate(ONE))) >> 1;
    let m = x;
    for (let i = 0; i < halvings; i++) m = this.root(m, 2);
    const t = this.divide(this.add(m, negate(ONE)), this.add(m, ONE));
    return shift(
      this.#series(t, this.multiply(t, t), (k) => [2 * k - 1, 2 * k + 1]),
      halvings + 1,
    );
  }

  /** Of a positive number, as ln(m 2^k) = ln(m) + k ln(2), with m from 2/3 to 4/3. */
  ln(x: Interval): Interval {
    const k = magnitude(this.multiply(x, point(3))) - 2;
    const near = this.#lnNearOne(shift(x, -k));
    if (k === 0) return near;
    this.#ln2 ??= this.#lnNearOne(point(2));
    return this.add(near, this.multiply(point(k), this.#ln2));
  }

  /** sin(2x) = 2 sin(x) cos(x), and cos(2x) = 1 - 2 sin(x)². */
  circular(x: Interval): { readonly sin: Interval; readonly cos: Interval } {
    if (magnitude(x) > this.precision) throw new Imprecise();
    const halvings = this.#halvings(x);
    const t = shift(x, -halvings);
    const factor = negate(this.multiply(t, t));
    let sin = this.#series(t, factor, (k) => [1, 2 * k * (2 * k + 1)]);
    let cos = this.#series(ONE, factor, (k) => [1, 2 * k * (2 * k - 1)]);
    for (let i = 0; i < halvings; i++) {
      [sin, cos] = [
        shift(this.multiply(sin, cos), 1),
        this.add(ONE, negate(shift(this.multiply(sin, sin), 1))),
      ];
      if (magnitude(sin) > 1) throw new Imprecise();
    }
    return { sin, cos };
  }

  /** atan(x) = 2 atan(x / (1 + √(1 + x²))), and then t - t³/3 + t⁵/5 - …. */
  atan(x: Interval): Interval {
    const halvings = this.#halvings(ONE) >> 1;
    let t = x;
    for (let i = 0; i < halvings; i++)
      t = this.divide(t, this.add(ONE, this.root(this.add(ONE, this.multiply(t, t)), 2)));
    return shift(
      this.#series(t, negate(this.multiply(t, t)), (k) => [2 * k - 1, 2 * k + 1]),
      halvings,
    );
  }
}
