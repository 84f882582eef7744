// The best cut of a list into consecutive pools (Hwang). Both versions give, for each position,
// the size of the first pool in the best cut of the units from there on.
//
// Joining two pools saves at most one test. So once a pool from `start` to some end loses more
// than one test against the best cut from `start`, that end is no use to any earlier start either.
// The ends that remain span about twice the best pool size, whatever the length of the list.
import type { Field, Ring } from "../../arithmetic.js";
import { cheapest, span } from "../../cheapest.js";
import { checkCandidatePools, checkPoolSize } from "../../limits.js";
import type { Settings } from "../../procedure.js";
import type { Scheme } from "./scheme.js";

/** A single unit takes one test under every scheme. */
export function onePoolCost<T>(ring: Ring<T>, scheme: Scheme, q: readonly T[], arranged: boolean): T {
  if (q.length < 2) return ring.of(q.length);
  return scheme.cost(ring, arranged && scheme.arrange ? scheme.arrange(q) : q);
}

export function bestCut<T>(
  field: Field<T>,
  scheme: Scheme,
  q: readonly T[],
  { keepOrder, maxPool, onePool }: Settings,
): { cost: T; sizes: number[] } {
  const n = q.length;
  if (onePool) return { cost: onePoolCost(field, scheme, q, !keepOrder), sizes: [n] };
  const best = new Array<T>(n + 1).fill(field.of(0));
  const sizes = new Array<number>(n).fill(1);
  let reach = 0;
  for (let start = n - 1; start >= 0; start--) {
    const options = span(1, Math.min(reach + 1, maxPool) + 1);
    const costs = options.map((size) =>
      field.add(onePoolCost(field, scheme, q.slice(start, start + size), !keepOrder), best[start + size]!),
    );
    const { option, cost } = cheapest(field, options, (size) => costs[size - 1]!);
    [sizes[start], best[start]] = [option, cost];
    const bar = field.add(cost, field.of(1));
    reach = costs.findLastIndex((rival) => field.compare(rival, bar) <= 0) + 1;
  }
  return { cost: best[0]!, sizes };
}

/** Far more than the rounding in a comparison of two cuts. */
const SLACK: number = 1e-6;

export function bestCutInFloats(scheme: Scheme, p: Float64Array, settings: Settings): Uint32Array {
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
  return sizes;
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
