import { type DecisionTree, searches } from "@gpta/enumerate";
import { is, minus, polynomials, unitVariables } from "../algebra.js";
import type { Claim } from "../claim.js";
import { type Inequality, unrolled } from "../evidence/inequality.js";
import { within } from "../region.js";
import { searchCost } from "../searches.js";
import { brackets, DONE, firstUnits } from "../trees.js";

/** Turns ((L R) n), where the last leaf n hangs, into (L (R n)). */
function rotated(search: DecisionTree): DecisionTree {
  if (search.kind !== "test") return search;
  const { pool, positive, negative } = search;
  if (negative.kind === "test") return { ...search, negative: rotated(negative) };
  if (positive.kind !== "test") return search;
  return {
    ...positive,
    negative: { kind: "test", pool: pool.slice(positive.pool.length), positive: positive.negative, negative },
  };
}

export const lemma3: Claim = {
  id: "lemma-3",
  title: "In range, a best prefix search keeps the last two units together",
  where: "Lemma 3",
  statement: String.raw`Sorted and in range, for $n \ge 3$: in every best prefix search, units $n - 1$ and $n$ are sibling leaves, so the first test has at most $n - 2$ units.`,
  expected: "bounded",
  evidence: (region) =>
    unrolled(
      "Every search that parts the last two units, beside a cheaper one",
      { from: 3, usual: 6, most: 7 },
      (n) => {
        const q = unitVariables(n);
        return [...searches(firstUnits(n), () => DONE)].flatMap((search): Inequality[] => {
          if (brackets(search).includes(`(${n - 1} ${n})`)) return [];
          const [parted, rival] = [
            searchCost(polynomials, q, search),
            searchCost(polynomials, q, rotated(search)),
          ];
          const quantities = {
            [`The search ${brackets(search)}`]: parted,
            [`Its rival ${brackets(rotated(search))}`]: rival,
          };
          return [
            {
              name: `search ${brackets(search)}`,
              q,
              assume: within(region, ...q),
              show: is(minus(parted, rival), ">", 0),
              quantities,
            },
          ];
        });
      },
    ),
};
