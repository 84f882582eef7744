// Tells which terms are equal, or multiples of each other, by their values at two points modulo a large prime. This
// only chooses what to prove. Coq checks each identity, so a wrong guess gives a file that does not compile.
import { cached } from "@gpta/support";
import { decimalParts } from "../numbers.js";
import { print, type Term } from "../term.js";
import { closedValue } from "./linear.js";
import { indexPlaces, sequenceKey, type Unfolding } from "./unfolding.js";

export type Fingerprint = readonly [bigint, bigint];

const PRIME: bigint = 2n ** 1279n - 1n;

const reduced = (value: bigint): bigint => ((value % PRIME) + PRIME) % PRIME;

/** Euclid's algorithm, until the remainder is at most `bound`. That is `factor` times the value. */
function euclid(value: bigint, bound: bigint): { remainder: bigint; factor: bigint } {
  let [before, remainder, earlier, factor] = [PRIME, value, 0n, 1n];
  while (remainder > bound) {
    const quotient = before / remainder;
    [before, remainder, earlier, factor] = [
      remainder,
      before - quotient * remainder,
      factor,
      earlier - quotient * factor,
    ];
  }
  return { remainder, factor };
}

const inverse = (value: bigint): bigint => (value === 0n ? 0n : reduced(euclid(value, 1n).factor));

function power(base: bigint, exponent: number): bigint {
  if (exponent === 0) return 1n;
  const half = power(base, exponent >> 1);
  return (half * half * (exponent % 2 === 1 ? base : 1n)) % PRIME;
}

export const times = (a: Fingerprint, b: Fingerprint): Fingerprint => [
  (a[0] * b[0]) % PRIME,
  (a[1] * b[1]) % PRIME,
];

/** The same for two terms if one is the other times a number that is not 0. */
export const directionOf = ([a, b]: Fingerprint): bigint => (a === 0n ? 0n : (b * inverse(a)) % PRIME);

/** For two terms of one direction, the first over the second, unless that number is too long to tell. */
export function ratioOf(
  [a]: Fingerprint,
  [b]: Fingerprint,
): { numerator: bigint; denominator: bigint } | undefined {
  if (a === b) return { numerator: 1n, denominator: 1n };
  const { remainder, factor } = euclid((a * inverse(b)) % PRIME, 2n ** 600n);
  const sign = factor < 0n ? -1n : 1n;
  return sign * factor > 2n ** 600n ? undefined : { numerator: sign * remainder, denominator: sign * factor };
}

function randomFor(key: string): Fingerprint {
  const at = (point: number): bigint => hashOf(`${point} ${key}`) % PRIME;
  return [at(0), at(1)];
}

export class Fingerprints {
  readonly #known: Map<string, Fingerprint> = new Map();

  constructor(readonly unfolding: Unfolding) {}

  of(term: Term): Fingerprint {
    return cached(this.#known, print(term), () => this.#compute(term));
  }

  /** The same for two terms that are not unfolded, and whose arguments are equal. */
  atomKey(term: Term): string {
    if (indexPlaces(term).length > 0) return sequenceKey(term);
    return [
      term.op,
      term.text,
      ...term.args.map((arg) => (arg.op === "nat" ? arg.text : this.of(arg)[0])),
    ].join(" ");
  }

  #compute(term: Term): Fingerprint {
    const pointwise = (combine: (a: bigint, b: bigint) => bigint, count: number = 2): Fingerprint => {
      const [a, b = a] = term.args.slice(0, count).map((arg) => this.of(arg)) as [Fingerprint, Fingerprint?];
      return [reduced(combine(a[0], b[0])), reduced(combine(a[1], b[1]))];
    };
    switch (term.op) {
      case "number": {
        const [digits, scale] = decimalParts(term.text);
        return pointsAt(reduced(digits * inverse(scale % PRIME)));
      }
      case "+":
        return pointwise((a, b) => a + b);
      case "-":
        return pointwise((a, b) => a - b);
      case "*":
        return pointwise((a, b) => a * b);
      case "/":
        return pointwise((a, b) => a * inverse(b));
      case "negate":
        return pointwise((a) => -a);
      case "inverse":
        return pointwise(inverse);
    }
    const exponent = term.op === "^" ? closedValue(term.args[1]!) : undefined;
    if (exponent !== undefined) return pointwise((a) => power(a, exponent), 1);
    const step = this.unfolding.step(term);
    return step ? this.of(step.to) : randomFor(this.atomKey(term));
  }
}

const pointsAt = (value: bigint): Fingerprint => [value, value];

function hashOf(text: string): bigint {
  let hash = 0x9e3779b97f4a7c15n;
  for (const letter of `${text}........`) hash = (hash + BigInt(letter.codePointAt(0)!)) ** 3n % PRIME;
  return hash;
}
