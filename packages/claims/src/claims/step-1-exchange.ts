import { complement, type Fraction, fractions, product } from "@gpta/core";
import type { DecisionTree } from "@gpta/enumerate";
import type { Claim } from "../claim.js";
import { show, tested } from "../evidence/cases.js";
import { upTo } from "../evidence/check.js";
import { IN_RANGE } from "../evidence/vectors.js";
import { bestSearches } from "../searches.js";
import { classifies, costAt, firstUnits, gptaTree, leafDepths } from "../trees.js";

function withoutLastLeaf(search: DecisionTree): DecisionTree {
  if (search.kind !== "test") return search;
  return search.negative.kind === "test"
    ? { ...search, negative: withoutLastLeaf(search.negative) }
    : search.positive;
}

function shortfall(p: readonly Fraction[], k: number): string[] | undefined {
  const units = firstUnits(p.length);
  const q = p.map((x) => complement(fractions, x));
  const after = units.map((unit) => gptaTree(units.slice(unit + 1)));
  const rest = after[k - 1]!;
  const [before, second, last] = [product(fractions, q.slice(0, k - 2)), q[k - 2]!, q[k - 1]!];
  const stated = before.mul(complement(fractions, second.mul(last).mul(2)));

  for (const search of bestSearches(q.slice(0, k), (unit) => after[unit]!).trees) {
    const lastAlone: DecisionTree = {
      kind: "test",
      pool: [k - 1],
      positive: { kind: "defective", unit: k - 1, rest },
      negative: rest,
    };
    const rival: DecisionTree = {
      kind: "test",
      pool: units.slice(0, k - 1),
      positive: withoutLastLeaf(search),
      negative: lastAlone,
    };
    if (!classifies(rival, p.length)) return [`With k = ${k}, T′ does not classify every unit.`];
    const saved = costAt(p, { kind: "test", pool: units.slice(0, k), positive: search, negative: rest }).sub(
      costAt(p, rival),
    );
    const exact = stated.add(
      before
        .mul(second)
        .mul(p[k - 1]!)
        .mul(leafDepths(search).get(k - 1)! - 2),
    );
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
  title: "The rival T′, really built, saves that much",
  where: "Theorem 2, Step 1",
  statement: String.raw`Sorted and in range, let $T$ start with $k \ge 3$ units and search them optimally, with unit $k$ at depth $d$. The rival $T'$ saves $P (1 - 2 q_{k-1} q_k) + P q_{k-1} p_k (d - 2)$, which is at least the amount in Step 1.`,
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
