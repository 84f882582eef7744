import Fraction from "fraction.js";
import { fromFraction, type Lazy } from "./lazy.js";
import { limits } from "./limits.js";
import type { Pool, Probabilities } from "./model.js";
import { compareUnits, givenOrder, risingOrder } from "./order.js";

/** The units as a procedure meets them. It knows each by its position in `order`. */
export interface Units {
  readonly order: Uint32Array;
  readonly p: Float64Array;
  /** The exact q's, for a list that is short enough to plan in exact arithmetic. */
  readonly exactQ: readonly Lazy[] | null;
  /** Compares the p's at two positions exactly. */
  compare(a: number, b: number): number;
}

/** The settings that decide the order. */
interface Ordering {
  readonly keepOrder: boolean;
  readonly fixed: { readonly members?: readonly Pool[] } | null;
}

function orderOf(given: Probabilities, { keepOrder, fixed }: Ordering): Uint32Array {
  if (!fixed?.members) return keepOrder ? givenOrder(given.floats.length) : risingOrder(given);
  return Uint32Array.from(
    fixed.members.flatMap((pool) => (keepOrder ? pool : pool.toSorted((a, b) => compareUnits(given, a, b)))),
  );
}

export function lineUp(given: Probabilities, ordering: Ordering): Units {
  const order = orderOf(given, ordering);
  const p = new Float64Array(order.length);
  for (let position = 0; position < p.length; position++) p[position] = given.floats[order[position]!]!;
  return {
    order,
    p,
    exactQ: exactComplements(given, order),
    compare: (a, b) => compareUnits(given, order[a]!, order[b]!),
  };
}

function exactComplements(given: Probabilities, order: Uint32Array): Lazy[] | null {
  if (order.length > limits.exactUnits) return null;
  const p = Array.from(order, (unit) => given.exact(unit));
  const digits = p.reduce((total, { d }) => total + String(d).length, 0);
  return digits > limits.exactDigits ? null : p.map((x) => fromFraction(new Fraction(x.d - x.n, x.d)));
}
