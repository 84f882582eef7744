// Points in floats at which a goal's assumptions hold. They choose among ideas, and no verdict rests on them.

import { LimitError } from "@gpta/kernel";
import { cached } from "@gpta/support";
import {
  approximator,
  binding,
  byName,
  type Condition,
  conjunctsOf,
  type Definitions,
  type Expression,
  linksIn,
  nodesOf,
  type Proposition,
  substituteIn,
  whole,
} from "@gpta/syntax";
import { listsOf } from "../../propositions/points.js";
import type { Deadline } from "../../time.js";

/** A value for each variable, and for entries such as `p(1)`. */
export type Point = ReadonlyMap<string, number>;

const [POINTS, TRIES, DRAWS] = [40, 160, 24];
const LIST_LENGTH: number = 20;
const ROUNDING: number = 1e-10;
/** The sizes of whole numbers. Those after the first ten are too large for the index of a list. */
const SIZES: readonly number[] = [0, 0, 1, 1, 2, 3, 4, 5, 6, 8, 7, 10, 13, 19, 31, 50];

/** Evaluates terms and conditions in floats. */
export class Floats {
  readonly #definitions: Definitions;
  readonly #compiled: WeakMap<Expression, ReturnType<typeof approximator>> = new WeakMap();
  /** Whether an evaluation has asked for a value that its point does not have. */
  lackedValue = false;
  /** Past it, an evaluation throws a `LimitError`. Nested sums make each one dear. */
  deadline: Deadline | undefined;
  #count = 0;

  constructor({ definitions }: Proposition) {
    this.#definitions = byName(definitions);
  }

  value(term: Expression, point: Point): number {
    if (++this.#count % 32 === 0 && this.deadline?.hasPassed) throw new LimitError("the time ran out");
    const compiled = cached(this.#compiled, term, () => approximator(term, this.#definitions));
    return compiled((name) => {
      this.lackedValue ||= !point.has(name);
      return point.get(name);
    });
  }

  /** False where a term is undefined. If it `isLenient`, sides that are nearly equal meet any comparison. */
  holds(condition: Condition, point: Point, isLenient: boolean = false): boolean {
    const inner = (part: Condition): boolean => this.holds(part, point, isLenient);
    const exactly = (part: Condition): boolean => this.holds(part, point);
    switch (condition.kind) {
      case "and":
        return condition.of.every(inner);
      case "or":
        return condition.of.some(inner);
      case "not":
        return !exactly(condition.of);
      case "implies":
        return !exactly(condition.left) || inner(condition.right);
      case "iff":
        return exactly(condition.left) === exactly(condition.right);
      case "compare": {
        const values = condition.terms.map((term) => this.value(term, point));
        return condition.signs.every((is, i) => {
          const [left, right] = [values[i]!, values[i + 1]!];
          const error = ROUNDING * (Math.abs(left) + Math.abs(right) + (isLenient ? 10 : 0));
          if (left === right || Math.abs(left - right) < error)
            return isLenient || ["<=", "=", ">="].includes(is);
          return left < right
            ? ["<", "<=", "!="].includes(is)
            : left > right && [">", ">=", "!="].includes(is);
        });
      }
    }
  }
}

/** Where a function is 0, by the secant method. */
function rootOf(difference: (value: number) => number): number {
  let [a, b] = [0.5, 1];
  let [atA, atB] = [difference(a), difference(b)];
  for (let i = 0; i < 40 && Math.abs(atB) > 1e-15 && atA !== atB; i++) {
    [a, b] = [b, b - (atB * (b - a)) / (atB - atA)];
    [atA, atB] = [atB, difference(b)];
  }
  return Math.abs(atB) < 1e-9 ? Number(b.toPrecision(14)) : Number.NaN;
}

class Sampler {
  readonly #proposition: Proposition;
  readonly #floats: Floats;
  readonly #conditions: readonly Condition[];
  readonly #lists: readonly string[];
  #state = 1;

  constructor(proposition: Proposition, conditions: readonly Condition[], floats: Floats) {
    this.#proposition = proposition;
    this.#conditions = conditions.flatMap(conjunctsOf);
    this.#floats = floats;
    this.#lists = listsOf(proposition);
  }

  #random(): number {
    this.#state = (this.#state * 48_271) % 2_147_483_647;
    return this.#state / 2_147_483_647;
  }

  #pick<T>(all: readonly T[]): T {
    return all[Math.floor(this.#random() * all.length)]!;
  }

  /** Whether the condition holds, or needs a value that is still to be drawn. */
  #allows(condition: Condition, point: Point): boolean {
    this.#floats.lackedValue = false;
    return this.#floats.holds(condition, point) || this.#floats.lackedValue;
  }

  /** Draws a value, often at or between the bounds that the conditions set. */
  #draw(point: Map<string, number>, name: string, conditions: readonly Condition[]): boolean {
    const isWhole = this.#proposition.integers?.includes(name);
    const bounds = conditions
      .flatMap(linksIn)
      .map(({ terms: [left, right] }) =>
        rootOf(
          (value) => this.#floats.value(left!, point.set(name, value)) - this.#floats.value(right!, point),
        ),
      )
      .filter(Number.isFinite);
    for (let draw = 0; draw < DRAWS; draw++) {
      const [bound, other] = [this.#pick(bounds) ?? 0, this.#pick([...bounds, 0])];
      const size = isWhole
        ? this.#pick(this.#lists.length > 0 ? SIZES.slice(0, 10) : SIZES)
        : this.#pick([0, 0.02, 0.3, 1, 1, 3]) * this.#random();
      const value =
        bound !== other && this.#random() < 0.3
          ? bound + (other - bound) * this.#random()
          : bound + this.#pick([-1, 1]) * size;
      point.set(name, isWhole ? Math.round(value) + 0 : value);
      if (conditions.every((condition) => this.#allows(condition, point))) return true;
    }
    return false;
  }

  /** The `for all` assumptions, at the indices that are near this one. */
  readonly #instances: Map<number, Condition[]> = new Map();

  #instancesNear(index: number): Condition[] {
    return cached(this.#instances, index, () =>
      this.#proposition.assumptions.flatMap(({ forAll, condition }) =>
        [index - 2, index - 1, index, index + 1]
          .filter((i) => forAll && i >= forAll.from)
          .map((i) => substituteIn(condition, binding(forAll!.index, whole(i)))),
      ),
    );
  }

  #drawLists(point: Map<string, number>): boolean {
    for (let i = 0; i < LIST_LENGTH; i++)
      for (const list of this.#lists)
        if (!this.#draw(point, `${list}(${i})`, this.#instancesNear(i))) return false;
    return true;
  }

  /** Scales a list so that a condition such as "the shares add up to 1" holds. */
  #scaleFor(condition: Condition, point: Map<string, number>): void {
    const [left, right] = linksIn(condition)[0]?.terms ?? [];
    const list = this.#lists.find(
      (name) => left && nodesOf([left, right!]).some((node) => node.kind === "call" && node.name === name),
    );
    const entries = [...point].filter(([name]) => name.startsWith(`${list}(`));
    const differenceAt = (scale: number): number => {
      for (const [name, value] of entries) point.set(name, value * scale);
      return this.#floats.value(left!, point) - this.#floats.value(right!, point);
    };
    if (list === undefined) return;
    let [low, high] = [1e-3, 1e3];
    const sign = Math.sign(differenceAt(low));
    for (let i = 0; i < 55; i++) {
      const middle = Math.sqrt(low * high);
      if (Math.sign(differenceAt(middle)) === sign) low = middle;
      else high = middle;
    }
  }

  point(): Point | undefined {
    const { variables, integers = [] } = this.#proposition;
    const point = new Map<string, number>();
    // Whole numbers go first, since an equation can seldom be solved for one.
    const order = variables.map((name) => ({ name, rank: this.#random() - Number(integers.includes(name)) }));
    for (const { name } of order.sort((a, b) => a.rank - b.rank))
      if (!this.#draw(point, name, this.#conditions)) return undefined;
    if (!this.#drawLists(point)) return undefined;
    const holds = (condition: Condition): boolean => this.#floats.holds(condition, point);
    for (const condition of this.#conditions) if (!holds(condition)) this.#scaleFor(condition, point);
    const instances = [...this.#instances.values()].flat();
    return this.#conditions.every(holds) && instances.every((one) => this.#allows(one, point))
      ? point
      : undefined;
  }
}

/** Points where the conditions and the proposition's `for all` assumptions hold. They are the same in every run. */
export function samplePoints(
  proposition: Proposition,
  conditions: readonly Condition[],
  floats: Floats,
): Point[] {
  const sampler = new Sampler(proposition, conditions, floats);
  const points = new Map<string, Point>();
  const count = listsOf(proposition).length > 0 ? POINTS / 2 : POINTS;
  for (let i = 0; i < TRIES && points.size < count; i++) {
    const point = sampler.point();
    if (point) points.set([...point].sort().join(), point);
  }
  return [...points.values()];
}
