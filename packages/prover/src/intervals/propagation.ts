// Passes bounds between the monomials: along each constraint, and between a product and its factors.
import type { Rational } from "@gpta/kernel";
import { monomialOf } from "../arithmetic/algebra.js";
import { type Monomial, splitMonomial } from "../arithmetic/monomials.js";
import { abs, bitLength, exponentOf, ONE, order, roundDown, ZERO } from "../arithmetic/numbers.js";
import type { Clock } from "../clock.js";
import type { Constraint } from "../systems/system.js";
import { Bound, type Support } from "./bound.js";
import { type End, type Interval, product, reciprocal, square, squareRoot } from "./interval.js";

const MOST_ROUNDS: number = 12;
/** A bound that takes more than twice so many bits to write is rounded outward to this many. */
const BITS: number = 24;
/** Bounds that run away past 2 to this power, or to its reciprocal, are dropped. */
const LARGEST_EXPONENT: number = 1000;
/** A bound is replaced if the new one gains 2 to minus this power of the interval's width, or of its own size. */
const GAIN_BITS: number = 5;

export class Propagation {
  /** All that were found, in order. */
  readonly bounds: Bound[] = [];
  /** Two bounds on one monomial that leave it no value. */
  clash: readonly [Bound, Bound] | undefined;
  readonly #intervals: Map<Monomial, Interval<Bound>> = new Map();

  static async of(constraints: readonly Constraint[], clock: Clock): Promise<Propagation> {
    const propagation = new Propagation();
    await propagation.#run(constraints, clock);
    return propagation;
  }

  intervalOf(monomial: Monomial): Interval<Bound> {
    return this.#intervals.get(monomial) ?? {};
  }

  async #run(constraints: readonly Constraint[], clock: Clock): Promise<void> {
    const monomials = new Set(constraints.flatMap(({ polynomial }) => polynomial.terms.map(monomialOf)));
    for (const monomial of monomials) {
      if (monomial.length > 1) for (const factor of splitMonomial(monomial)) monomials.add(factor);
    }
    const products = [...monomials].filter(({ length }) => length > 1).sort((a, b) => a.length - b.length);
    const shortestFirst = constraints.toSorted(
      (a, b) => a.polynomial.terms.length - b.polynomial.terms.length,
    );
    const steps = [
      ...shortestFirst.map((constraint) => () => this.#alongConstraint(constraint)),
      ...products.toReversed().map((monomial) => () => this.#toFactors(monomial)),
      ...products.map((monomial) => () => this.#fromFactors(monomial)),
    ];
    for (let round = 0, before = -1; round < MOST_ROUNDS && before < this.bounds.length; round++) {
      before = this.bounds.length;
      for (const step of steps) {
        await clock.tick();
        step();
        if (this.clash) return;
      }
    }
  }

  /** Each term must make up for the most that the others can give. */
  #alongConstraint(constraint: Constraint): void {
    for (const direction of constraint.kind === "=" ? [ONE, ONE.neg()] : [ONE]) {
      let total = ZERO;
      const terms: { monomial: Monomial; factor: Rational; highest: Bound | undefined }[] = [];
      for (const term of constraint.polynomial.terms) {
        const [monomial, factor] = [monomialOf(term), term.coefficient.mul(direction)];
        if (monomial === "") total = factor;
        else
          terms.push({
            monomial,
            factor,
            highest: this.intervalOf(monomial)[factor.sign > 0 ? "upper" : "lower"],
          });
      }
      const unbounded = terms.filter(({ highest }) => highest === undefined);
      if (unbounded.length > 1) continue;
      const used = terms.flatMap(({ highest }) => highest ?? []);
      for (const { factor, highest } of terms) if (highest) total = total.add(factor.mul(highest.value));
      for (const { monomial, factor, highest } of unbounded.length > 0 ? unbounded : terms) {
        const bounds = used.filter((bound) => bound !== highest);
        const value = (highest?.value ?? ZERO).sub(total.div(factor));
        const strict = constraint.kind === ">" || bounds.some((bound) => bound.strict);
        this.#offer(monomial, factor.sign > 0 ? 1 : -1, { value, strict }, { bounds, constraint });
      }
    }
  }

  #fromFactors(monomial: Monomial): void {
    const factors = splitMonomial(monomial);
    const [left, right] = [this.intervalOf(factors[0]), this.intervalOf(factors[1])];
    if (factors[0] === factors[1]) this.#narrow(monomial, square(left), [left], factors);
    // Zero times anything is zero, but no product of bounds shows it.
    else if ([left, right].every(({ lower, upper }) => lower ?? upper))
      this.#narrow(monomial, product(left, right), [left, right], factors);
  }

  #toFactors(monomial: Monomial): void {
    const factors = splitMonomial(monomial);
    const whole = this.intervalOf(monomial);
    if (!(whole.lower ?? whole.upper)) return;
    if (factors[0] === factors[1]) {
      const known = this.intervalOf(factors[0]);
      this.#narrow(factors[0], squareRoot(whole, known), [whole, known], factors);
      return;
    }
    for (const [i, factor] of factors.entries()) {
      const other = this.intervalOf(factors[1 - i]!);
      const inverse = this.clash ? undefined : reciprocal(other);
      if (inverse) this.#narrow(factor, product(whole, inverse), [whole, other], factors);
    }
  }

  #narrow(
    monomial: Monomial,
    { lower, upper }: Interval,
    from: readonly Interval<Bound>[],
    factors: readonly [Monomial, Monomial],
  ): void {
    const bounds = from.flatMap((interval) => [interval.lower ?? [], interval.upper ?? []].flat());
    if (lower) this.#offer(monomial, 1, lower, { bounds, factors });
    if (upper) this.#offer(monomial, -1, upper, { bounds, factors });
  }

  #offer(monomial: Monomial, side: 1 | -1, exact: End, support: Support): void {
    if (this.clash) return;
    const { lower, upper } = this.intervalOf(monomial);
    const [old, opposite] = side > 0 ? [lower, upper] : [upper, lower];
    const overlap = opposite ? side * order(opposite.value, exact.value) : 1;
    const clashes = overlap < 0 || (overlap === 0 && (exact.strict || opposite!.strict));
    const isStated = support.constraint !== undefined && support.bounds.length === 0;
    const end = clashes || isStated ? exact : rounded(exact, side);
    if (end === undefined || !(clashes || isWorthwhile(end, side, old, opposite, isStated))) return;
    const bound = new Bound(monomial, side, end, support);
    this.bounds.push(bound);
    this.#intervals.set(monomial, side > 0 ? { lower: bound, upper } : { lower, upper: bound });
    if (clashes) this.clash = [bound, opposite!];
  }
}

function rounded(end: End, side: 1 | -1): End | undefined {
  const { value } = end;
  if (bitLength(value.numerator) + bitLength(value.denominator) <= 2 * BITS) return end;
  const exponent = exponentOf(value);
  if (Math.abs(exponent) > LARGEST_EXPONENT) return undefined;
  const short = side > 0 ? roundDown(value, exponent - BITS) : roundDown(value.neg(), exponent - BITS).neg();
  return { value: short, strict: end.strict || order(short, value) !== 0 };
}

/** Small gains can go on for ever, and each would be a lemma. */
function isWorthwhile(
  end: End,
  side: 1 | -1,
  old: End | undefined,
  opposite: End | undefined,
  isStated: boolean,
): boolean {
  if (old === undefined) return true;
  const progress = side * order(end.value, old.value);
  if (progress <= 0) return progress === 0 && end.strict && !old.strict;
  if (isStated || end.value.sign !== old.value.sign) return true;
  const size = abs(old.value.sub(opposite?.value ?? ZERO));
  return (
    exponentOf(end.value.sub(old.value)) + GAIN_BITS >= Math.min(exponentOf(size), exponentOf(old.value))
  );
}
