// Values in floats, each with an estimate of its rounding error. They only guide the search.
import type { Fact, Polynomial, Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { type Expression, type Fraction, functionNamed } from "@gpta/syntax";
import { rational } from "./polynomials.js";
import type { Atom, Terms } from "./terms.js";

export interface Estimate {
  readonly value: number;
  readonly error: number;
}

const ROUNDING: number = 2 * Number.EPSILON;

export const near = (value: number): Estimate => ({ value, error: ROUNDING * Math.abs(value) });

/** 0 if the value is lost in its error, and NaN if there is none. */
export function signOf({ value, error }: Estimate): number {
  if (!Number.isFinite(value)) return Number.NaN;
  return Math.abs(value) > 2 * error + 1e-290 ? Math.sign(value) : 0;
}

export function floatOf({ numerator, denominator }: Rational): number {
  const [top, bottom] = [Number(numerator), Number(denominator)];
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  const spare = (whole: bigint): number => Math.max(4 * whole.toString(16).length - 100, 0);
  const [above, below] = [spare(numerator), spare(denominator)];
  return (Number(numerator >> BigInt(above)) / Number(denominator >> BigInt(below))) * 2 ** (above - below);
}

/** The number with the fewest digits from `low` to `high`. Halves and quarters count as short. */
export function shortestBetween(low: number, high: number): Rational {
  if (low <= 0 && high >= 0) return rational(0);
  if (high < 0) return shortestBetween(-high, -low).neg();
  for (let power = Math.floor(Math.log10(high)) + 1; ; power--) {
    for (const parts of [1, 2, 4]) {
      const step = 10 ** power / parts;
      const count = Math.ceil(low / step);
      if (count * step <= high || step < high * 1e-15) return rational(count, parts).mul(powerOfTen(power));
    }
  }
}

export const powerOfTen = (power: number): Rational =>
  power < 0 ? rational(1, 10n ** BigInt(-power)) : rational(10n ** BigInt(power));

const coefficients: WeakMap<Polynomial, number[]> = new WeakMap();

/** A value for each of some variables. */
export class Point {
  readonly #terms: Terms;
  readonly #variables: ReadonlyMap<string, Estimate>;
  readonly #atoms: Map<string, Estimate> = new Map();

  constructor(terms: Terms, variables: ReadonlyMap<string, Estimate> = new Map()) {
    this.#terms = terms;
    this.#variables = variables;
  }

  with(name: string, value: Estimate): Point {
    return new Point(this.#terms, new Map(this.#variables).set(name, value));
  }

  ofName(name: string): Estimate {
    const known = this.#variables.get(name) ?? this.#atoms.get(name);
    if (known) return known;
    const atom = this.#terms.atom(name);
    return cached(this.#atoms, name, () => (atom ? this.#ofAtom(atom) : near(Number.NaN)));
  }

  #ofAtom(atom: Atom): Estimate {
    const args = atom.fractions.map((fraction) => this.ofFraction(fraction));
    const approximate = functionNamed(atom.function).approximate!;
    const values = args.map(({ value }) => value);
    const value = approximate(values);
    const errors = args.map((arg, i) =>
      atom.fractions[i]!.top.isConstant && i > 0
        ? 0
        : Math.abs(approximate(values.with(i, arg.value + arg.error)) - value),
    );
    return { value, error: errors.reduce((sum, one) => sum + one, ROUNDING * Math.abs(value)) };
  }

  of(polynomial: Polynomial): Estimate {
    const { terms } = polynomial;
    const floats = cached(coefficients, polynomial, () =>
      terms.map(({ coefficient }) => floatOf(coefficient)),
    );
    let [sum, errors] = [0, 0];
    for (let i = 0; i < terms.length; i++) {
      let [product, error] = [floats[i]!, 0];
      for (const name of terms[i]!.variables) {
        const factor = this.ofName(name);
        error = error * (Math.abs(factor.value) + factor.error) + Math.abs(product) * factor.error;
        product *= factor.value;
      }
      sum += product;
      errors += error + ROUNDING * Math.abs(product);
    }
    return { value: sum, error: errors };
  }

  ofFraction({ top, bottom }: Fraction): Estimate {
    let { value, error } = this.of(top);
    for (const { polynomial, exponent } of bottom.values()) {
      const below = this.of(polynomial);
      const divisor = signOf(below) === 0 ? Number.NaN : below.value ** exponent;
      value /= divisor;
      error = error / Math.abs(divisor) + Math.abs((value * exponent * below.error) / below.value);
    }
    return { value, error };
  }

  ofTerm(term: Expression): Estimate {
    return this.ofFraction(this.#terms.fractionOf(term));
  }

  meets(fact: Fact): boolean {
    if (fact.kind === "or") return fact.cases.some((parts) => parts.every((part) => this.meets(part)));
    const sign = signOf(this.of(fact.polynomial));
    return (sign > 0 && fact.kind !== "=") || (sign === 0 && fact.kind !== ">");
  }
}
