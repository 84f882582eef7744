// Series leave polynomials of a high degree, with long coefficients. Where one has a margin on a bounded range, a short
// polynomial below it will do, which is far cheaper to prove and to check.
import { Polynomial, type Rational } from "@gpta/kernel";
import { floatOf, Point, powerOfTen, shortestBetween } from "../core/floats.js";
import { derived, type Known, type Product, type Sign } from "../core/known.js";
import {
  coefficientsOf,
  degreeOf,
  namesIn,
  numberOf,
  ONE,
  rational,
  repeated,
  scaled,
  ZERO,
} from "../core/polynomials.js";
import type { Goal, Search, Shown } from "../search.js";
import { fromAssumptions } from "./algebra.js";
import { factOf } from "./replace.js";

/** A polynomial whose coefficients take fewer characters is left as it is. */
const LONG: number = 250;
const FAR: number = 5;
/** The places at which the margin is looked for. */
const PLACES: number = 1000;

const numbersOf = (polynomial: Polynomial, v: string): Rational[] =>
  coefficientsOf(polynomial, v).map((one) => numberOf(one)!);

/** The polynomial with these coefficients of 1, y, y², … */
const inPowersOf = (y: Polynomial, coefficients: readonly Rational[]): Polynomial =>
  coefficients.reduceRight((sum, one) => sum.mul(y).add(Polynomial.constant(one)), ZERO);

function leastBetween(low: number, high: number, coefficients: readonly number[]): number {
  const values = Array.from({ length: PLACES + 1 }, (_, i) =>
    coefficients.reduceRight((sum, one) => sum * (low + (i * (high - low)) / PLACES) + one, 0),
  );
  return Math.min(...values);
}

/** A decimal that is within `error` of a number, and not above it if it has to be `below`. */
function rounded(value: Rational, error: number, below: boolean): Rational {
  if (!below && Math.abs(floatOf(value)) < error) return rational(0);
  const unit = powerOfTen(Math.floor(Math.log10(error)));
  const { numerator, denominator } = value.div(unit);
  return unit.mul(rational(numerator / denominator - (below ? 1n : 0n)));
}

/** For |y| ≤ radius, from the top down: what a coefficient loses is a product of these facts, less a lower term. */
function roundedBelow(
  y: Polynomial,
  exact: readonly Rational[],
  radius: Rational,
  [plus, less]: readonly Known<Sign>[],
  margin: number,
): { below: Polynomial; products: Product[] } {
  const coefficients = [...exact];
  const powers = exact.slice(exact.length >> 1).reduce((all) => [...all, all.at(-1)!.mul(y)], [ONE]);
  const products: Product[] = [];
  for (let k = exact.length - 1; k >= 0; k--) {
    // The losses add up on the way down, so the higher terms get a smaller part of the margin.
    const error = margin / (k + 2) ** 2 / floatOf(radius) ** k;
    const kept = rounded(coefficients[k]!, Math.min(error, Number.MAX_VALUE), k === 0);
    const lost = coefficients[k]!.sub(kept);
    const weight = lost.mul(rational(lost.sign));
    const of = k % 2 === 1 ? [lost.sign > 0 ? plus! : less!] : lost.sign < 0 ? [plus!, less!] : [];
    coefficients[k] = kept;
    const lower = k - of.length;
    if (of.length > 0)
      coefficients[lower] = coefficients[lower]!.sub(of.reduce((one) => one.mul(radius), weight));
    products.push({ weight, of, square: powers[lower / 2]! });
  }
  return { below: inPowersOf(y, coefficients), products };
}

/** Far from 0, where the prover is slow: a polynomial may have no negative coefficient in the distance from its start. */
export async function byCoefficients(search: Search, goal: Goal): Shown {
  const { kind, polynomial } = goal;
  const [v, ...others] = namesIn(polynomial);
  if (others.length > 0 || search.terms.atom(v!) || degreeOf(polynomial) < 3) return undefined;
  const low = search.regionOf(polynomial).rangeOf(v!, new Point(search.terms)).low.value;
  if (!(low > FAR)) return undefined;
  const [x, start] = [Polynomial.variable(v!), Polynomial.constant(shortestBetween(0.99 * low, low))];
  const weights = numbersOf(inPowersOf(x.add(start), numbersOf(polynomial, v!)), v!);
  const isPlain = weights.every(({ sign }) => sign >= 0) && (kind === ">=" || weights[0]!.sign > 0);
  const distance = isPlain && (await search.show(">=", x.sub(start)));
  if (!distance) return undefined;
  return derived(factOf(goal), {
    products: weights.map((weight, k) => ({ weight, of: repeated(distance, k) })),
  });
}

export async function byRounding(search: Search, goal: Goal): Shown {
  const { polynomial } = goal;
  const [v, ...others] = namesIn(polynomial);
  const length = polynomial.terms.map(({ coefficient }) => coefficient).join().length;
  if (others.length > 0 || search.terms.atom(v!) || length < LONG) return undefined;
  const range = search.regionOf(polynomial).rangeOf(v!, new Point(search.terms));
  const [low, high] = [range.low.value, range.high.value];
  const width = high - low;
  if (!(width > 0 && width < Infinity)) return undefined;
  // Powers about 0 are the cheapest to check.
  const centre = shortestBetween(low - width / 8, high + width / 8);
  const [before, after] = [low - floatOf(centre), high - floatOf(centre)];
  const reach = Math.max(-before, after);
  const radius = shortestBetween(1.001 * reach, 1.05 * reach);
  const [x, middle] = [Polynomial.variable(v!), Polynomial.constant(centre)];
  const exact = numbersOf(inPowersOf(x.add(middle), numbersOf(polynomial, v!)), v!);
  const margin = leastBetween(before, after, exact.map(floatOf)) / 4;
  if (!(margin > 1e-15 * Math.abs(floatOf(exact[0]!)) && margin < Infinity)) return undefined;
  const y = x.sub(middle);
  const sides = [];
  for (const side of [y, y.neg()]) sides.push(await search.show(">=", scaled(ONE, radius).add(side)));
  if (sides.includes(undefined)) return undefined;
  const { below, products } = roundedBelow(y, exact, radius, sides as Known<Sign>[], margin);
  const fact: Sign = { kind: goal.kind, polynomial: below };
  const shown = await (below.isConstant ? search.show(goal.kind, below) : fromAssumptions(search, fact));
  return shown && derived(factOf(goal), { products: [{ of: [shown] }, ...products] });
}
