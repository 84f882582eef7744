// Where probability vectors come from. The decimal ends here only place samples: membership is decided exactly.
import { complement, type Field, Fraction, fractions, inRange, rangeMargins } from "@gpta/core";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";

/** The sorted probability vectors that a claim covers. */
export interface Domain {
  /** Decimals just inside its two ends. */
  readonly ends: readonly [number, number];
  /** Whether all units have the same p. */
  readonly equal?: true;
  contains<T>(field: Field<T>, p: readonly T[]): boolean;
}

/** The ends are irrational, so the open and the closed range hold the same rational vectors. */
export const IN_RANGE: Domain = {
  ends: [0.292893218814, 0.38196601125],
  contains: (field, p) => p.every((x) => inRange(field, x)),
};

export const ANY_RISK: Domain = {
  ends: [0.000001, 0.999999],
  contains: ({ compare, of }, p) => p.every((x) => compare(x, of(0)) > 0 && compare(x, of(1)) < 0),
};

const DECIMALS: number = 12;
const SEED: number = 1;

/** The exact value of a sample: the decimal that it stands for. */
export function exactly(p: readonly number[]): Fraction[] {
  return p.map((x) => new Fraction(x.toFixed(DECIMALS)));
}

/** Every sorted vector of n entries from `points`. */
function* vectorsOn(points: readonly number[], n: number, equal: boolean): Iterable<number[]> {
  if (n === 0) yield [];
  for (const [i, point] of n === 0 ? [] : points.entries()) {
    for (const rest of vectorsOn(equal ? [point] : points.slice(i), n - 1, equal)) yield [point, ...rest];
  }
}

/** Every vector with each unit at one end or the other. */
export function atTheEnds(domain: Domain, n: number): Iterable<number[]> {
  return vectorsOn(domain.ends, n, domain.equal ?? false);
}

/** Every vector on a grid of this many points inside the domain. */
export function onAGrid({ ends: [low, high], equal }: Domain, n: number, points: number): Iterable<number[]> {
  const grid = Array.from({ length: points }, (_, i) =>
    Number((low + ((high - low) * (i + 1)) / (points + 1)).toFixed(3)),
  );
  return vectorsOn(grid, n, equal ?? false);
}

/** Seeded vectors without end. Every other one keeps to a random lower part of the domain, where pools are larger. */
export function* atRandom({ ends: [low, high], equal }: Domain, n: number, seed: number): Iterable<number[]> {
  const generator = mersenne(seed * 31 + n);
  for (let narrow = false; ; narrow = !narrow) {
    const width = (high - low) * (narrow ? uniformFloat64(generator) : 1);
    const draw = (): number =>
      Math.min(high, Math.max(low, Number((low + width * uniformFloat64(generator)).toFixed(6))));
    yield equal ? new Array<number>(n).fill(draw()) : Array.from({ length: n }, draw).sort((a, b) => a - b);
  }
}

/** Seeded vectors for n units: at the ends, with equal p, and `random` more. */
export function samples(domain: Domain, n: number, random: number): Fraction[][] {
  const inside = (p: number[]): boolean => domain.contains(fractions, exactly(p));
  const vectors = [...atTheEnds(domain, n), ...onAGrid(domain, n, 1)].filter(inside);
  const due = vectors.length + random;
  for (const p of atRandom(domain, n, SEED)) {
    if (vectors.length === due) break;
    if (inside(p)) vectors.push(p);
  }
  return vectors.map((p) => exactly(p));
}

/** One seeded vector of n sorted units. */
export function sample(n: number, domain: Domain = IN_RANGE): Fraction[] {
  return samples(domain, n, 1).at(-1)!;
}

/** Whether the vector is one of the domain's: sorted, inside it, and with equal p if it asks for that. */
export function covers(domain: Domain, p: readonly Fraction[]): boolean {
  const inOrder = p.slice(1).every((x, i) => (domain.equal ? x.equals(p[i]!) : x.gte(p[i]!)));
  return inOrder && domain.contains(fractions, p);
}

/** From this decimal up to the end of the range, (3 − √5)/2. */
export function inRangeFrom(lowest: string): Domain {
  const { n, d } = new Fraction(lowest);
  return {
    ends: [Number(lowest), IN_RANGE.ends[1]],
    contains(field, p) {
      const { compare, mul, of } = field;
      const isBelowTheEnd = (x: (typeof p)[number]): boolean =>
        compare(rangeMargins(field, complement(field, x)).belowUpperEnd, of(0)) > 0;
      return p.every(
        (x) =>
          compare(mul(x, of(Number(d))), of(Number(n))) >= 0 && compare(x, of(1)) < 0 && isBelowTheEnd(x),
      );
    },
  };
}
