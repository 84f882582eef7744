// When two comparisons contradict each other, though one may be the other times its denominators.
import type { Comparison } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { argument, foldLeft, nat, node, number, ONE, print, type Term, ZERO } from "../term.js";
import type { Algebra } from "./algebra.js";
import { directionOf, type Fingerprint, ratioOf, times } from "./fingerprints.js";

export interface Factor {
  readonly base: Term;
  readonly exponent: number;
}

/** The translation has multiplied the quantity by these factors. */
export interface Clearing {
  readonly quantity: Term;
  readonly factors: readonly Factor[];
  /** Whether their product is positive, and not only other than 0. */
  readonly keepsSign: boolean;
}

/** `quantity is 0`. */
export interface Sign {
  readonly quantity: Term;
  readonly is: Comparison;
}

export interface KnownSign extends Sign {
  readonly proof: string;
}

/** A quantity, times some factors. */
interface Reading extends Omit<Clearing, "quantity"> {
  readonly fingerprint: Fingerprint;
  readonly direction: bigint;
}

/** first · its factors · denominator = second · its factors · numerator, which their signs do not allow. */
export interface Clash<First extends Sign = KnownSign> {
  readonly first: First;
  readonly second: KnownSign;
  readonly factors: readonly [readonly Factor[], readonly Factor[]];
  readonly numerator: bigint;
  readonly denominator: bigint;
}

const SIDE: Readonly<Record<Comparison, bigint>> = {
  "<": -1n,
  "<=": -1n,
  "=": 0n,
  "!=": 0n,
  ">=": 1n,
  ">": 1n,
};
const excludesZero = ({ is }: Sign): boolean => is === "<" || is === ">" || is === "!=";
const powerOf = ({ base, exponent }: Factor): Term => node("^", base, nat(exponent));
const productOf = (first: Term, factors: readonly Factor[]): Term =>
  foldLeft("*", [first, ...factors.map(powerOf)], ONE);

export class Clashes {
  readonly #algebra: Algebra;
  readonly #prove: (proposition: Term) => string;
  readonly #clearings: Map<bigint, Clearing[]> = new Map();
  readonly #readings: Map<string, Reading[]> = new Map();

  constructor(algebra: Algebra, clearings: readonly Clearing[], prove: (proposition: Term) => string) {
    this.#algebra = algebra;
    this.#prove = prove;
    for (const clearing of clearings) {
      const direction = directionOf(algebra.fingerprints.of(clearing.quantity));
      cached(this.#clearings, direction, () => []).push(clearing);
    }
  }

  /** Quantities that could clash share one of these. */
  directionsOf(quantity: Term): bigint[] {
    return this.#readingsOf(quantity).map(({ direction }) => direction);
  }

  #readingsOf(quantity: Term): Reading[] {
    const { fingerprints } = this.#algebra;
    return cached(this.#readings, print(quantity), () => {
      const own = fingerprints.of(quantity);
      const direction = directionOf(own);
      const readings = new Map([
        [own[0], { factors: [] as readonly Factor[], keepsSign: true, fingerprint: own, direction }],
      ]);
      for (const { factors, keepsSign } of this.#clearings.get(direction) ?? []) {
        const fingerprint = times(own, fingerprints.of(productOf(ONE, factors)));
        cached(readings, fingerprint[0], () => ({
          factors,
          keepsSign,
          fingerprint,
          direction: directionOf(fingerprint),
        }));
      }
      return [...readings.values()];
    });
  }

  between<First extends Sign>(first: First, second: KnownSign): Clash<First> | undefined {
    const isByZero = (first.is === "=" && excludesZero(second)) || (second.is === "=" && excludesZero(first));
    const sides = SIDE[first.is] * SIDE[second.is];
    if (!isByZero && (sides === 0n || !(excludesZero(first) || excludesZero(second)))) return undefined;
    for (const a of this.#readingsOf(first.quantity)) {
      for (const b of this.#readingsOf(second.quantity)) {
        if (a.direction !== b.direction || !(isByZero || (a.keepsSign && b.keepsSign))) continue;
        const ratio = ratioOf(a.fingerprint, b.fingerprint);
        if (ratio && (isByZero || sides * ratio.numerator < 0n))
          return { first, second, factors: [a.factors, b.factors], ...ratio };
      }
    }
    return undefined;
  }

  /** A proof of `False`. */
  refute(clash: Clash): string {
    const { first, second, factors, numerator, denominator } = clash;
    if (!excludesZero(first)) {
      const sign = numerator < 0n ? -1n : 1n;
      const turned = {
        factors: [factors[1], factors[0]],
        numerator: sign * denominator,
        denominator: sign * numerator,
      } as const;
      return this.refute({ first: second, second: first, ...turned });
    }
    const cancels = (x: Term, y: Term, weight: bigint): string => {
      const [j, k] = [productOf(number(denominator), factors[0]), productOf(number(weight), factors[1])];
      return this.#algebra.equal(node("+", node("*", x, j), node("*", y, k)), ZERO);
    };
    if (second.is === "=") {
      const nonzero =
        first.is === "!=" ? first.proof : `(${first.is === "<" ? "Rlt" : "Rgt"}_not_eq _ _ ${first.proof})`;
      const multiplier = this.#nonzero(denominator, factors[0]);
      return `zero_clashes ${nonzero} ${second.proof} ${multiplier} ${cancels(first.quantity, second.quantity, -numerator)}`;
    }
    const [x, y] = [upright(first), upright(second)];
    const size = numerator < 0n ? -numerator : numerator;
    const weak = excludesZero(second) ? `(Rlt_le _ _ ${y.proof})` : y.proof;
    const multipliers = `${this.#positive(denominator, factors[0])} ${this.#positive(size, factors[1])}`;
    return `signs_clash ${x.proof} ${weak} ${multipliers} ${cancels(x.term, y.term, size)}`;
  }

  #positive(first: bigint, factors: readonly Factor[]): string {
    const power = ({ base, exponent }: Factor): string =>
      exponent % 2 === 0
        ? `(even_power_positive ${exponent / 2} ${this.#prove(node("!=", base, ZERO))})`
        : `(pow_lt ${argument(base)} ${exponent} ${this.#prove(node("<", ZERO, base))})`;
    return factors.reduce(
      (rest, factor) => `(Rmult_lt_0_compat _ _ ${rest} ${power(factor)})`,
      `(whole_positive ${first})`,
    );
  }

  #nonzero(first: bigint, factors: readonly Factor[]): string {
    const power = ({ base, exponent }: Factor): string =>
      `(pow_nonzero _ ${exponent} ${this.#prove(node("!=", base, ZERO))})`;
    const product = (rest: string, factor: Factor): string =>
      `(Rmult_integral_contrapositive_currified _ _ ${rest} ${power(factor)})`;
    return factors.reduce(product, `(Rgt_not_eq _ _ (whole_positive ${first}))`);
  }
}

/** An inequality as `0 < term` or `0 <= term`. */
function upright({ quantity, is, proof }: KnownSign): { term: Term; proof: string } {
  if (is === ">") return { term: quantity, proof: `(Rgt_lt _ _ ${proof})` };
  if (is === ">=") return { term: quantity, proof: `(Rge_le _ _ ${proof})` };
  const lemma = is === "<" ? "positive_from_negative" : "nonnegative_from_nonpositive";
  return { term: node("negate", quantity), proof: `(${lemma} ${proof})` };
}
