// The recurrence of definition.ts in floats, in time that grows like the number of units.
//
// A pool's cost needs a whole search of the next round, so each candidate first gets a lower bound, and is
// searched only while that bound is the best on offer.
import type { Rates } from "../../assay.js";
import { span } from "../../cheapest.js";
import { checkCandidatePools, checkPoolSize, limits } from "../../limits.js";
import { chanceOfPositive, type Window } from "../../pool-tree/window.js";
import type { Sizes } from "../cheapest-cut.js";
import { CutFloors } from "./cut-floors.js";

/** What the searches of all rounds share. */
export interface Task {
  readonly p: Float64Array;
  readonly rates: Rates<number>;
  readonly testsErr: boolean;
  readonly rounds: number;
  readonly maxPool: number;
}

/** Costs are sums of positive terms, so on a short list their relative error is far below this. */
const MARGIN: number = 1 + 1e-11;
const UNDERFLOW: number = 1e-290;
/** A pool is given up for good only by a wider margin. */
const SAFETY: number = 1e-9;
/** The share of the limit on candidates that a search may use ahead of its progress through the list. */
const HEAD_START: number = 0.05;

/** Finds the best cut of a window into the pools of one round. A later round has a search of its own. */
export class RoundSearch {
  /** The search of the next round, unless that round tests every member alone. */
  readonly next: RoundSearch | null;
  private readonly task: Task;
  private readonly depth: number;
  private readonly gain: number;
  private readonly floors: CutFloors = new CutFloors((price) => this.suffixFloors(price));
  /** By position, for the last window: the best cut from there on, and its first pool's size. */
  private best: Float64Array;
  private readonly sizes: Uint32Array;
  /** By size, for the current start: the price of the pool's parts, and the cut that begins with it, or a lower bound. */
  private readonly below: Float64Array;
  private readonly totals: Float64Array;
  /** By size: where the last pool that was searched ends, and the cost of its parts. */
  private readonly searchedEnd: Uint32Array;
  private readonly searchedCost: Float64Array;
  /** The end of the run of equal risks that the current start is in. */
  private equalUntil: number = 0;
  /** The candidates weighed so far, those of later rounds included. */
  private weighed: number = 0;

  constructor(task: Task, depth: number = 0) {
    const n = task.p.length;
    const widest = Math.min(n, task.maxPool);
    this.task = task;
    this.depth = depth;
    this.next = depth + 2 < task.rounds ? new RoundSearch(task, depth + 1) : null;
    this.gain = task.rates.youden * task.rates.sensitivity ** depth;
    this.best = new Float64Array(n + 1);
    this.sizes = new Uint32Array(n);
    this.below = new Float64Array(widest + 1);
    this.totals = new Float64Array(widest + 1);
    this.searchedEnd = new Uint32Array(widest + 1);
    this.searchedCost = new Float64Array(widest + 1);
  }

  /** The best cut of a window, with all that follows its pools. */
  pools(price: number, from: number, to: number): Window[] {
    this.sweep(price, from, to, true);
    const pools: Window[] = [];
    for (let start = from; start < to; start += this.sizes[start]!) {
      pools.push(this.pool(price, start, start + this.sizes[start]!));
    }
    return pools;
  }

  /** One pool, with the best of what may follow it. */
  pool(price: number, start: number, end: number): Window {
    if (!this.next || end - start === 1) return { start, end };
    const below =
      this.task.rates.falsePositive * price + this.gain * chanceOfPositive(this.task.p, start, end);
    return { start, end, parts: this.next.pools(below, start, end) };
  }

  /** The sizes that come within rounding of the best. On a short list, the exact best is among them. */
  shortlist(price: number, from: number, to: number): Sizes {
    const near: number[][] = [];
    this.sweep(price, from, to, true, near);
    return (start) => near[start]!;
  }

  /** A pool's floor in place of its cost still gives valid floors, and needs no search of later rounds. */
  private suffixFloors(price: number): Float64Array {
    const { best, weighed } = this;
    const floors = new Float64Array(best.length);
    this.best = floors;
    this.sweep(price, 0, this.task.p.length, false);
    [this.best, this.weighed] = [best, weighed];
    return floors;
  }

  /** Fills in `best` and `sizes` from the window's end to its start. Unless `searching`, floors stand for costs. */
  private sweep(price: number, from: number, to: number, searching: boolean, near?: number[][]): void {
    const { p, maxPool } = this.task;
    const { best, totals } = this;
    // A positive pool is cut into two parts or more.
    const largest = Math.min(maxPool, searching && this.depth > 0 ? to - from - 1 : to - from);
    const weighedBefore = this.weighed;
    let [reach, widest] = [0, 0];
    this.equalUntil = to;
    best[to] = 0;
    for (let start = to - 1; start >= from; start--) {
      if (p[start] !== p[this.equalUntil - 1]) this.equalUntil = start + 1;
      reach = Math.min(reach + 1, largest);
      if (reach > widest) this.searchedEnd[++widest] = 0;
      let size = this.weigh(price, start, reach);
      while (searching && this.settle(price, start, size)) size = this.cheapestSize(reach);
      this.sizes[start] = size;
      best[start] = totals[size]!;
      if (near) near[start] = this.nearBest(price, start, reach);
      reach = this.stillUseful(price, start, reach, from);
      if (to - from === p.length) checkEffort(reach, this.weighed - weighedBefore, (to - start) / p.length);
    }
  }

  /** Sets `below` and `totals` for the pools from `start`, and returns the size with the least total. */
  private weigh(price: number, start: number, reach: number): number {
    const { best, below, totals, gain, next } = this;
    const { p, rates } = this.task;
    const carried = rates.falsePositive * price;
    let positive = p[start]!;
    let cheapest = 1;
    totals[1] = price + best[start + 1]!;
    for (let size = 2; size <= reach; size++) {
      positive += (1 - positive) * p[start + size - 1]!;
      const partPrice = carried + gain * positive;
      let parts = size * partPrice;
      if (next)
        parts = this.isSearched(start, size)
          ? this.searchedCost[size]!
          : next.floors.at(partPrice, start, start + size);
      below[size] = partPrice;
      totals[size] = price + parts + best[start + size]!;
      if (totals[size]! < totals[cheapest]!) cheapest = size;
    }
    this.weighed += reach;
    return cheapest;
  }

  /** Whether the cost of this pool's parts is known, from the pool itself or from one with the same equal risks. */
  private isSearched(start: number, size: number): boolean {
    const end = this.searchedEnd[size]!;
    return end === start + size || (end > 0 && end <= this.equalUntil);
  }

  /** Replaces a size's lower bound by its cost. Returns false if it had its cost already. */
  private settle(price: number, start: number, size: number): boolean {
    const { next } = this;
    if (!next || size === 1 || this.isSearched(start, size)) return false;
    const end = start + size;
    const weighedBefore = next.weighed;
    next.sweep(this.below[size]!, start, end, true);
    this.weighed += next.weighed - weighedBefore;
    this.searchedEnd[size] = end;
    this.searchedCost[size] = next.best[start]!;
    this.totals[size] = price + next.best[start]! + this.best[end]!;
    return true;
  }

  private cheapestSize(reach: number): number {
    const { totals } = this;
    let cheapest = 1;
    for (let size = 2; size <= reach; size++) if (totals[size]! < totals[cheapest]!) cheapest = size;
    this.weighed += reach;
    return cheapest;
  }

  private nearBest(price: number, start: number, reach: number): number[] {
    const isNear = (size: number): boolean => this.totals[size]! <= this.best[start]! * MARGIN + UNDERFLOW;
    const hopeful = span(1, reach + 1).filter(isNear);
    for (const size of hopeful) this.settle(price, start, size);
    return hopeful.filter(isNear);
  }

  /**
   * Drops the far ends that no earlier start can use. An end is no use if its pool loses more than joining two
   * pools could save, or if the pool is so surely positive that its parts had better be tested at once.
   * Both arguments move parts to an earlier round. With errors that changes their prices, so there they hold
   * only for the last pools.
   */
  private stillUseful(price: number, start: number, reach: number, from: number): number {
    const { testsErr, rounds } = this.task;
    if (testsErr && this.next) return reach;
    const savedByJoining = price + (rounds - 2 - this.depth);
    const tooCostly = (this.best[start]! + savedByJoining) * (1 + SAFETY) + UNDERFLOW;
    let size = reach;
    for (; size > 1; size--) {
      const mostSpared = (start + size - from) * (price - this.below[size]!);
      if (this.totals[size]! <= tooCostly && mostSpared + UNDERFLOW >= price * (1 - SAFETY)) break;
    }
    return size;
  }
}

/** Refuses as soon as a search is on course to pass a limit. The pools in reach are up to twice the best, or more. */
function checkEffort(reach: number, weighed: number, shareDone: number): void {
  checkPoolSize(reach / 2);
  if (weighed > HEAD_START * limits.candidatePools) checkCandidatePools(weighed / shareDone);
}
