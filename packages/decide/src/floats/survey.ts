// Looks over a region for the points at which one condition is nearest to failing.
import type { Condition } from "@gpta/syntax";
import type { Deadline } from "../time.js";
import { pick, type Random, seededRandom } from "./axis.js";
import { type Gauge, gaugeOf, type Margin } from "./gauge.js";
import { minimise } from "./minimise.js";
import type { Region } from "./region.js";

/** A value for each axis, and how the assumptions and the condition fare there. */
export interface Spot extends Margin {
  readonly values: readonly number[];
  readonly violation: number;
}

type Height = (spot: Spot) => number;

// Noise counts in the condition's favour, or a descent would only find where floats are worst.
const absolute: Height = ({ gap, noise }) => gap + noise;
/** This one leads away from where both sides merely vanish. */
const relative: Height = ({ gap, noise, size }) => (gap + noise) / (size + noise || 1);

const orLast = (height: number): number => (Number.isNaN(height) ? Infinity : height);
const by =
  (height: Height) =>
  (a: Spot, b: Spot): number =>
    a.violation - b.violation || orLast(height(a)) - orLast(height(b)) || 0;

export const isAdmissible = ({ violation }: Spot): boolean => violation === 0;
export const lowestFirst: (a: Spot, b: Spot) => number = by(absolute);

const lengthOf = ({ values }: Spot): number =>
  values.reduce((sum, x) => sum + `${x}`.length + Math.abs(Math.log10(Math.abs(x) || 1)), 0);
export const simplestFirst = (spots: readonly Spot[]): Spot[] =>
  spots
    .map((spot) => ({ spot, length: lengthOf(spot) }))
    .sort((a, b) => a.length - b.length)
    .map(({ spot }) => spot);

/** At an effort of 1: the random points, the steps across an axis, and the evaluations of a descent for each axis. */
const SAMPLES: number = 100;
const GRID: number = 40;
const DESCENT: number = 120;
const MOST_SCANNED_AXES: number = 4;

export class Survey {
  readonly #gauge: Gauge;
  readonly #random: Random;

  /** The work grows in proportion to `effort`. */
  constructor(
    readonly region: Region,
    readonly condition: Condition,
    readonly effort: number,
    readonly deadline: Deadline,
  ) {
    this.#gauge = gaugeOf(condition, region.definitions);
    this.#random = seededRandom(effort);
  }

  spotAt(values: readonly number[]): Spot {
    const point = this.region.pointAt(values);
    const { gap, noise, size, isStrict } = this.#gauge(point);
    return { gap, noise, size, isStrict, values, violation: this.region.violationAt(point) };
  }

  /** About how many cheap evaluations one at these values is worth. */
  costAt(values: readonly number[]): number {
    const { axes, isLong } = this.region;
    return isLong ? 1 + Math.max(0, ...values.filter((_, i) => axes[i]!.isWhole).map(Math.abs)) / 30 : 1;
  }

  #spotsAt(all: readonly (readonly number[])[]): Spot[] {
    return all.flatMap((values, i) => (i > 0 && this.deadline.hasPassed ? [] : [this.spotAt(values)]));
  }

  /** Variables are often equal in a counterexample, and assumptions often put them in order. */
  #draw(): number[] {
    const [random, { axes }] = [this.#random, this.region];
    const values = axes.map((axis) => axis.draw(random));
    const [kind, shared] = [random(), pick(values, random)];
    const fits = (x: number, i: number): boolean =>
      x >= axes[i]!.low.value && x <= axes[i]!.high.value && !axes[i]!.isWhole;
    if (kind < 0.2)
      return values.map((x, i) => (fits(shared, i) && (kind < 0.1 || random() < 0.5) ? shared : x));
    if (kind > 0.4) return values;
    const sorted = values.filter((_, i) => !axes[i]!.isWhole).sort((a, b) => (kind < 0.3 ? a - b : b - a));
    return values
      .map((x, i) => (axes[i]!.isWhole ? x : sorted.pop()!))
      .map((x, i) => (fits(x, i) ? x : values[i]!));
  }

  /** All the smallest values of the whole axes together, each time with a draw for the others. */
  #lattice(): number[][] {
    const wholes = [...this.region.axes.entries()].filter(([, { isWhole }]) => isWhole);
    const side = Math.floor((2 * SAMPLES * this.effort) ** (1 / wholes.length));
    if (wholes.length < 2 || side < 2) return [];
    const smallest = wholes.map(([, axis]) => axis.smallest(side));
    return Array.from({ length: side ** wholes.length }, (_, count) => {
      const values = this.#draw();
      for (const [j, [i]] of wholes.entries())
        values[i] = smallest[j]![Math.floor(count / side ** j) % side] ?? values[i]!;
      return values;
    });
  }

  /** Admissible points, the simplest first. Where chance finds few, descents lead to more. */
  samples(): Spot[] {
    const count = SAMPLES * this.effort * Math.min(this.region.axes.length, 3) || 1;
    const all = [...Array.from({ length: count }, () => this.#draw()), ...this.#lattice()];
    const drawn = new Map(all.map((values) => [values.join(), values]));
    const spots = this.#spotsAt([...drawn.values()]);
    const admitted = spots.filter(isAdmissible);
    const nearest =
      admitted.length < 3 ? spots.sort(lowestFirst).slice(admitted.length, 2 + 2 * this.effort) : [];
    return simplestFirst([
      ...admitted,
      ...nearest.map((spot) => this.#descend(spot, () => 0)).filter(isAdmissible),
    ]);
  }

  /** Moves only these axes. */
  #descend(
    start: Spot,
    height: Height,
    moving: readonly number[] = [...start.values.keys()],
    step: number = 0.5,
  ): Spot {
    const { axes } = this.region;
    let left = DESCENT * Math.min(moving.length, 2 + this.effort) * Math.sqrt(this.effort);
    const evaluate = (places: readonly number[]): Spot => {
      const values = [...start.values];
      for (const [j, i] of moving.entries()) values[i] = axes[i]!.valueAt(places[j]!);
      left -= this.costAt(values);
      return this.spotAt(values);
    };
    const places = moving.map((i) => axes[i]!.placeOf(start.values[i]!));
    const steps = moving.map(() => (this.#random() < 0.5 ? step : -step));
    const end = minimise(places, steps, evaluate, by(height), () => left > 0 && !this.deadline.hasPassed);
    return by(height)(end, start) < 0 ? end : start;
  }

  /** The points on a line along one axis, and the bottoms of the deepest dips among them. */
  #scan(through: Spot, i: number): { line: Spot[]; lows: Spot[] } {
    const line = this.#spotsAt(
      this.region.axes[i]!.grid(GRID * this.effort).map((x) => through.values.with(i, x)),
    );
    const lows = [absolute, relative].flatMap((height) => {
      const order = by(height);
      const dips = line.filter(
        (spot, j) =>
          isAdmissible(spot) &&
          !Number.isNaN(spot.gap) &&
          order(spot, line[j - 1] ?? spot) <= 0 &&
          order(spot, line[j + 1] ?? spot) <= 0,
      );
      // Where the gap is lost in noise, every other point is a dip.
      const deepest = (spots: Spot[]): Spot[] => spots.sort(order).slice(0, 2 * this.effort);
      const [clear, noisy] = [
        dips.filter(({ gap, noise }) => gap > 100 * noise),
        dips.filter(({ gap, noise }) => gap <= 100 * noise),
      ];
      const starts = new Set([
        ...deepest(clear),
        ...deepest(noisy).slice(0, 1),
        ...simplestFirst(noisy).slice(0, this.effort),
      ]);
      return [...starts].map((spot) => this.#descend(spot, height, [i], 0.05));
    });
    return { line: line.filter(isAdmissible), lows };
  }

  /** Local minima of the gap, the lowest first, and the other admissible points that were met on the way. */
  lows(samples: readonly Spot[]): { lows: Spot[]; met: Spot[] } {
    const { axes } = this.region;
    if (axes.length === 0) return { lows: [...samples], met: [] };
    const clear = samples.filter(({ gap, noise }) => gap > 100 * noise);
    const bases = (clear.length > 0 ? clear : samples).slice(
      0,
      axes.length === 1 ? 1 : Math.sqrt(this.effort),
    );
    const scanned = [...axes.keys()]
      .sort((i, j) => Number(axes[j]!.isWhole) - Number(axes[i]!.isWhole))
      .slice(0, MOST_SCANNED_AXES);
    const scans = bases.flatMap((base) => scanned.map((i) => this.#scan(base, i)));
    const descents = (axes.length === 1 || clear.length === 0 ? [] : [absolute, relative]).flatMap(
      (height) => {
        const starts = [
          ...clear.toSorted(by(height)).slice(0, this.effort),
          ...Array.from({ length: this.effort }, () => pick(clear, this.#random)),
        ];
        // A simplex may collapse early, so each descent starts afresh once.
        return starts.map((start) => this.#descend(this.#descend(start, height), height, undefined, 0.05));
      },
    );
    const lows = [...descents, ...scans.flatMap((scan) => scan.lows)].sort(lowestFirst);
    return { lows, met: scans.flatMap(({ line }) => line) };
  }
}
