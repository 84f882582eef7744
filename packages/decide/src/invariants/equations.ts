// Guesses polynomial equations among a relation's parameters, such as the closed form of a sum, by linear algebra
// on samples (Buchberger and Möller's method). It works modulo a prime, so that the numbers stay small.
import { compare, type Formula, Polynomial, Rational, type Term } from "@gpta/kernel";
import type { Sample } from "./candidates.js";

const PRIME: bigint = 2n ** 61n - 1n;
/** A coefficient with a larger numerator or denominator is taken for an accident of the samples. */
const LARGEST_COEFFICIENT: bigint = 100_000n;
/** How many more samples than unknowns an equation must fit. */
const SPARE_SAMPLES: number = 6;
/** In a monomial's weight the counter counts 1, and any other parameter 2: closed forms have high powers of n. */
const HEAVIEST: number = 7;
const MOST_MONOMIALS: number = 200;

const reduced = (value: bigint): bigint => ((value % PRIME) + PRIME) % PRIME;

/** The pairs (r, t) of Euclid's algorithm on the prime and a residue, with r = t · residue. */
function* remainders(residue: bigint): Iterable<readonly [bigint, bigint]> {
  let [r, nextR, t, nextT] = [PRIME, residue, 0n, 1n];
  while (nextR !== 0n) {
    yield [nextR, nextT];
    const quotient = r / nextR;
    [r, nextR, t, nextT] = [nextR, r - quotient * nextR, nextT, t - quotient * nextT];
  }
}

const inverse = (residue: bigint): bigint => reduced([...remainders(residue)].at(-1)?.[1] ?? 0n);

const residueOf = ({ numerator, denominator }: Rational): bigint =>
  reduced(numerator * inverse(reduced(denominator)));

function smallFraction(residue: bigint): Rational | undefined {
  for (const [r, t] of remainders(residue)) {
    if (r <= LARGEST_COEFFICIENT) return t * t <= LARGEST_COEFFICIENT ** 2n ? new Rational(r, t) : undefined;
  }
  return undefined;
}

/** Lists of names in their given order, the lightest first. */
function* monomials(names: readonly string[], counter: string | undefined): Iterable<readonly string[]> {
  function* ofWeight(weight: number, from: number): Iterable<readonly string[]> {
    if (weight === 0) yield [];
    for (const [i, name] of names.entries()) {
      const own = name === counter ? 1 : 2;
      if (i < from || own > weight) continue;
      for (const rest of ofWeight(weight - own, i)) yield [name, ...rest];
    }
  }
  for (let weight = 0; weight <= HEAVIEST; weight++) yield* ofWeight(weight, 0);
}

function divides(small: readonly string[], large: readonly string[]): boolean {
  const times = (names: readonly string[], name: string): number =>
    names.filter((one) => one === name).length;
  return small.every((name) => times(small, name) <= times(large, name));
}

/** A combination of monomials, with its value at each sample. */
interface Row {
  readonly values: readonly bigint[];
  readonly weights: readonly bigint[];
}

/** Subtracts multiples of the rows, each of which is 1 at its first value that is not 0. */
function eliminate(row: Row, rows: readonly Row[]): Row {
  return rows.reduce(({ values, weights }, other) => {
    const factor = values[other.values.findIndex((value) => value !== 0n)]!;
    return {
      values: values.map((value, i) => reduced(value - factor * other.values[i]!)),
      weights: weights.map((weight, i) => reduced(weight - factor * (other.weights[i] ?? 0n))),
    };
  }, row);
}

/** `leading = …`, if every weight is a small fraction. */
function equationOf(
  basis: readonly (readonly string[])[],
  leading: readonly string[],
  { weights }: Row,
): Formula[] {
  const terms: Term[] = [];
  for (const [i, variables] of basis.entries()) {
    if (weights[i] === 0n) continue;
    const weight = smallFraction(weights[i]!);
    if (!weight) return [];
    terms.push({ coefficient: weight.neg(), variables });
  }
  const left = Polynomial.from([{ coefficient: new Rational(1n), variables: leading }]);
  return [compare(left, "=", Polynomial.from(terms))];
}

/** The simplest equations that all the samples satisfy. None is a multiple of another. */
export function equationsOf(
  parameters: readonly string[],
  samples: readonly Sample[],
  counter?: string,
): Formula[] {
  const isKnown = (name: string): boolean =>
    2 * samples.filter((one) => one.has(name)).length > samples.length;
  const names = parameters.filter(isKnown);
  const points = samples
    .filter((sample) => names.every((name) => sample.has(name)))
    .map((sample) => new Map(names.map((name) => [name, residueOf(sample.get(name)!)])));
  const basis: (readonly string[])[] = [];
  const leaders: (readonly string[])[] = [];
  const rows: Row[] = [];
  const equations: Formula[] = [];
  for (const monomial of monomials(names, counter)) {
    if (basis.length + SPARE_SAMPLES > points.length || basis.length + leaders.length > MOST_MONOMIALS) break;
    if (leaders.some((leader) => divides(leader, monomial))) continue;
    const values = points.map((at) =>
      monomial.reduce((product, name) => reduced(product * at.get(name)!), 1n),
    );
    const row = eliminate({ values, weights: [...basis.map(() => 0n), 1n] }, rows);
    const first = row.values.find((value) => value !== 0n);
    if (first === undefined) {
      leaders.push(monomial);
      equations.push(...equationOf(basis, monomial, row));
      continue;
    }
    const scale = inverse(first);
    const scaled = (numbers: readonly bigint[]): bigint[] => numbers.map((number) => reduced(number * scale));
    rows.push({ values: scaled(row.values), weights: scaled(row.weights) });
    basis.push(monomial);
  }
  return equations;
}
