// The best pool in each state, decided in the caller's arithmetic among those that the search in floats has left.
import { cached } from "@gpta/support";
import { complement, type Field, product } from "../../arithmetic.js";
import { cheapest } from "../../cheapest.js";
import { approximate } from "../../rounding.js";
import { after, type Knowledge, keyOf, membersOf, NOTHING_OPEN } from "./knowledge.js";
import { searchFor } from "./search.js";
import { Symmetry } from "./symmetry.js";

/** What is best in a state. Its chance and its cost count only the outcomes that are still possible. */
export interface Best<T> {
  readonly pool: number;
  readonly chance: T;
  readonly cost: T;
}

/** An exact step takes about as long as this many looks at an outcome in floats. */
const WORK_PER_EXACT_STEP: number = 1500;

/**
 * On a tie it takes the pool that is the lowest as a number. The q's must be sorted. `spend` is told of the work
 * as it is done, and may throw to end the search.
 */
export function bestPools<T>(
  field: Field<T>,
  q: readonly T[],
  maxPool: number,
  spend: (work: number) => void,
): (state: Knowledge) => Best<T> {
  const { of, add, mul, compare } = field;
  const p = q.map((x) => complement(field, x));
  const rounded = (list: readonly T[]): number[] => list.map((x) => approximate(field, x));
  const symmetry = new Symmetry(q.length, (unit) => compare(q[unit]!, q[unit - 1]!) === 0);
  const search = searchFor(rounded(p), rounded(q), maxPool, symmetry, spend);
  const known = new Map<string, Best<T>>([[keyOf(NOTHING_OPEN), { pool: 0, chance: of(1), cost: of(0) }]]);

  const onResult = (state: Knowledge, pool: number, positive: boolean): { chance: T; cost: T } => {
    spend(WORK_PER_EXACT_STEP);
    const { next, good, defective } = after(state, pool, positive);
    const factor = product(field, [
      ...membersOf(good).map((unit) => q[unit]!),
      ...membersOf(defective).map((unit) => p[unit]!),
    ]);
    const { chance, cost } = best(symmetry.standardForm(next));
    return { chance: mul(factor, chance), cost: mul(factor, cost) };
  };

  const best = (state: Knowledge): Best<T> =>
    cached(known, keyOf(state), () => {
      const rivals = search.shortlist(state).map((pool) => ({
        pool,
        negative: onResult(state, pool, false),
        positive: onResult(state, pool, true),
      }));
      const { option, cost } = cheapest(field, rivals, ({ negative, positive }) =>
        add(negative.cost, positive.cost),
      );
      const chance = add(option.negative.chance, option.positive.chance);
      return { pool: option.pool, chance, cost: add(chance, cost) };
    });
  return best;
}
