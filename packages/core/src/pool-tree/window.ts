// A plan as a tree: the parts of a positive pool are tested in the next round, down to single units.
import { span } from "../cheapest.js";
import type { PoolTree } from "../model.js";

/** The pool of the positions from `start` up to but not including `end`. */
export interface Window {
  readonly start: number;
  readonly end: number;
  /** Left out if its members are tested alone, and for a single unit. */
  readonly parts?: readonly Window[];
}

export function singles(start: number, end: number): Window[] {
  return span(start, end).map((position) => ({ start: position, end: position + 1 }));
}

/** What is tested if the pool is positive; nothing for a single unit. */
export function partsOf({ start, end, parts }: Window): readonly Window[] {
  return parts ?? (end - start > 1 ? singles(start, end) : []);
}

/** The rounds that these pools take if every test is positive. */
export function depthOf(pools: readonly Window[]): number {
  let deepest = 0;
  for (const { start, end, parts } of pools) {
    deepest = Math.max(deepest, parts ? 1 + depthOf(parts) : Math.min(end - start, 2));
  }
  return deepest;
}

export function poolTree(window: Window, order: Uint32Array): PoolTree {
  return {
    units: [...order.subarray(window.start, window.end)],
    parts: partsOf(window).map((part) => poolTree(part, order)),
  };
}

/** The chance of a defective among these positions. 1 − Πq would lose the digits of tiny p's. */
export function chanceOfPositive(p: Float64Array, start: number, end: number): number {
  let positive = 0;
  for (let i = start; i < end; i++) positive += (1 - positive) * p[i]!;
  return positive;
}
