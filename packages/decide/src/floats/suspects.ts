// The exact points at which floats suggest that a condition fails, or cannot tell. The likeliest come first.
import { Rational } from "@gpta/kernel";
import { add, type Expression, fraction, whole } from "@gpta/syntax";
import type { Assignment } from "../propositions/points.js";
import type { Axis } from "./axis.js";
import { isTight, surelyFails, surelyHolds } from "./gauge.js";
import { decimalOf, guess } from "./guess.js";
import { type Terms, withTerms } from "./region.js";
import { isAdmissible, type Spot, type Survey, simplestFirst } from "./survey.js";
import { Touching } from "./touching.js";

export interface Suspect {
  readonly point: Assignment;
  readonly spot: Spot;
}

/** The powers of ten that are tried, towards a point and towards infinity: at the least effort, and at any other. */
const NEAR: readonly (readonly number[])[] = [
  [2, 3, 5, 9, 30],
  [1, 2, 3, 4, 5, 6, 8, 10, 13, 17, 25, 40, 100, 300, 900],
];
const FAR: readonly (readonly number[])[] = [
  [3, 6, 11, 30],
  [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 15, 20, 30, 50, 100, 300, 900],
];

const isFailure = (spot: Spot): boolean => isAdmissible(spot) && surelyFails(spot);

/** Of the places where the sides may touch, those near 0 are the simplest. The others keep their order. */
function nearestTightFirst(a: Spot, b: Spot): number {
  const distance = (spot: Spot): number =>
    Math.abs(spot.gap) <= 1e-12 * spot.size ? Math.hypot(...spot.values) : Number.MAX_VALUE;
  return distance(a) - distance(b) || 0;
}

function termOf({ low, high }: Axis, x: number): Expression {
  const end = [low, high].find(({ value }) => value === x);
  return (
    end?.term ??
    (`${x}`.length > 12 ? guess(x, 4e-15 * Math.abs(x))?.term : undefined) ??
    fraction(decimalOf(x))
  );
}

/** The spot's own values, as terms. */
export const termsOfSpot = ({ region }: Survey, { values }: Spot): Terms =>
  new Map(region.axes.map((axis, i) => [axis.name, termOf(axis, values[i]!)]));

/** A failure whose whole values are as small, and whose other values have as few digits, as will do. */
function simplified(survey: Survey, failure: Spot): Spot {
  let spot = failure;
  for (const [i, axis] of survey.region.axes.entries()) {
    const accepts = (x: number): boolean => {
      const tried = survey.spotAt(spot.values.with(i, x));
      if (isFailure(tried)) spot = tried;
      return spot === tried;
    };
    const x = spot.values[i]!;
    if (axis.isWhole && Math.abs(x) < 1e15) {
      let passed = Math.min(Math.max(0, axis.low.value), axis.high.value);
      while (!accepts(passed) && Math.abs(passed) < 20 && passed !== x) passed += Math.sign(x - passed);
      while (Math.abs(spot.values[i]! - passed) > 1) {
        const middle = Math.floor((passed + spot.values[i]!) / 2);
        if (!accepts(middle)) passed = middle;
      }
      continue;
    }
    const exponent = Math.log10(Math.abs(x) || 1);
    const powers = Array.from(
      { length: Math.abs(exponent) },
      (_, k) => Math.sign(x) * Number(`1e${Math.sign(exponent) * (k + 1)}`),
    );
    const roundings = Array.from({ length: 15 }, (_, k) => Number(x.toPrecision(k + 1)));
    [...axis.simple, ...powers, ...roundings].some(accepts);
  }
  return spot;
}

export class Suspects {
  readonly #survey: Survey;
  /** The lowest point that was found, and the terms for it if the sides touch there. */
  closest: { readonly spot: Spot; readonly terms: Terms | undefined } | undefined;

  constructor(survey: Survey) {
    this.#survey = survey;
  }

  #at(spot: Spot, terms: Terms = termsOfSpot(this.#survey, spot)): Suspect {
    return { spot, point: this.#survey.region.exactly(terms, spot.values) };
  }

  *#failures(spots: readonly Spot[]): Generator<Suspect> {
    for (const spot of simplestFirst(spots.filter(isFailure)).slice(0, 2 * this.#survey.effort)) {
      const simple = simplified(this.#survey, spot);
      // The least whole value that fails often makes the sides equal, which floats cannot be sure of.
      for (const [i, x] of simple.values.entries()) {
        if (!this.#survey.region.axes[i]!.isWhole) continue;
        const before = this.#survey.spotAt(simple.values.with(i, x - Math.sign(x)));
        if (isAdmissible(before) && before.isStrict && isTight(before)) yield this.#at(before);
      }
      yield this.#at(simple);
      yield this.#at(spot);
    }
  }

  #isInDoubt(spot: Spot): boolean {
    if (spot.values.length === 0) return !(spot.gap > spot.noise);
    // Such numbers need thousands of bits, which every true goal would pay for.
    const isExtreme = spot.values.some((x) => Math.abs(Math.log10(Math.abs(x) || 1)) > 40);
    if (isExtreme && this.#survey.effort === 1) return false;
    return !surelyHolds(spot) && this.#survey.costAt(spot.values) < 4 * this.#survey.effort ** 2;
  }

  /** The simplest points where the condition is undefined, and where its gap is lost in noise. */
  *#doubts(spots: readonly Spot[]): Generator<Suspect> {
    const doubtful = simplestFirst(spots.filter((spot) => this.#isInDoubt(spot)));
    for (const isUndefined of [true, false]) {
      const alike = doubtful.filter(({ gap }) => Number.isNaN(gap) === isUndefined);
      for (const spot of alike.slice(0, 2 * this.#survey.effort)) yield this.#at(spot);
    }
  }

  /** Floats see nothing very near to where the sides touch, nor very far out. So one axis at a time goes there exactly. */
  *#ladder(
    base: Spot,
    terms: Terms,
    i: number,
    from: { value: number; term?: Expression },
    direction: number,
  ): Generator<Suspect> {
    const survey = this.#survey;
    const { name, isWhole, largest } = survey.region.axes[i]!;
    if (isWhole && from.term) return;
    for (const exponent of (from.term ? NEAR : FAR)[Math.min(survey.effort, 2) - 1]!) {
      const [sign, power] = [BigInt(direction), 10n ** BigInt(exponent)];
      const term = from.term ? add([from.term, fraction(new Rational(sign, power))]) : whole(sign * power);
      const x = from.term ? from.value + direction / Number(power) : direction * Number(power);
      const spot = survey.spotAt(base.values.with(i, x));
      const mayBeAdmissible = spot.violation < 1e-300 || spot.violation === Infinity;
      if (Math.abs(x) <= largest && mayBeAdmissible && (this.#isInDoubt(spot) || surelyFails(spot)))
        yield this.#at(spot, new Map(terms).set(name, survey.region.tidy(term)));
    }
  }

  *#around(base: Spot, terms: Terms, names: ReadonlySet<string>): Generator<Suspect> {
    for (const [i, { name }] of this.#survey.region.axes.entries()) {
      const from = { value: base.values[i]!, term: terms.get(name)! };
      if (names.has(name))
        for (const direction of [1, -1]) yield* this.#ladder(base, terms, i, from, direction);
    }
  }

  *#towardsEnds(base: Spot): Generator<Suspect> {
    const terms = termsOfSpot(this.#survey, base);
    for (const [i, { low, high }] of this.#survey.region.axes.slice(0, 4 * this.#survey.effort).entries()) {
      yield* this.#ladder(base, terms, i, low, low.term ? 1 : -1);
      yield* this.#ladder(base, terms, i, high, high.term ? -1 : 1);
    }
  }

  /** `isThorough` adds the points that only exact arithmetic can tell from a point where the sides touch. */
  *all(isThorough: boolean): Generator<Suspect> {
    const survey = this.#survey;
    const samples = survey.samples();
    yield* this.#failures(samples);
    const { lows, met } = survey.lows(samples);
    yield* this.#failures([...lows, ...met]);
    yield* this.#doubts([...samples, ...met]);
    const touching = new Touching(survey, samples);
    const touches = new Map<string, { spot: Spot; terms: Terms; names: Set<string> }>();
    for (const low of lows.toSorted(nearestTightFirst)) {
      if (survey.deadline.hasPassed && this.closest) break;
      const found = touching.termsAt(low);
      if (!this.closest || (found && !this.closest.terms)) this.closest = { spot: low, terms: found };
      if (!found) continue;
      // The variables that are free get the simplest values that fit.
      const fitting = samples
        .slice(0, 20)
        .map((sample) => touching.moved(sample, found))
        .find(isAdmissible);
      const spot = fitting && !surelyHolds(fitting) ? fitting : touching.moved(low, found);
      const free = termsOfSpot(survey, spot);
      const terms = new Map(
        [...free].map(([name, term]) => [name, survey.region.tidy(withTerms(found.get(name) ?? term, free))]),
      );
      touches.set(spot.values.join(), { spot, terms, names: new Set(found.keys()) });
    }
    const affordable = [...touches.values()].filter(({ spot }) => this.#isInDoubt(spot));
    for (const { spot, terms } of affordable) yield this.#at(spot, terms);
    if (!isThorough) return;
    for (const { spot, terms, names } of affordable.slice(0, 1 + survey.effort))
      yield* this.#around(spot, terms, names);
    for (const base of samples.slice(0, survey.region.axes.length > 1 ? Math.sqrt(survey.effort) : 1))
      yield* this.#towardsEnds(base);
    // A gap below the noise may still be negative at the minimum.
    for (const low of lows.filter((one) => this.#isInDoubt(one)).slice(0, survey.effort)) yield this.#at(low);
  }
}
