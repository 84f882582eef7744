import type { Subsets } from "./subsets.js";

/** The tests to choose from. */
export interface Candidates {
  /** When the units of `left` are unclassified, and no group is known to be positive. */
  groups(left: number): readonly number[];
  /** When `group`, two or more of them, is positive. */
  parts(left: number, group: number): readonly number[];
}

export function everyCandidate({ parts, size }: Subsets, maxPool: number): Candidates {
  return {
    groups: (left) => parts[left]!.filter((group) => group > 0 && size[group]! <= maxPool),
    parts: (_, group) => parts[group]!.slice(1, -1),
  };
}

/** The costs below are sums of positive terms, and their relative error is under 10⁻¹³. */
const MARGIN: number = 1 + 1e-11;
const UNDERFLOW: number = 1e-290;

/**
 * Solves every state in floats, and keeps the tests that come within rounding of the best. The exact
 * search then visits thousands of states, not half a million, and cannot miss the optimum.
 */
export function shortlist(subsets: Subsets, p: ArrayLike<number>, maxPool: number): Candidates {
  const { parts, size, outer, inner, all } = subsets;
  const every = everyCandidate(subsets, maxPool);
  const good = Float64Array.from(subsets.fold(1, (rest, unit) => rest * (1 - p[unit]!)));
  const positive = subsets.fold(0, (rest, unit) => rest + (1 - rest) * p[unit]!);
  const best = new Float64Array(all + 1);
  const search = new Float64Array(subsets.pairs);
  const searchOf = (left: number, group: number): number => search[outer[left]! + inner[group]!]!;
  const split = (left: number, group: number, part: number): number =>
    positive[group]! + searchOf(left, part) + good[part]! * searchOf(left - part, group - part);
  const start = (left: number, group: number): number =>
    1 + searchOf(left, group) + good[group]! * best[left - group]!;
  for (let left = 1; left <= all; left++) {
    best[left] = Number.POSITIVE_INFINITY;
    for (const group of every.groups(left)) {
      const options = parts[group]!;
      let least = size[group] === 1 ? positive[group]! * best[left - group]! : Number.POSITIVE_INFINITY;
      for (let i = options.length - 2; i > 0; i--) {
        const cost = split(left, group, options[i]!);
        if (cost < least) least = cost;
      }
      search[outer[left]! + inner[group]!] = least;
      best[left] = Math.min(best[left]!, start(left, group));
    }
  }
  const near = (cost: number, least: number): boolean => cost <= least * MARGIN + UNDERFLOW;
  return {
    groups: (left) => every.groups(left).filter((group) => near(start(left, group), best[left]!)),
    parts: (left, group) =>
      every.parts(left, group).filter((part) => near(split(left, group, part), searchOf(left, group))),
  };
}
