import type Fraction from "fraction.js";
import type { PROCEDURES } from "./procedures/list.js";

/** The names of the procedures. */
export type ProcedureName = (typeof PROCEDURES)[number]["name"];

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
  /** Put all units in one pool. Only for Dorfman, modified Dorfman and Sterrett. */
  readonly onePool?: boolean;
}

/** The units of one test. */
export type Pool = readonly number[];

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
  /** The probability of each number of tests, from 0 to the worst case; null past the size where it stops. */
  distribution(): Float64Array | null;
  /** Begins a run. Runs of one plan do not affect each other. */
  start(): Run;
}
