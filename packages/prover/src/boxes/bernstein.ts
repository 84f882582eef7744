// A polynomial on a box, as a combination of products of the box's own inequalities (the Bernstein basis).
// Those products are not negative on the box. So if no coefficient is positive, neither is the polynomial.
import { Polynomial, Rational } from "@gpta/kernel";
import { content, highestPowers, UNIT } from "../arithmetic/algebra.js";
import type { Addend, Atom, Sum } from "../cases/derivation.js";
import type { Constraint } from "../systems/system.js";

/** Linear inequalities in one variable, with whole coefficients. For a half-line, one is missing. */
export interface Side {
  readonly lower?: Atom | undefined;
  readonly upper?: Atom | undefined;
}

export type Box = ReadonlyMap<string, Side>;

/** [a, b] stands for a + b·x, or for a·U + b·L. */
type Pair = readonly [bigint, bigint];

/** With L and U for the side's two polynomials, or 1 for a missing one, the basis is L^k · U^(degree − k). */
export interface Axis extends Side {
  readonly variable: string;
  readonly degree: number;
  /** How far apart neighbours along this axis are in a list of coefficients. */
  readonly stride: number;
  /** The variable, and the number 1, in terms of U and L. Both are multiplied by `factor`. */
  readonly x: Pair;
  readonly one: Pair;
  readonly factor: bigint;
}

export function linearCoefficients(atom: Atom | undefined): Pair {
  if (atom === undefined) return [1n, 0n];
  const ofDegree = (degree: number): bigint =>
    atom.polynomial.terms.find(({ variables }) => variables.length === degree)?.coefficient.numerator ?? 0n;
  return [ofDegree(0), ofDegree(1)];
}

function timesLinear(coefficients: readonly bigint[], [a, b]: Pair): bigint[] {
  const result = coefficients.map((value, k) => a * value + (k > 0 ? b * coefficients[k - 1]! : 0n));
  result.push(b * coefficients.at(-1)!);
  return result;
}

/** From the coefficients of 1, x, x², … to those of the axis's basis, by Horner's rule. */
export function alongAxis(powers: readonly bigint[], { x, one }: Pick<Axis, "x" | "one">): bigint[] {
  let result = [powers.at(-1)!];
  let ones = [1n];
  for (let i = powers.length - 2; i >= 0; i--) {
    ones = timesLinear(ones, one);
    result = timesLinear(result, x);
    if (powers[i] !== 0n) for (const [k, value] of ones.entries()) result[k]! += powers[i]! * value;
  }
  return result;
}

export function axisOf(variable: string, side: Side, degree: number, stride: number = 1): Axis {
  const [[l0, l1], [u0, u1]] = [linearCoefficients(side.lower), linearCoefficients(side.upper)];
  return { ...side, variable, degree, stride, x: [-l0, u0], one: [l1, -u1], factor: l1 * u0 - l0 * u1 };
}

/** The basis that is just large enough for some polynomials. */
export class Basis {
  readonly axes: Axis[] = [];
  readonly size: number = 1;

  constructor(box: Box, polynomials: readonly Polynomial[]) {
    for (const [variable, degree] of highestPowers(polynomials)) {
      this.axes.push(axisOf(variable, box.get(variable)!, degree, this.size));
      this.size *= degree + 1;
    }
  }

  /** The power of an axis's L in the basis element with this index. */
  static power(index: number, { stride, degree }: Axis): number {
    return Math.floor(index / stride) % (degree + 1);
  }

  /** About how many products of terms the kernel needs for a sum in this basis. */
  get costToCheck(): number {
    return this.size ** 2 * Math.max(1, ...this.axes.map(({ degree }) => degree / 2));
  }

  /** The coefficients of a polynomial in whole numbers, multiplied by each axis's factor to its degree. */
  expand({ terms }: Polynomial): bigint[] {
    const result = new Array<bigint>(this.size).fill(0n);
    const strides = new Map(this.axes.map(({ variable, stride }) => [variable, stride]));
    for (const { coefficient, variables } of terms) {
      result[variables.reduce((index, variable) => index + strides.get(variable)!, 0)] =
        coefficient.numerator;
    }
    for (const axis of this.axes) {
      for (let start = 0; start < this.size; start++) {
        if (Basis.power(start, axis) > 0) continue;
        const line = Array.from({ length: axis.degree + 1 }, (_, k) => result[start + k * axis.stride]!);
        if (line.every((value) => value === 0n)) continue;
        for (const [k, value] of alongAxis(line, axis).entries()) result[start + k * axis.stride] = value;
      }
    }
    return result;
  }

  factsOf(index: number): Atom[] {
    return this.axes.flatMap((axis) => {
      const power = Basis.power(index, axis);
      const repeated = (atom: Atom | undefined, times: number): Atom[] =>
        atom ? new Array(times).fill(atom) : [];
      return [...repeated(axis.lower, power), ...repeated(axis.upper, axis.degree - power)];
    });
  }
}

/** A constraint, with the positive multiple of its polynomial that has whole coefficients. */
export interface Whole {
  readonly constraint: Constraint;
  readonly polynomial: Polynomial;
}

/** The contradiction, if the weighted constraints add up to something that is negative all over the box. */
export function negativeSum(
  basis: Basis,
  parts: readonly { readonly whole: Whole; readonly weight: bigint }[],
): Sum | undefined {
  const total = Polynomial.sum(
    parts.map(({ whole, weight }) => whole.polynomial.mul(Polynomial.constant(new Rational(weight)))),
  );
  let coefficients = basis.expand(total);
  if (coefficients.some((value) => value > 0n)) return undefined;
  const factor = basis.axes.reduce((product, axis) => product * axis.factor ** BigInt(axis.degree), 1n);
  const products: Addend[] = [];
  let times = 1n;
  const isStrict =
    parts.some(({ whole }) => whole.constraint.kind === ">") ||
    coefficients.some((value, k) => value < 0n && basis.factsOf(k).every(({ kind }) => kind === ">"));
  if (!isStrict) {
    // A large multiple of the total stays negative when 1 is added to it.
    const ones = basis.expand(UNIT);
    if (ones.some((one, k) => one > 0n && coefficients[k] === 0n)) return undefined;
    for (const [k, one] of ones.entries()) while (times * coefficients[k]! + one > 0n) times *= 16n;
    coefficients = coefficients.map((value, k) => times * value + ones[k]!);
    products.push({ weight: new Rational(factor), square: UNIT, facts: [] });
  }
  const multiples: Sum["multiples"][number][] = [];
  for (const { whole, weight: own } of parts) {
    const { kind, polynomial, fact } = whole.constraint;
    const weight = new Rational(own * times * factor).div(content(polynomial));
    if (kind === "=") multiples.push({ times: Polynomial.constant(weight), fact });
    else products.push({ weight, square: UNIT, facts: [fact] });
  }
  for (const [k, value] of coefficients.entries()) {
    if (value < 0n) products.push({ weight: new Rational(-value), square: UNIT, facts: basis.factsOf(k) });
  }
  return { products, multiples };
}
