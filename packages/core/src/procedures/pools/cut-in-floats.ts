// The best cut in time n·K, on typed arrays.
//
// Joining two pools saves at most one test. So once a pool from `start` to some end loses more
// than one test against the best cut from `start`, that end is no use to any earlier start either.
// The ends that remain span K, about twice the best pool size, whatever the length of the list.
import { span } from "../../cheapest.js";
import { checkCandidatePools, checkPoolSize } from "../../limits.js";
import type { Settings } from "../../procedure.js";
import type { Scheme } from "./scheme.js";

/** Far more than the rounding in a comparison of two cuts. */
const SLACK: number = 1e-6;
/** The same for a short list, relative to the cost. */
const MARGIN: number = 1 + 1e-11;

export interface RoundedCut {
  /** By start: the size of the first pool in the best cut of the units from there on. */
  readonly sizes: Uint32Array;
  /** The sizes that come within rounding of that one. On a short list, the exact best is among them. */
  shortlist(start: number): number[];
}

export function cutInFloats(scheme: Scheme, p: Float64Array, settings: Settings): RoundedCut {
  const { keepOrder, maxPool } = settings;
  const n = p.length;
  checkEffort(scheme, p, maxPool);
  const best = new Float64Array(n + 1);
  const sizes = new Uint32Array(n);
  const costs = new Float64Array(n + 1);
  costs[1] = 1;
  let reach = 0;
  for (let start = n - 1; start >= 0; start--) {
    reach = scheme.costs(p, start, start + Math.min(reach + 1, maxPool), costs, !keepOrder);
    let option = 1;
    let cost = 1 + best[start + 1]!;
    for (let size = 2; size <= reach; size++) {
      const rival = costs[size]! + best[start + size]!;
      if (rival < cost) {
        option = size;
        cost = rival;
      }
    }
    sizes[start] = option;
    best[start] = cost;
    while (costs[reach]! + best[start + reach]! > cost + 1 + SLACK) reach--;
  }
  const shortlist = (start: number): number[] =>
    span(1, 1 + scheme.costs(p, start, Math.min(n, start + maxPool), costs, !keepOrder)).filter(
      (size) => costs[size]! + best[start + size]! <= best[start]! * MARGIN,
    );
  return { sizes, shortlist };
}

/** Estimates in one pass how far the ends will span, so that a refusal comes before the work. */
function checkEffort({ scale }: Scheme, p: Float64Array, maxPool: number): void {
  let [end, risk, widest, candidates] = [p.length, 0, 0, 0];
  for (let start = p.length - 1; start >= 0; start--) {
    risk += p[start]!;
    while ((end - start) * risk > 4 * scale) risk -= p[--end]!;
    widest = Math.max(widest, end - start);
    candidates += Math.min(end - start, maxPool);
  }
  checkPoolSize(Math.min(widest / 2, maxPool));
  checkCandidatePools(candidates);
}
