// The simplex method in exact arithmetic, for bounds that come and go (Dutertre and de Moura, 2006).
import { Rational } from "@gpta/kernel";
import { exponentOf, magnitude, ONE, order, powerOfTwo } from "../arithmetic/numbers.js";
import type { Clock } from "../clock.js";
import { type Level, moved, ORIGIN, orderOfLevels } from "./level.js";
import { type Row, Tableau } from "./tableau.js";

/** side · (variable − level) ≥ 0: a lower bound has side 1, and an upper bound −1. */
export interface Limit {
  readonly variable: number;
  readonly side: 1 | -1;
  readonly level: Level;
}

/** Limits that cannot all hold: with these positive weights, their variables cancel. */
export type Clash<L> = readonly { readonly limit: L; readonly weight: bigint }[];

const MINUS_ONE: Rational = ONE.neg();
/** After this many pivots for each variable, Bland's rule takes over. It is slower, but cannot cycle. */
const FREE_PIVOTS: number = 3;

export class Simplex<L extends Limit> {
  readonly #tableau: Tableau = new Tableau();
  /** They satisfy the tableau, and those of the variables that are not basic are within their limits. */
  readonly #values: Level[] = [];
  readonly #lower: (L | undefined)[] = [];
  readonly #upper: (L | undefined)[] = [];
  readonly #history: { readonly limit: L; readonly replaced: L | undefined }[] = [];
  /** Among these is every basic variable that is outside its limits. */
  readonly #suspects: Set<number> = new Set();

  /** A new variable: one that is free, or the given combination of older ones. */
  addVariable(combination?: ReadonlyMap<number, bigint>): number {
    let value = ORIGIN;
    for (const [variable, factor] of combination ?? []) {
      value = moved(value, new Rational(factor), this.#values[variable]!);
    }
    this.#values.push(value);
    this.#lower.push(undefined);
    this.#upper.push(undefined);
    return this.#tableau.addVariable(combination);
  }

  /** Whether the present values are within the limit. */
  meets({ variable, side, level }: Limit): boolean {
    return side * orderOfLevels(this.#values[variable]!, level) >= 0;
  }

  /** Adds a limit, unless it clashes with the opposite limit of its variable. */
  impose(limit: L): Clash<L> | undefined {
    const { variable, side, level } = limit;
    const replaced = this.#limits(side)[variable];
    if (replaced && side * orderOfLevels(replaced.level, level) >= 0) return undefined;
    const opposite = this.#limits(-side)[variable];
    if (opposite && side * orderOfLevels(level, opposite.level) > 0) {
      return [limit, opposite].map((one) => ({ limit: one, weight: 1n }));
    }
    this.#history.push({ limit, replaced });
    this.#limits(side)[variable] = limit;
    if (this.meets(limit)) return undefined;
    if (this.#tableau.rowOf(variable)) this.#suspects.add(variable);
    else this.#move(variable, moved(level, MINUS_ONE, this.#values[variable]!));
    return undefined;
  }

  /** A point in time, for {@link undo}. */
  get mark(): number {
    return this.#history.length;
  }

  /** Withdraws the limits that were imposed since the mark. */
  undo(mark: number): void {
    while (this.#history.length > mark) {
      const { limit, replaced } = this.#history.pop()!;
      this.#limits(limit.side)[limit.variable] = replaced;
    }
  }

  /** Brings all values within their limits, or shows that there are no such values. */
  async solve(clock: Clock): Promise<Clash<L> | undefined> {
    for (let pivots = 0; ; pivots++) {
      const bland = pivots > FREE_PIVOTS * this.#values.length;
      const broken = this.#brokenLimit(bland);
      if (broken === undefined) return undefined;
      await clock.tick();
      const row = this.#tableau.rowOf(broken.variable)!;
      const entering = this.#entering(row, broken.side, bland);
      if (entering === undefined) return this.#clash(row, broken);
      const gap = moved(broken.level, MINUS_ONE, this.#values[row.basic]!);
      const rate = new Rational(-row.coefficients.get(row.basic)!, row.coefficients.get(entering)!);
      this.#move(entering, moved(ORIGIN, rate, gap));
      this.#tableau.pivot(row, entering);
      this.#suspects.add(entering);
    }
  }

  /** After {@link solve} has succeeded: plain numbers within all the limits. */
  solution(): Rational[] {
    let delta = ONE;
    for (const limit of [...this.#lower, ...this.#upper]) {
      if (limit === undefined) continue;
      const { real, tiny } = moved(this.#values[limit.variable]!, MINUS_ONE, limit.level);
      if (tiny.sign * limit.side >= 0) continue;
      const most = real.div(tiny).neg();
      if (order(most, delta) < 0) delta = powerOfTwo(exponentOf(most) - 1);
    }
    return this.#values.map(({ real, tiny }) => (tiny.sign === 0 ? real : real.add(tiny.mul(delta))));
  }

  #limits(side: number): (L | undefined)[] {
    return side > 0 ? this.#lower : this.#upper;
  }

  /** Changes a variable that is not basic, and with it those that depend on it. */
  #move(variable: number, step: Level): void {
    this.#values[variable] = moved(this.#values[variable]!, ONE, step);
    for (const { basic, coefficients } of this.#tableau.rowsWith(variable)) {
      const rate = new Rational(coefficients.get(variable)!, -coefficients.get(basic)!);
      this.#values[basic] = moved(this.#values[basic]!, rate, step);
      this.#suspects.add(basic);
    }
  }

  /** Of the limits that do not hold, the one with the shortest row, or by Bland's rule the first. */
  #brokenLimit(bland: boolean): L | undefined {
    let [best, least]: [L | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
    for (const variable of this.#suspects) {
      const [lower, upper] = [this.#lower[variable], this.#upper[variable]];
      const broken = lower && !this.meets(lower) ? lower : upper && !this.meets(upper) ? upper : undefined;
      if (broken === undefined) {
        this.#suspects.delete(variable);
        continue;
      }
      const cost = bland ? variable : this.#tableau.rowOf(variable)!.coefficients.size;
      if (cost < least) [best, least] = [broken, cost];
    }
    return best;
  }

  /** The limit that stops a variable when it moves so as to push the basic one towards `side`. */
  #obstacle(variable: number, coefficient: bigint, side: number): L | undefined {
    return this.#limits(coefficient > 0n ? -side : side)[variable];
  }

  /** A variable with room to move: the one in the fewest rows, or by Bland's rule the first. */
  #entering({ basic, coefficients }: Row, side: number, bland: boolean): number | undefined {
    let [best, least]: [number | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
    for (const [variable, coefficient] of coefficients) {
      const cost = bland ? variable : this.#tableau.rowsWith(variable).size;
      if (variable === basic || cost >= least) continue;
      const obstacle = this.#obstacle(variable, coefficient, side);
      if (obstacle && orderOfLevels(this.#values[variable]!, obstacle.level) === 0) continue;
      [best, least] = [variable, cost];
    }
    return best;
  }

  #clash({ basic, coefficients }: Row, broken: L): Clash<L> {
    return Array.from(coefficients, ([variable, coefficient]) => ({
      limit: variable === basic ? broken : this.#obstacle(variable, coefficient, broken.side)!,
      weight: magnitude(coefficient),
    }));
  }
}
