// One free coordinate of a search: its range, and the values in it that are worth trying.
import { approximator, type Condition, type Definitions, type Expression, whole } from "@gpta/syntax";

/** The end of a range. An infinite one, or one that only the search sets, has no term. */
export interface End {
  readonly value: number;
  readonly term?: Expression;
}

/** A number from 0 up to 1. */
export type Random = () => number;

/** The same numbers in every run (the generator of Park and Miller). */
export function seededRandom(seed: number = 0): Random {
  let state = 20_250_619 + seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

export const pick = <T>(all: readonly T[], random: Random): T => all[Math.floor(random() * all.length)]!;

const SIMPLE: readonly number[] = [1, 0, 2, 0.5, -1, 3, -2, 4, 0.25, 1.5, -0.5, 0.75, 5, 10, 0.1];
/** Exponentials of these are the smallest and the largest floats of use. */
const FURTHEST: number = 690;

export class Axis {
  readonly low: End;
  readonly high: End;
  /** The simplest values in the range, and its ends. */
  readonly simple: readonly number[];

  /** The range is the one that the links of the assumptions give it with constants, within `largest` of 0. */
  constructor(
    readonly name: string,
    readonly isWhole: boolean,
    links: readonly Condition[],
    definitions: Definitions,
    readonly largest: number = Infinity,
  ) {
    let [low, high]: [End, End] = [{ value: -Infinity }, { value: Infinity }];
    for (const link of links) {
      if (link.kind !== "compare") continue;
      const side = link.terms.findIndex((term) => term.kind === "variable" && term.name === name);
      const [is, term] = [link.signs[0]!, link.terms[1 - side]];
      if (!term || is === "=" || is === "!=") continue;
      const value = approximator(term, definitions)(() => undefined);
      const inward = (is[0] === ">") === (side === 0) ? 1 : -1;
      const inside = is.length === 1 ? Math.floor(inward * value) + 1 : Math.ceil(inward * value);
      const end =
        isWhole && Number.isFinite(value)
          ? { value: inward * inside + 0, term: whole(BigInt(inward * inside)) }
          : { value, term };
      if (inward > 0 && end.value > low.value) low = end;
      if (inward < 0 && end.value < high.value) high = end;
    }
    [this.low, this.high] = [low, high];
    this.simple = [...new Set([...SIMPLE, low.value, high.value])].filter(
      (x) => Number.isFinite(x) && this.#clamped(x) === x,
    );
  }

  #clamped(x: number): number {
    const near = Math.min(Math.max(this.isWhole ? Math.round(x) : x, -this.largest), this.largest);
    return Math.min(Math.max(near, this.low.value), this.high.value) + 0;
  }

  /** The range, stretched over the whole line: each step of 1 goes some times nearer to an end. */
  valueAt(place: number): number {
    const [low, high, u] = [this.low.value, this.high.value, Math.min(Math.max(place, -FURTHEST), FURTHEST)];
    if (low === -Infinity) return this.#clamped(high === Infinity ? Math.sinh(u) : high - Math.exp(-u));
    return this.#clamped(low + (high === Infinity ? Math.exp(u) : (high - low) / (1 + Math.exp(-u))));
  }

  /** The inverse of {@link valueAt}. */
  placeOf(x: number): number {
    const distances = [x - this.low.value, this.high.value - x];
    if (distances.every((distance) => distance === Infinity)) return Math.asinh(x);
    const [below, above] = distances.map((distance) =>
      distance === Infinity ? 0 : Math.log(distance || (this.isWhole ? 0.4 : 1e-17)),
    );
    return below! - above!;
  }

  draw(random: Random): number {
    const kind = random();
    if (kind < 0.3 && this.simple.length > 0) return pick(this.simple, random);
    const spread = kind < 0.7 ? 2.5 : kind < 0.92 ? 5 : this.largest < Infinity ? 6 : 30;
    const x = this.valueAt(spread * (2 * random() - 1));
    // Short decimals make counterexamples that can be read, and meet the jumps of a floor.
    const short = Number(x.toPrecision(kind < 0.5 ? 2 : 4));
    return short > this.low.value && short < this.high.value ? this.#clamped(short) : x;
  }

  /** So many whole values, or all that there are, from the one that is nearest to 0 outwards. */
  smallest(count: number): number[] {
    const first = this.#clamped(0);
    const steps = Array.from({ length: count }, (_, step) => [step, -step]).flat();
    return [...new Set(steps.map((step) => this.#clamped(first + step)))].slice(0, count);
  }

  /** Values in order, close together in the middle, and ever further apart towards the ends. */
  grid(count: number): number[] {
    const across = (reach: number, points: number): number[] =>
      Array.from({ length: points + 1 }, (_, i) => reach * ((2 * i) / points - 1));
    const places = [...across(4, count), ...across(Math.asinh(FURTHEST), count).map(Math.sinh)];

    const values = [
      ...places.map((place) => this.valueAt(place)),
      ...this.simple,
      ...(this.isWhole ? this.smallest(1.5 * count) : []),
    ];
    return [...new Set(values)].sort((a, b) => a - b);
  }
}
