import { LimitError, limits, spend } from "./limits.js";

/** From here on a number costs more work, which bounds the memory too. */
const LONG: bigint = 10n ** 60n;
const TOO_LARGE: bigint = 10n ** BigInt(limits.digits);
const TOO_MANY_DIGITS: string = `a number has more than ${limits.digits} digits`;

/** Euclid's algorithm. The result is positive, and `second` must not be zero. */
function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  let divisor = second;
  let rest = first % second;
  while (rest !== 0n) {
    spend(1);
    const next = divisor % rest;
    divisor = rest;
    rest = next;
  }
  return divisor < 0n ? -divisor : divisor;
}

/** An exact rational number, in lowest terms, with a positive denominator. */
export class Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator: bigint = 1n) {
    if (typeof numerator !== "bigint") throw new TypeError("a Rational takes BigInts, such as 3n");
    if (denominator === 0n) throw new RangeError("division by zero");
    const common = greatestCommonDivisor(numerator, denominator);
    const divisor = denominator < 0n ? -common : common;
    this.numerator = numerator / divisor;
    this.denominator = denominator / divisor;
    if (this.#reaches(LONG)) spend(20);
    if (this.#reaches(TOO_LARGE)) throw new LimitError(TOO_MANY_DIGITS, { limit: "digits" });
  }

  #reaches(size: bigint): boolean {
    return this.numerator >= size || -this.numerator >= size || this.denominator >= size;
  }

  /** Reads `-3` or `22/7`; undefined for any other text. */
  static parse(text: string): Rational | undefined {
    const match = /^(-?\d+)(?:\/([1-9]\d*))?$/.exec(text);
    if (match === null) return undefined;
    if (text.length > 2 * limits.digits + 2) throw new LimitError(TOO_MANY_DIGITS, { limit: "digits" });
    return new Rational(BigInt(match[1]!), BigInt(match[2] ?? 1));
  }

  get sign(): -1 | 0 | 1 {
    if (this.numerator === 0n) return 0;
    return this.numerator > 0n ? 1 : -1;
  }

  add({ numerator, denominator }: Rational): Rational {
    const sum = this.numerator * denominator + numerator * this.denominator;
    return new Rational(sum, this.denominator * denominator);
  }

  sub(other: Rational): Rational {
    return this.add(other.neg());
  }

  mul({ numerator, denominator }: Rational): Rational {
    return new Rational(this.numerator * numerator, this.denominator * denominator);
  }

  div({ numerator, denominator }: Rational): Rational {
    return new Rational(this.numerator * denominator, this.denominator * numerator);
  }

  neg(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  toJSON(): string {
    return this.toString();
  }
}
