// z3's values are fractions such as 21/32, or roots. A person would rather check 0.7.
import { type Formula, Rational, withinLimits } from "@gpta/kernel";
import { type Coordinate, rationalCoordinate } from "./model.js";
import { recheck, type Values } from "./recheck.js";

export type Model = ReadonlyMap<string, Coordinate>;

/** Factors to multiply in all the trials for one model. A count, unlike a clock, gives the same result each time. */
const EFFORT: number = 100_000;
const PLACES: readonly number[] = [0, 1, 2, 3, 4, 5, 6, 8, 12, 20, 30];
const SMALL: readonly Coordinate[] = ["0", "1", "-1", "2", "-2", "1/2", "-1/2", "3/5", "4/5", "3", "4"].map(
  (text) => rationalCoordinate(Rational.parse(text)!),
);

export function valuesOf(model: Model): Values {
  return new Map(Array.from(model, ([name, { exact }]) => [name, exact]));
}

function sizeOf(formula: Formula): number {
  if (formula.kind !== "compare") return [formula.of].flat().reduce((size, part) => size + sizeOf(part), 1);
  return [...formula.left.terms, ...formula.right.terms].reduce(
    (size, term) => size + term.variables.length,
    1,
  );
}

/** The numbers with so many decimal places on each side of a value, the nearer first. */
function neighbours({ numerator, denominator }: Rational, places: number): Coordinate[] {
  const scale = 10n ** BigInt(places);
  const rest = (((numerator * scale) % denominator) + denominator) % denominator;
  const below = (numerator * scale - rest) / denominator;
  const sides = rest === 0n ? [below] : 2n * rest < denominator ? [below, below + 1n] : [below + 1n, below];
  return sides.map((side) => rationalCoordinate(new Rational(side, scale)));
}

/** Points with small coordinates, those from the start of the list first. */
function* smallPoints(names: readonly string[]): Iterable<Model> {
  for (let count = 1; count <= SMALL.length; count++) {
    for (let code = 0; code < count ** names.length; code++) {
      const digits = names.map((_, i) => Math.floor(code / count ** i) % count);
      if (digits.includes(count - 1)) yield new Map(names.map((name, i) => [name, SMALL[digits[i]!]!]));
    }
  }
}

/** Looks for simple points where one formula holds. Whatever it finds has been evaluated exactly. */
export class Simplifier {
  readonly #formula: Formula;
  readonly #size: number;
  #effort: number = EFFORT;

  constructor(formula: Formula) {
    this.#formula = formula;
    this.#size = sizeOf(formula);
  }

  /** A simpler model, or the same one. */
  simplify(model: Model): Model {
    const rounded = withinLimits(() => this.#roundEach(this.#roundAll(model))) ?? model;
    if ([...rounded.values()].every(({ exact }) => exact?.isRational)) return rounded;
    return this.#first(smallPoints([...model.keys()])) ?? rounded;
  }

  #first(candidates: Iterable<Model>): Model | undefined {
    for (const model of candidates) {
      this.#effort -= this.#size + model.size;
      if (this.#effort < 0) break;
      if (recheck(this.#formula, valuesOf(model))) return model;
    }
    return undefined;
  }

  #roundAll(model: Model): Model {
    const rounded = (places: number): Model =>
      new Map(Array.from(model, ([name, { near }]) => [name, neighbours(near, places)[0]!]));
    return this.#first(PLACES.map(rounded)) ?? model;
  }

  #roundEach(start: Model): Model {
    let model = start;
    for (const [name, { exact, near }] of start) {
      if (this.#effort < 0) break;
      const nearby = PLACES.flatMap((places) => neighbours(near, places));
      const simpler = nearby.filter((value) => !exact?.isRational || isSimpler(value.near, near));
      model = this.#first(simpler.map((value) => new Map(model).set(name, value))) ?? model;
    }
    return model;
  }
}

/** 0.7 is simpler than 21/32, and 1/3 is simpler than 0.333. */
function isSimpler(decimal: Rational, value: Rational): boolean {
  const isTenths = ({ denominator }: Rational): boolean => 10n % denominator === 0n;
  return decimal.denominator < value.denominator || (isTenths(decimal) && !isTenths(value));
}
