import { type Fraction, fractions, plan } from "@gpta/core";
import { bestFixedOrder, type Reading, treeOf, wholeNumbers } from "@gpta/enumerate";
import type { Claim } from "../claim.js";
import { BEST_FIXED_ORDER, BEST_NESTED } from "../contenders.js";
import { refutedAt } from "../evidence/at-one-point.js";
import { show } from "../evidence/examples.js";
import { IN_RANGE } from "../evidence/vectors.js";
import { classifies, costAt, firstUnits, gptaCostAt, isNested } from "../trees.js";

type BestOrder = ReturnType<typeof bestFixedOrder<Fraction>>;

const SEVEN_UNITS: readonly string[] = ["0.30", "0.31", "0.32", "0.33", "0.34", "0.35", "0.36"];

/** Definition 2 does not say where a returned unit goes. */
const READINGS: Readonly<Record<Reading, string>> = {
  front: "keeps the front",
  anywhere: "may be put back anywhere",
  back: "goes to the back",
};

function reading(p: readonly Fraction[], place: Reading, best: BestOrder, nested: Fraction): string {
  const order = best.order.map((unit) => p[unit]!).join(", ");
  const verdict = best.cost.gt(nested)
    ? `loses by ${show(best.cost.sub(nested))}: this reading is refuted`
    : "does not lose: this reading is not covered";
  return `If a returned unit ${READINGS[place]}, a best order is ${order}, and it ${verdict}.`;
}

function nestedBeatsEveryOrder(p: readonly Fraction[]): { isExample: boolean; worked: string[] } {
  const failed = (cause: string) => ({ isExample: false, worked: [cause] });
  if (!IN_RANGE.contains(fractions, p)) return failed("The units are not in range.");
  const tree = treeOf(plan("two-ended", p), firstUnits(p.length));
  if (!classifies(tree, p.length) || !isNested(tree)) return failed("The rival is not a nested procedure.");
  const nested = costAt(p, tree);

  const exact = wholeNumbers(p);
  const bestOrder = (place: Reading): BestOrder => {
    const best = bestFixedOrder(exact.field, exact.p, place);
    return { ...best, cost: exact.fraction(best.cost) };
  };
  const best = bestOrder("front");
  if (!gptaCostAt(best.order.map((unit) => p[unit]!)).equals(best.cost))
    return failed("Running the GPTA does not give its computed cost.");

  const outcomes = `run on all ${2 ** p.length} outcomes`;
  return {
    isExample: best.cost.gt(nested),
    worked: [
      `The two-ended procedure, which is nested, ${outcomes}, costs ${show(nested)}.`,
      `On the best of all ${best.tried} orders the GPTA, ${outcomes}, costs ${show(best.cost)}.`,
      reading(p, "front", best, nested),
      ...(["anywhere", "back"] as const).map((place) => reading(p, place, bestOrder(place), nested)),
    ],
  };
}

export const conjecture2: Claim = {
  id: "conjecture-2",
  title: "Some fixed order makes the GPTA the best nested procedure",
  where: "Conjecture 2",
  statement: String.raw`For $1 - 1/\sqrt2 \le p_i \le (3 - \sqrt5)/2$, the GPTA, run on the best fixed order, is a cheapest nested procedure.`,
  expected: "refuted",
  evidence: () =>
    refutedAt(
      "Seven units: the two-ended procedure, beside the GPTA on every order",
      SEVEN_UNITS,
      nestedBeatsEveryOrder,
    ),
  contest: {
    champion: BEST_FIXED_ORDER,
    rival: BEST_NESTED,
    domain: IN_RANGE,
    sizes: { from: 2, usual: 7, most: 9 },
  },
};
