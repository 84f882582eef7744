import type { Field, Ring } from "../../arithmetic.js";
import { cheapest, span } from "../../cheapest.js";
import type { Settings } from "../../procedure.js";
import type { Scheme } from "./scheme.js";

/** A single unit takes one test under every scheme. */
export function onePoolCost<T>(ring: Ring<T>, scheme: Scheme, q: readonly T[], arranged: boolean): T {
  if (q.length < 2) return ring.of(q.length);
  return scheme.cost(ring, arranged && scheme.arrange ? scheme.arrange(q) : q);
}

/**
 * The best cut into consecutive pools, by Hwang's dynamic program. `sizes[start]` is the size of the
 * pool that starts there. `candidates` gives the sizes to try at a start; by default, all of them.
 */
export function bestCut<T>(
  field: Field<T>,
  scheme: Scheme,
  q: readonly T[],
  { keepOrder, maxPool, onePool }: Settings,
  candidates: (start: number) => number[] = (start) => span(1, Math.min(q.length - start, maxPool) + 1),
): { cost: T; sizes: number[] } {
  const n = q.length;
  if (onePool) return { cost: onePoolCost(field, scheme, q, !keepOrder), sizes: [n] };
  const options = new Array<number[] | undefined>(n);
  const reached = new Set([0]);
  for (let start = 0; start < n; start++) {
    if (!reached.has(start)) continue;
    options[start] = candidates(start);
    for (const size of options[start]!) reached.add(start + size);
  }
  const best = new Array<T>(n + 1).fill(field.of(0));
  const sizes = new Array<number>(n).fill(1);
  for (let start = n - 1; start >= 0; start--) {
    if (!reached.has(start)) continue;
    const { option, cost } = cheapest(field, options[start]!, (size) =>
      field.add(onePoolCost(field, scheme, q.slice(start, start + size), !keepOrder), best[start + size]!),
    );
    [sizes[start], best[start]] = [option, cost];
  }
  return { cost: best[0]!, sizes };
}
