// What a procedure has to supply. Sorting, options, limits and the public `Plan` are shared.
import type { Field } from "./arithmetic.js";
import type { Spread } from "./chain.js";
import type { Lazy } from "./lazy.js";
import type { Ledger, Walk } from "./run.js";
import type { Units } from "./units.js";

/** The options, checked and with their defaults. */
export interface Settings {
  readonly keepOrder: boolean;
  /** Infinity without a cap. */
  readonly maxPool: number;
  readonly onePool: boolean;
}

/** A procedure's decisions for given units, and what follows from them. */
export interface Strategy {
  /** The units in the order that the walk's positions refer to, if it is not `Units.order`. */
  readonly order?: Uint32Array;
  /** The exact cost, if finding the decisions gave it. Else it comes from {@link Procedure.cost}. */
  readonly exactCost?: Lazy | undefined;
  /** The most rounds, if tests are made side by side. */
  readonly mostRounds?: number;
  spread(): Spread;
  /** The probability of each number of tests. Zeros at the end may be left off. */
  distribution(): ArrayLike<number>;
  walk(ledger: Ledger): Walk;
}

export interface Procedure<Name extends string = string> {
  readonly name: Name;
  readonly description: string;
  /** The most units, if fewer than `limits.units`. */
  readonly largestSize?: number;
  /** It picks units from anywhere in the list, so it always gets them sorted. */
  readonly choosesOrder?: boolean;
  /** It cannot work with a cap below two. */
  readonly needsPairs?: boolean;
  readonly takesOnePool?: boolean;
  /** The plain definition of its cost. The q's fall, unless the order is kept. */
  cost<T>(field: Field<T>, q: readonly T[], settings: Settings): T;
  /** Where `units.exactQ` is given, the decisions must be exactly those that attain `cost`. */
  solve(units: Units, settings: Settings): Strategy;
}
