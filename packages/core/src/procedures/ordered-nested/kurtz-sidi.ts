import { complement, type Field } from "../../arithmetic.js";
import { cheapest, span } from "../../cheapest.js";
import { splitCost, startCost } from "../../recurrences.js";

/** The best ordered nested procedure. */
export interface Solution<T> {
  readonly cost: T;
  /** `groups[start]`: the size of the first group when the units from `start` on are left. */
  readonly groups: readonly number[];
  /** `splits[start][size]`: how many units of that positive group to test next. */
  readonly splits: readonly (readonly number[])[];
}

/**
 * Kurtz and Sidi's dynamic program, in cubic time. With `shortcuts` it skips the groups and splits
 * that `SearchTable` and `reaches` show to be useless, and takes O(n·K).
 */
export function kurtzSidi<T>(
  field: Field<T>,
  q: readonly T[],
  maxPool: number,
  shortcuts: boolean,
): Solution<T> {
  const { of, add, mul, compare } = field;
  const n = q.length;
  const p = q.map((x) => complement(field, x));
  const three = of(3);
  const best = new Array<T>(n + 1).fill(of(0));
  const groups = new Array<number>(n).fill(1);
  // By start and size: the chance of no defective, and the tests that find the first defective.
  const good = q.map((first) => [of(1), first]);
  const search = q.map(() => [of(0), of(0)]);
  const splits = q.map(() => [0, 0]);
  for (let start = n - 1; start >= 0; start--) {
    const [goodHere, searchHere, splitsHere] = [good[start]!, search[start]!, splits[start]!];
    for (let size = 2; size <= Math.min(n - start, maxPool); size++) {
      if (shortcuts && compare(mul(three, goodHere[size - 1]!), of(1)) < 0) break;
      goodHere[size] = mul(goodHere[size - 1]!, q[start + size - 1]!);
      const parts =
        shortcuts && size > 2
          ? span(splitsHere[size - 1]!, splits[start + 1]![size - 1]! + 2)
          : span(1, size);
      const { option, cost } = cheapest(field, parts, (part) => {
        const rest = start + part;
        const restSize = size - part;
        return splitCost(
          field,
          goodHere[part]!,
          good[rest]![restSize]!,
          searchHere[part]!,
          search[rest]![restSize]!,
        );
      });
      splitsHere[size] = option;
      searchHere[size] = cost;
    }
    // What follows the first defective is the same whichever way it was found.
    let afterDefective = of(0);
    const { option, cost } = cheapest(field, span(1, goodHere.length), (size) => {
      const firstIsLast = mul(goodHere[size - 1]!, p[start + size - 1]!);
      afterDefective = add(afterDefective, mul(firstIsLast, best[start + size]!));
      return startCost(field, goodHere[size]!, add(searchHere[size]!, afterDefective), best[start + size]!);
    });
    [groups[start], best[start]] = [option, cost];
  }
  return { cost: best[0]!, groups, splits };
}
