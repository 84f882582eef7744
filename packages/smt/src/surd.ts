import { type Polynomial, Rational } from "@gpta/kernel";

const ZERO: Rational = new Rational(0n);
const MAX_TEXT_LENGTH: number = 500;
/** A whole number, a multiple of a root and a whole number, over a denominator. Only the root must be there. */
const WRITTEN: RegExp = /^\(?(?:(-?\d+)(?=[-+]))?([-+]?)(\d*)√([1-9]\d*)(-\d+)?\)?(?:\/([1-9]\d*))?$/;

/** The whole square root of a perfect square; undefined for any other number. */
function exactRoot(square: bigint): bigint | undefined {
  let root = 1n << BigInt(2 * square.toString(16).length);
  while (root * root > square) root = (root + square / root) / 2n;
  return root * root === square ? root : undefined;
}

/** The number a + b√d, where d is positive, and no square unless b is zero. */
export class Surd {
  constructor(
    readonly a: Rational,
    readonly b: Rational = ZERO,
    readonly d: bigint = 1n,
  ) {}

  /** a + b√d for any positive d. */
  static of(a: Rational, b: Rational, d: bigint): Surd {
    const root = exactRoot(d);
    if (root !== undefined) return new Surd(a.add(b.mul(new Rational(root))));
    let [outside, inside] = [1n, d];
    for (let factor = 2n; factor < 1000n; factor++) {
      for (; inside % (factor * factor) === 0n; inside /= factor * factor) outside *= factor;
    }
    return new Surd(a, b.mul(new Rational(outside)), inside);
  }

  /** The number that {@link toString} writes as this text; undefined for any other text, or a very long one. */
  static parse(text: string): Surd | undefined {
    if (text.length > MAX_TEXT_LENGTH) return undefined;
    const rational = Rational.parse(text);
    if (rational) return new Surd(rational);
    const parts = WRITTEN.exec(text.replaceAll(" ", ""));
    if (!parts) return undefined;
    const [, before, sign, size, d, after, scale] = parts;
    const part = (whole: string): Rational => new Rational(BigInt(whole), BigInt(scale ?? 1));
    const surd = Surd.of(
      part(before ?? after ?? "0"),
      part(`${sign === "-" ? "-" : ""}${size || 1}`),
      BigInt(d!),
    );
    return surd.toString() === text ? surd : undefined;
  }

  get isRational(): boolean {
    return this.b.sign === 0;
  }

  get sign(): number {
    const { a, b, d } = this;
    if (a.sign * b.sign >= 0) return a.sign || b.sign;
    return a.sign * a.mul(a).sub(b.mul(b).mul(new Rational(d))).sign;
  }

  /** The same number written with √d, if it can be. */
  over(d: bigint): Surd | undefined {
    if (this.isRational) return new Surd(this.a, ZERO, d);
    const root = exactRoot(this.d * d);
    return root === undefined ? undefined : new Surd(this.a, this.b.mul(new Rational(root, d)), d);
  }

  /** Such as `3/8`, `-√2` or `(√5 - 1)/2`. */
  toString(): string {
    if (this.isRational) return this.a.toString();
    const scale = this.a.denominator * this.b.mul(new Rational(this.a.denominator)).denominator;
    const [a, b] = [this.a, this.b].map((part) => part.mul(new Rational(scale)).numerator) as [
      bigint,
      bigint,
    ];
    const size = b < 0n ? -b : b;
    const root = `${size === 1n ? "" : size}√${this.d}`;
    let sum = `${a} ${b < 0n ? "-" : "+"} ${root}`;
    if (a === 0n) sum = b < 0n ? `-${root}` : root;
    else if (a < 0n && b > 0n) sum = `${root} - ${-a}`;
    if (scale === 1n) return sum;
    return a === 0n ? `${sum}/${scale}` : `(${sum})/${scale}`;
  }
}

/** A polynomial's exact value; undefined unless its variables all have values, with one square root at most. */
export function valueAt(
  polynomial: Polynomial,
  values: ReadonlyMap<string, Surd | undefined>,
): Surd | undefined {
  let [sumA, sumB, d] = [ZERO, ZERO, 1n];
  for (const { coefficient, variables } of polynomial.terms) {
    let [a, b] = [coefficient, ZERO];
    for (const name of variables) {
      const value = values.get(name);
      if (value?.isRational) {
        [a, b] = [a.mul(value.a), b.sign === 0 ? b : b.mul(value.a)];
        continue;
      }
      if (value && d === 1n) d = value.d;
      const factor = value?.d === d ? value : value?.over(d);
      if (!factor) return undefined;
      [a, b] = [
        a.mul(factor.a).add(b.mul(factor.b).mul(new Rational(d))),
        a.mul(factor.b).add(b.mul(factor.a)),
      ];
    }
    [sumA, sumB] = [sumA.add(a), sumB.add(b)];
  }
  return new Surd(sumA, sumB, d);
}
