// What a procedure has to supply. Sorting, options, limits and the public `Plan` are shared.
import type { Field } from "./arithmetic.js";
import type { Assay } from "./assay.js";
import type { Spread } from "./chain.js";
import type { Lazy } from "./lazy.js";
import type { Pool, ProcedureName } from "./model.js";
import type { Window } from "./pool-tree/window.js";
import type { Ledger, Walk } from "./run.js";
import type { Units } from "./units.js";

/** First pools that the caller has fixed. */
export interface FixedPools {
  /** The option that fixes them. */
  readonly option: "onePool" | "poolSize" | "pools";
  readonly largest: number;
  /** The size of the pool that starts at a position. */
  sizeAt(start: number): number;
  /** The units of each, if the caller named them. */
  readonly members?: readonly Pool[];
}

/** The options, checked and with their defaults. */
export interface Settings {
  readonly keepOrder: boolean;
  /** Infinity without a cap. */
  readonly maxPool: number;
  /** Null unless the caller fixes the first pools. */
  readonly fixed: FixedPools | null;
  /** The most rounds, if the caller limits them. */
  readonly rounds: number | null;
  /** Null if no rate was given. */
  readonly assay: Assay | null;
  /** The assay for which the pools are chosen. */
  readonly plannedAssay: Assay | null;
  /** The plan is one of many in a comparison, so a search that would take many seconds is given up. */
  readonly hurried?: boolean;
}

/** The rounds of a run. Tests share a round if they are due whatever the others show. */
export interface Rounds {
  readonly worstCase: number;
  /** The mean, for the procedures in which nearly every test waits for the one before. */
  readonly expected?: number;
}

/** A procedure's decisions for given units, and what follows from them. */
export interface Strategy {
  /** The units in the order that the walk's positions refer to, if it is not `Units.order`. */
  readonly order?: Uint32Array;
  /** The exact cost, if finding the decisions gave it. Else it comes from {@link Procedure.cost}. */
  readonly exactCost?: Lazy | undefined;
  /** The first pools, if the whole plan is a tree of pools that ends in single tests. */
  tree?(): readonly Window[];
  /** Left out if every test takes a round of its own. */
  rounds?(): Rounds | undefined;
  spread(): Spread;
  /** The probability of each number of tests. Zeros at the end may be left off. */
  distribution(): ArrayLike<number>;
  walk(ledger: Ledger): Walk;
}

export interface Procedure<Name extends ProcedureName = ProcedureName> {
  readonly name: Name;
  readonly description: string;
  /** The most units, if fewer than `limits.units`. */
  readonly largestSize?: number;
  /** Some longer lists fit too, so it refuses by itself those that do not. */
  readonly checksOwnSize?: boolean;
  /** It picks units from anywhere in the list, so it always gets them sorted. */
  readonly choosesOrder?: boolean;
  /** It cannot work with a cap below two. */
  readonly needsPairs?: boolean;
  /** It starts by cutting the list into pools, whose size the caller may fix. */
  readonly takesPoolSize?: boolean;
  /** It tests every positive alone and infers nothing, so it can work with tests that err. */
  readonly takesErrors?: boolean;
  /** The plain definition of its cost. The q's fall, unless the order is kept. */
  cost<T>(field: Field<T>, q: readonly T[], settings: Settings): T;
  /** Where `units.exactQ` is given, the decisions must be exactly those that attain `cost`. */
  solve(units: Units, settings: Settings): Strategy;
}
