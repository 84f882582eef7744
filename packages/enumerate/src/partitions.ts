import { complement, type Field, poolCost } from "@gpta/core";
import { remembered } from "@gpta/support";
import { least, orders, refuseAbove, subsetsOf, unitsOf } from "./search-tools.js";

const MAX_PARTITION: number = 8;

/**
 * The least cost of a pool procedure over all partitions of the units, and over those that cut the
 * sorted units into consecutive pools. Both take the best order inside each pool.
 */
export function bestPartition<T>(
  field: Field<T>,
  procedure: "dorfman" | "modified-dorfman" | "sterrett",
  p: readonly T[],
): { any: T; consecutive: T } {
  refuseAbove(MAX_PARTITION, p.length, "The search over all partitions", procedure);
  const q = p.toSorted(field.compare).map((x) => complement(field, x));
  const bestPool = remembered((pool: number) => {
    // Dorfman retests every member, so their order cannot matter.
    const inside = procedure === "dorfman" ? [unitsOf(pool)] : [...orders(unitsOf(pool))];
    return least(
      field,
      inside.map((order) =>
        poolCost(
          field,
          procedure,
          order.map((unit) => q[unit]!),
        ),
      ),
    );
  });
  const bestWith = (allowed: (pool: number) => boolean): T => {
    const best: (units: number) => T = remembered((units) => {
      if (units === 0) return field.of(0);
      const pools = subsetsOf(units).filter((pool) => pool & units & -units && allowed(pool));
      return least(
        field,
        pools.map((pool) => field.add(bestPool(pool), best(units ^ pool))),
      );
    });
    return best(2 ** p.length - 1);
  };
  const isConsecutive = (pool: number): boolean => ((pool + (pool & -pool)) & pool) === 0;
  return { any: bestWith(() => true), consecutive: bestWith(isConsecutive) };
}
