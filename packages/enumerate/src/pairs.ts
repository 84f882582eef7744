import { complement, type Field, pairCost } from "@gpta/core";
import { remembered } from "@gpta/support";
import { kindsOf, least, orders, refuseAbove } from "./search-tools.js";

const MAX_PAIRS: number = 14;
const MAX_FIXED_ORDER: number = 9;

/** A recursion over lists of units' kinds, in which no unit costs 0, one costs 1, and each list is costed once. */
function overLists<T>(
  field: Field<T>,
  longer: (list: readonly number[]) => T,
): (list: readonly number[]) => T {
  const costOf = remembered(longer, (list) =>
    list.length <= MAX_FIXED_ORDER ? list.reduce((digits, kind) => digits * 16 + kind + 1, 0) : `${list}`,
  );
  return (list) => (list.length < 2 ? field.of(list.length) : costOf(list));
}

/** W: the least cost of testing in pairs, when each pair, and which of it is retested, is chosen anew. */
export function bestPairs<T>(field: Field<T>, p: readonly T[]): T {
  refuseAbove(MAX_PAIRS, p.length, "The search over all pairs", "two-ended");
  const q = p.map((x) => complement(field, x));
  const without = (list: readonly number[], kind: number): number[] => list.toSpliced(list.indexOf(kind), 1);
  const best: (list: readonly number[]) => T = overLists(field, (list) => {
    const choices = [...new Set(list)].flatMap((first) => {
      const rest = without(list, first);
      return [...new Set(rest)].map((second) =>
        pairCost(field, q[first]!, q[second]!, best(rest), best(without(rest, second))),
      );
    });
    return least(field, choices);
  });
  return best(kindsOf(field, p).sort((a, b) => a - b));
}

/** Where the GPTA puts a unit that it returns. Definition 2 does not say. `anywhere` is the best place each time. */
export type Reading = "front" | "back" | "anywhere";

/** The GPTA's best fixed order, as indices of `p`; its cost; and how many different orders were tried. */
export function bestFixedOrder<T>(
  field: Field<T>,
  p: readonly T[],
  reading: Reading = "front",
): { order: number[]; cost: T; tried: number } {
  refuseAbove(MAX_FIXED_ORDER, p.length, "The search over all orders", "two-ended");
  const q = p.map((x) => complement(field, x));
  const gpta: (list: readonly number[]) => T = overLists(field, ([a, b, ...rest]) => {
    const [retested, other] = field.compare(p[a!]!, p[b!]!) <= 0 ? [a!, b!] : [b!, a!];
    const places =
      reading === "anywhere" ? [...rest.keys(), rest.length] : [reading === "front" ? 0 : rest.length];
    const afterOne = least(
      field,
      places.map((place) => gpta(rest.toSpliced(place, 0, other))),
    );
    return pairCost(field, q[retested]!, q[other]!, afterOne, gpta(rest));
  });

  const kinds = kindsOf(field, p);
  let [best, tried] = [kinds, 0];
  for (const order of orders(kinds)) {
    if (field.compare(gpta(order), gpta(best)) < 0) best = order;
    tried++;
  }
  const unused = [...p.keys()];
  const order = best.flatMap((kind) =>
    unused.splice(
      unused.findIndex((unit) => kinds[unit] === kind),
      1,
    ),
  );
  return { order, cost: gpta(best), tried };
}
