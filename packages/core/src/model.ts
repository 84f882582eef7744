import type Fraction from "fraction.js";

/** The names of the procedures. */
export type ProcedureName =
  | "individual"
  | "dorfman"
  | "modified-dorfman"
  | "hierarchical"
  | "sterrett"
  | "pairwise"
  | "ordered-nested"
  | "two-ended"
  | "nested"
  | "unrestricted";

/** A probability as a caller writes it: `0.1`, `"0.1"`, `"1e-1"`, `"1/10"` or a fraction. */
export type Written = number | string | Fraction;

/** The units' probabilities of being defective. A unit is its index here. */
export interface Probabilities {
  /** Each probability, rounded to the nearest float. */
  readonly floats: Float64Array;
  /** One probability exactly as it was written. Long lists are not turned into fractions until asked. */
  exact(unit: number): Fraction;
  /** True only if two probabilities are exactly equal. It spares sorting the fractions of tied floats. */
  writtenAlike?(a: number, b: number): boolean;
}

/** How to plan. */
export interface PlanOptions {
  /** Take the units as given, not by rising p. A procedure that chooses its own order is not affected. */
  readonly keepOrder?: boolean;
  /** The most units that one test may hold. */
  readonly maxPool?: number;
  /** Put all units in one pool. Only for `dorfman`, `modified-dorfman`, `hierarchical` and `sterrett`. */
  readonly onePool?: boolean;
  /** First pools of exactly this size, but for the last. For the same procedures as `onePool`. */
  readonly poolSize?: number;
  /** For each unit, the name of its first pool, or "" to test it alone. For the same procedures as `onePool`. */
  readonly pools?: readonly string[] | undefined;
  /** The most rounds, from 1 to 4. `hierarchical` plans within them; another that needs more is refused. */
  readonly rounds?: number;
  /**
   * The chance that a test of a defective is positive. Below 1, it is only for `individual`, `dorfman` and
   * `hierarchical`. It changes the figures but not the pools, since a miss is no saving.
   */
  readonly sensitivity?: Written;
  /** The same for a pool of two or more that holds a defective, where dilution makes it less. */
  readonly poolSensitivity?: Written;
  /** The chance that a test of a pool of good units is negative. For the same procedures. */
  readonly specificity?: Written;
  /**
   * Chooses the pools as earlier releases did, for which a missed pool saved tests. Their lists of outcomes fit only
   * those pools.
   * @internal
   */
  readonly missesSave?: boolean;
}

/** The units of one test. */
export type Pool = readonly number[];

/** A pool, and the pools that are tested in the next round if it is positive. */
export interface PoolTree {
  readonly units: Pool;
  /** None for a single unit, whose result is final. */
  readonly parts: readonly PoolTree[];
}

/** How often a whole procedure is right, over all units, each weighted by its risk. */
export interface Accuracy {
  /** The share of defective units that it calls defective. */
  readonly sensitivity: number;
  /** The share of good units that it calls good. */
  readonly specificity: number;
  /** The positive predictive value: the share of those called defective that are. */
  readonly ppv: number;
  /** The negative predictive value: the share of those called good that are. */
  readonly npv: number;
  /** The mean number of defective units that it calls good. */
  readonly expectedMissed: number;
  /** The mean number of good units that it calls defective. */
  readonly expectedFalsePositives: number;
}

/** What the tests have shown of a unit. */
export type UnitState = "good" | "defective";

/** One run of a procedure: given the results so far, it names the next pool. */
export interface Run {
  /** The pool whose result is due; null when every unit is classified. */
  next(): Pool | null;
  /** Every pool of this round that has no result yet, starting with {@link Run.next}. */
  batch(): readonly Pool[];
  /** Takes the result of the next pool. Throws an `InputError` if it cannot happen or the run is over. */
  record(positive: boolean): void;
  /** The unit's state, or undefined while it is not known. */
  state(unit: number): UnitState | undefined;
  /** Whether the unit is called defective though it has no positive test of its own. */
  inferred(unit: number): boolean;
  /** Whether the unit was in a positive pool whose parts were all negative. Only tests that err allow that. */
  discordant(unit: number): boolean;
  /** How many results it has taken. */
  readonly testsDone: number;
}

/** A procedure, worked out for given units. */
export interface Plan {
  readonly procedure: ProcedureName;
  /** The units in the order that the procedure takes them. */
  readonly order: ArrayLike<number> & Iterable<number>;
  /** The mean number of tests in a whole run. */
  readonly expectedTests: number;
  /** The expected tests, exactly. Throws an `InputError` on long lists. */
  exact(): Fraction;
  /** The spread of the number of tests. It works at any size. */
  spread(): { readonly variance: number; readonly worstCase: number };
  /** The rounds that a lab needs: the most for the pool procedures, the expected number for the others. */
  rounds(): { readonly kind: "most" | "expected"; readonly count: number };
  /** The most rounds that any run takes. */
  worstCaseRounds(): number;
  /** Null unless a sensitivity or a specificity was given. */
  accuracy(): Accuracy | null;
  /** The mean number of further tests, if the members of a positive pool whose parts are all negative are tested alone. */
  expectedRetests(): number;
  /** The first pools with all that follows them, for `individual`, `dorfman` and `hierarchical`; else null. */
  pools(): readonly PoolTree[] | null;
  /** The probability of each number of tests, from 0 to the worst case; null past the size where it stops. */
  distribution(): Float64Array | null;
  /** Begins a run. Runs of one plan do not affect each other. */
  start(): Run;
}
