import type { Ring } from "../../arithmetic.js";
import type { Chain } from "../../chain.js";
import type { Ledger } from "../../run.js";

/** A test of the pool from `start` up to but not including `end`, or of one member of it. */
export interface PoolTest {
  readonly start: number;
  readonly end: number;
  readonly member?: number;
}

/**
 * How a pool procedure deals with one pool of two or more units. Joining two pools must never
 * save more than one test, since the search for the best cut relies on that.
 */
export interface Scheme {
  /** The expected tests of a pool in the given order. */
  cost<T>(ring: Ring<T>, q: readonly T[]): T;
  /**
   * The same in floats, for each pool that starts at `start` and ends by `end`: it sets
   * `costs[size]` from size 2 on. It returns the size beyond which no pool can pay, even with
   * earlier units joined to it. If `sorted`, each pool is taken as {@link Scheme.arrange} puts it.
   */
  costs(p: Float64Array, start: number, end: number, costs: Float64Array, sorted: boolean): number;
  /** Puts a sorted pool in the order to test it in, if that is another. */
  arrange?<Item>(pool: readonly Item[]): Item[];
  /** For equal p, the best pool has about √(scale / p) units. */
  readonly scale: number;
  chain(p: Float64Array, start: number, end: number): Chain;
  mostRounds(size: number): number;
  /** All members of a positive pool are tested in the next round, so the plan is a tree of pools. */
  readonly testsEveryMember?: boolean;
  /** The tests of the round after a positive pool. */
  retest(pool: PoolTest, queue: PoolTest[]): void;
  /** Draws the conclusions from a member's result, before it is entered in the ledger. */
  afterMember(test: Required<PoolTest>, positive: boolean, ledger: Ledger, queue: PoolTest[]): void;
}
