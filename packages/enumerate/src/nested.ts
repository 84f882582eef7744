import { complement, type Field, type Pool, product, sum } from "@gpta/core";
import { remembered } from "@gpta/support";
import { least, refuseAbove, subsetsOf, unitsOf } from "./search-tools.js";

const MAX_NESTED: number = 9;

/** How a cheapest nested procedure can begin: its first pool, and the pools that can follow a positive result. */
export interface Opening {
  readonly pool: Pool;
  readonly retests: readonly Pool[];
}

/** The least cost of a nested procedure, trying every subset at every step, and all openings that attain it. */
export function bestNested<T>(field: Field<T>, p: readonly T[]): { cost: T; openings: Opening[] } {
  const n = p.length;
  refuseAbove(MAX_NESTED, n, "The plain search over nested procedures", "nested");
  const { of, mul } = field;
  const allGood = remembered((set: number) =>
    product(
      field,
      unitsOf(set).map((unit) => complement(field, p[unit]!)),
    ),
  );
  const holdsDefective = (set: number): T => complement(field, allGood(set));

  const start = (units: number, pool: number): T =>
    sum(field, [of(1), search(units, pool), mul(allGood(pool), best(units ^ pool))]);
  const best: (units: number) => T = remembered((units) =>
    units === 0
      ? of(0)
      : least(
          field,
          subsetsOf(units).map((pool) => start(units, pool)),
        ),
  );

  // A search's cost counts only the outcomes in which its group holds a defective.
  const retest = (units: number, group: number, pool: number): T =>
    sum(field, [
      holdsDefective(group),
      search(units, pool),
      mul(allGood(pool), search(units ^ pool, group ^ pool)),
    ]);
  const search = (units: number, group: number): T => searchByKey((units << n) | group);
  const searchByKey: (key: number) => T = remembered((key) => {
    const [units, group] = [key >> n, key & ((1 << n) - 1)];
    const pools = subsetsOf(group).slice(1);
    if (pools.length === 0) return mul(holdsDefective(group), best(units ^ group));
    return least(
      field,
      pools.map((pool) => retest(units, group, pool)),
    );
  });

  const all = (1 << n) - 1;
  const openings = subsetsOf(all)
    .filter((group) => field.compare(start(all, group), best(all)) === 0)
    .map((group) => ({
      pool: unitsOf(group),
      retests: subsetsOf(group)
        .slice(1)
        .filter((pool) => field.compare(retest(all, group, pool), search(all, group)) === 0)
        .map(unitsOf),
    }));
  return { cost: best(all), openings };
}
