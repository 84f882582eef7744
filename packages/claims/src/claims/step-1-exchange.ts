import { complement, type Fraction, fractions, product } from "@gpta/core";
import { upTo } from "@gpta/verify/checks";
import type { Claim } from "../claim.js";
import { show } from "../evidence/examples.js";
import { tested } from "../evidence/tested.js";
import { IN_RANGE } from "../evidence/vectors.js";
import { stepOnePairs } from "../step-one.js";
import { classifies, costAt, leafDepths } from "../trees.js";

function shortfall(p: readonly Fraction[], k: number): string[] | undefined {
  const q = p.map((x) => complement(fractions, x));
  const [before, second, last] = [product(fractions, q.slice(0, k - 2)), q[k - 2]!, q[k - 1]!];
  const stated = before.mul(complement(fractions, second.mul(last).mul(2)));

  for (const { original, rival } of stepOnePairs(p, k)) {
    if (!classifies(rival, p.length)) return [`With k = ${k}, T′ does not classify every unit.`];
    const saved = costAt(p, original).sub(costAt(p, rival));
    const depth = leafDepths(original.positive).get(k - 1)!;
    const exact = stated.add(product(fractions, [before, second, p[k - 1]!]).mul(depth - 2));
    if (saved.lt(stated) || !saved.equals(exact)) {
      return [
        `With k = ${k}, T′ saves ${show(saved)}.`,
        `Step 1 promises ${show(stated)}, and the formula gives ${show(exact)}.`,
      ];
    }
  }
  return undefined;
}

export const step1Exchange: Claim = {
  id: "step-1-exchange",
  title: "In range, the rival T′, mended and really built, saves what Step 1 promises",
  where: "Theorem 2, Step 1",
  statement: String.raw`Sorted and in range, let $T$ start with $k \ge 3$ units and search them optimally, with unit $k$ at depth $d$. The rival $T'$, mended so that unit $k$ returns to the unclassified units when unit $k - 1$ is the first defective, saves $P (1 - 2 q_{k-1} q_k) + P q_{k-1} p_k (d - 2)$, which is at least the amount in Step 1.`,
  expected: "tested",
  evidence: () =>
    tested({
      what: "T and T′ for each k, run on every outcome",
      domain: IN_RANGE,
      sizes: { from: 3, usual: 6, most: 7 },
      random: () => 4,
      objection: (p) =>
        upTo(3, p.length)
          .map((k) => shortfall(p, k))
          .find((worked) => worked !== undefined),
    }),
};
