import type { Field, Ring } from "../../arithmetic.js";
import type { Settings } from "../../procedure.js";
import { type Cut, cheapestCut, firstPoolSizes, type Sizes } from "../cheapest-cut.js";
import type { Scheme } from "./scheme.js";

/** A single unit takes one test under every scheme. */
export function onePoolCost<T>(ring: Ring<T>, scheme: Scheme, q: readonly T[], arranged: boolean): T {
  if (q.length < 2) return ring.of(q.length);
  return scheme.cost(ring, arranged && scheme.arrange ? scheme.arrange(q) : q);
}

/** The best cut into consecutive pools for a scheme. `shortlist` may narrow the sizes to try at a start. */
export function bestCut<T>(
  field: Field<T>,
  scheme: Scheme,
  q: readonly T[],
  settings: Settings,
  shortlist?: Sizes,
): Cut<T> {
  return cheapestCut(field, 0, q.length, shortlist ?? firstPoolSizes(q.length, settings), (start, end) =>
    onePoolCost(field, scheme, q.slice(start, end), !settings.keepOrder),
  );
}
