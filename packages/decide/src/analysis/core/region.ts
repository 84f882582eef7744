// Where some of the variables may be: the facts that bear on them, and points that meet those facts.
import { cached } from "@gpta/support";
import { pick, seededRandom } from "../../floats/axis.js";
import { type Estimate, near, Point, signOf } from "./floats.js";
import { derived, halfOf, isSign, type Known, keyOf, polynomialsIn, type Sign } from "./known.js";
import { linearIn, numberOf, rational, scaled } from "./polynomials.js";
import type { Terms } from "./terms.js";

/** Points for several variables, and how many may be drawn to find them. */
const [POINTS, DRAWS]: [number, number] = [120, 1200];
/** So many of them come first, and are not drawn close to anything. */
export const INNER_POINTS: number = 20;
/** Elimination stops where it would leave more facts than this. */
const MOST_FACTS: number = 60;

/** Places between the ends 0 and 1 of a range, which come ever closer to both. None is a simple number. */
const CLOSE: readonly number[] = [1e-12, 1e-9, 1e-7, 1e-5, 1e-4, 1e-3, 3e-3, 0.01].map((one) => one * 1.1371);
const INNER: readonly number[] = Array.from({ length: 40 }, (_, i) => (i + 0.5731) / 40.13);
const PLACES: readonly number[] = [...CLOSE, ...INNER, ...CLOSE.map((one) => 1 - one).reverse()];

export interface Range {
  readonly low: Estimate;
  readonly high: Estimate;
}

function valueAt(place: number, { low: { value: low }, high: { value: high } }: Range): number {
  if (Number.isFinite(high - low)) return low + place * (high - low);
  const far = (part: number, from: number): number => (2 + Math.abs(from)) * (part / (1 - part));
  if (Number.isFinite(low)) return low + far(place, low);
  if (Number.isFinite(high)) return high - far(1 - place, high);
  return far(place, 0) - far(1 - place, 0);
}

export const inequalitiesOf = (known: Known<Sign>): Known<Sign>[] =>
  known.fact.kind === "=" ? [halfOf(known, 1), halfOf(known, -1)] : [known];

const slopeOf = ({ fact }: Known<Sign>, v: string) =>
  numberOf(linearIn(fact.polynomial, v)?.[0] ?? fact.polynomial);

/** What follows without v, from facts in which v has a number for its coefficient. */
export function eliminated(facts: readonly Known<Sign>[], v: string): Known<Sign>[] {
  const bounds = facts.flatMap(inequalitiesOf).map((known) => ({ known, slope: slopeOf(known, v)! }));
  const [lower, upper] = [1, -1].map((sign) => bounds.filter(({ slope }) => slope.sign === sign));
  const pairs = lower!.flatMap((below) => upper!.map((above) => [below, above]));
  return pairs.flatMap((pair) => {
    const products = pair.map(({ known, slope }) => ({
      of: [known],
      weight: rational(slope.sign).div(slope),
    }));
    const [first, second] = products.map(({ of, weight }) => scaled(of[0]!.fact.polynomial, weight));
    const polynomial = first!.add(second!);
    const kind = pair.some(({ known }) => known.fact.kind === ">") ? ">" : ">=";
    return polynomial.isConstant ? [] : [derived({ kind, polynomial }, { products })];
  });
}

export const isDisequation = ({ fact }: Known): boolean =>
  fact.kind === "or" && fact.cases.length === 2 && polynomialsIn(fact).reduce((a, b) => a.add(b)).isZero;

export class Region {
  /** Those that were asked for, and any others that the facts tie them to. */
  readonly variables: readonly string[];
  readonly facts: readonly Known[];
  /** Points where the facts hold. For one variable they are in order. */
  readonly points: Point[];
  /** Those points that stand for a term, such as the ends of one variable's range. A zero there is a true one. */
  readonly ends: Point[] = [];
  readonly #terms: Terms;
  readonly #under: Map<Known, string[]> = new Map();

  constructor(terms: Terms, facts: readonly Known[], wanted: readonly string[]) {
    this.#terms = terms;
    let rest = this.#connected(facts, wanted);
    for (const v of this.#variablesOf(rest).reverse())
      if (!wanted.includes(v)) rest = this.#without(rest, v) ?? rest;
    this.facts = this.#connected(rest, wanted);
    this.variables = [...new Set([...wanted, ...this.#variablesOf(this.facts)])].sort();
    this.points = this.variables.length > 1 ? this.#scattered() : this.#inLine();
  }

  #variablesOf(facts: readonly Known[]): string[] {
    const under = (known: Known): string[] =>
      cached(this.#under, known, () => this.#terms.variablesUnder(...polynomialsIn(known.fact)));
    return [...new Set(facts.flatMap(under))];
  }

  #connected(facts: readonly Known[], wanted: readonly string[]): Known[] {
    const found = facts.filter((known) => this.#variablesOf([known]).some((v) => wanted.includes(v)));
    const wider = [...new Set([...wanted, ...this.#variablesOf(found)])];
    return wider.length > wanted.length ? this.#connected(facts, wider) : found;
  }

  /** The facts with v eliminated. Unless it `mayLose` some, v has to be linear in all of them. */
  #without(facts: readonly Known[], v: string, mayLose: boolean = false): Known[] | undefined {
    const own = facts.filter((known) => this.#variablesOf([known]).includes(v));
    const linear = own
      .filter(isSign)
      .filter((known) => !this.#terms.isNested(v, known.fact.polynomial) && slopeOf(known, v));
    if (!mayLose && own.filter((known) => !isDisequation(known)).length > linear.length) return undefined;
    const all = [...facts.filter((known) => !own.includes(known)), ...eliminated(linear, v)];
    const distinct = [...new Map(all.map((known) => [keyOf(known.fact), known])).values()];
    if (distinct.length <= MOST_FACTS) return distinct;
    return mayLose ? distinct.slice(0, MOST_FACTS) : undefined;
  }

  /** The facts that are linear in a variable, and so bound it. */
  boundsOn(v: string, facts: readonly Known[] = this.facts) {
    return facts.filter(isSign).flatMap(({ fact: { kind, polynomial } }) => {
      const parts = !this.#terms.isNested(v, polynomial) && linearIn(polynomial, v);
      return parts ? [{ slope: parts[0], rest: parts[1], isEquation: kind === "=" }] : [];
    });
  }

  /** The range of a variable, where the others have the values of a point. */
  rangeOf(v: string, point: Point, bounds = this.boundsOn(v)): Range {
    let [low, high] = [near(-Infinity), near(Infinity)];
    for (const { slope, rest, isEquation } of bounds) {
      const [a, b] = [point.of(slope), point.of(rest)];
      const value = -b.value / a.value + 0;
      const end = { value, error: (b.error + Math.abs(value) * a.error) / Math.abs(a.value) };
      if ((a.value > 0 || isEquation) && value > low.value) low = end;
      if ((a.value < 0 || isEquation) && value < high.value) high = end;
    }
    return { low, high };
  }

  has(point: Point): boolean {
    return this.facts.every(({ fact }) => point.meets(fact));
  }

  /** Adds a point for the one variable, in its place. One that `isExact` counts among the `ends`. */
  add(point: Point, isExact: boolean): void {
    const placeOf = (one: Point): number => one.ofName(this.variables[0]!).value;
    if (!this.has(point) || this.points.some((one) => placeOf(one) === placeOf(point))) return;
    this.points.splice(this.points.findLastIndex((one) => placeOf(one) < placeOf(point)) + 1, 0, point);
    if (isExact) this.ends.push(point);
  }

  #inLine(): Point[] {
    const [v] = this.variables;
    const origin = new Point(this.#terms);
    if (v === undefined) return [origin];
    const range = this.rangeOf(v, origin);
    const at = (value: Estimate): Point[] => [origin.with(v, value)].filter((point) => this.has(point));
    const [low, high] = [range.low, range.high].map((end) => (Number.isFinite(end.value) ? at(end) : []));
    this.ends.push(...low!, ...high!);
    return [...low!, ...PLACES.flatMap((place) => at(near(valueAt(place, range)))), ...high!];
  }

  /** Draws one variable after another. Some come close to an end, or to an earlier variable, where sides often touch. */
  #scattered(): Point[] {
    let facts = this.facts;
    const stages = this.variables.toReversed().map((v) => {
      const bounds = this.boundsOn(v, facts);
      facts = this.#without(facts, v, true)!;
      return { v, bounds };
    });
    stages.reverse();
    const random = seededRandom();
    const points: Point[] = [];
    for (let draw = 0; draw < DRAWS && points.length < POINTS; draw++) {
      let point = new Point(this.#terms);
      for (const [i, { v, bounds }] of stages.entries()) {
        const range = this.rangeOf(v, point, bounds);
        const luck = draw < INNER_POINTS ? 1 : random();
        const place =
          luck < 0.25
            ? pick(PLACES.filter((one) => Math.abs(one - 0.5) > 0.48).slice(3, -3), random)
            : random();
        const beside =
          luck > 0.25 && luck < 0.4 && i > 0
            ? point.ofName(pick(stages.slice(0, i), random).v).value
            : Number.NaN;
        const close = beside * (1 + (random() - 0.5) / 20);
        const value = close > range.low.value && close < range.high.value ? close : valueAt(place, range);
        point = point.with(v, range.low.value === range.high.value ? range.low : near(value));
      }
      if (this.has(point)) points.push(point);
    }
    return points;
  }

  /** The sign that a value has wherever it is clear. It is 0 if it never is, and undefined if it changes. */
  signOf(estimate: (point: Point) => Estimate): 1 | 0 | -1 | undefined {
    let found: 1 | 0 | -1 = 0;
    const estimates = this.points.map(estimate);
    // A value that overflows has a doubtful sign, which counts only where there is no other.
    const overflows = estimates.every(({ value }) => !Number.isFinite(value));
    for (const one of estimates) {
      const sign = overflows ? Math.sign(one.value) : signOf(one);
      if (sign * found < 0) return undefined;
      if (sign) found = sign > 0 ? 1 : -1;
    }
    return found;
  }
}
