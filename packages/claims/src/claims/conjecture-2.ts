import { Fraction, fractions, plan } from "@gpta/core";
import { bestFixedOrder, type Reading, treeOf } from "@gpta/enumerate";
import type { Claim } from "../claim.js";
import { BEST_FIXED_ORDER, BEST_NESTED } from "../contenders.js";
import { example, show } from "../evidence/cases.js";
import { fault } from "../evidence/check.js";
import { IN_RANGE } from "../evidence/vectors.js";
import { classifies, costAt, firstUnits, gptaCostAt, isNested } from "../trees.js";

const SEVEN_UNITS: readonly string[] = ["0.30", "0.31", "0.32", "0.33", "0.34", "0.35", "0.36"];

/** Definition 2 does not say where a returned unit goes. */
const READINGS: Readonly<Record<Reading, string>> = {
  front: "keeps the front",
  anywhere: "may be put back anywhere",
  back: "goes to the back",
};

function reading(place: Reading, gpta: Fraction, nested: Fraction): string {
  const verdict = gpta.gt(nested)
    ? `loses by ${show(gpta.sub(nested))}: this reading is refuted`
    : "does not lose: this reading is not covered";
  return `If a returned unit ${READINGS[place]}, the best order ${verdict}.`;
}

export const conjecture2: Claim = {
  id: "conjecture-2",
  title: "Some fixed order makes the GPTA the best nested procedure",
  where: "Conjecture 2",
  statement: String.raw`For $1 - 1/\sqrt2 \le p_i \le (3 - \sqrt5)/2$, the GPTA, run on the best fixed order, is a cheapest nested procedure.`,
  expected: "refuted",
  evidence: () => ({
    what: "Seven units: the best nested procedure, beside the GPTA on every order",
    async run(bench) {
      const p = SEVEN_UNITS.map((x) => new Fraction(x));
      if (!IN_RANGE.contains(fractions, p)) return fault("the seven units are not in range");
      const tree = await bench.work(() => treeOf(plan("nested", p), firstUnits(p.length)));
      if (!classifies(tree, p.length) || !isNested(tree)) return fault("the rival is not a nested procedure");
      const nested = costAt(p, tree);

      const best = await bench.work(() => bestFixedOrder(fractions, p));
      const order = best.order.map((unit) => p[unit]!);
      if (!gptaCostAt(order).equals(best.cost))
        return fault("running the GPTA does not give its computed cost");
      if (best.cost.lte(nested))
        return { status: "tested", checkedBy: ["enumeration", "exact"], extent: "1 vector" };

      const outcomes = `run on all ${2 ** p.length} outcomes`;
      const worked = [
        `The best nested procedure, ${outcomes}, costs ${show(nested)}.`,
        `The best of all ${best.tried} orders is ${order.join(", ")}. There the GPTA, ${outcomes}, costs ${show(best.cost)}.`,
        reading("front", best.cost, nested),
      ];
      for (const place of ["anywhere", "back"] as const) {
        worked.push(reading(place, await bench.work(() => bestFixedOrder(fractions, p, place).cost), nested));
      }
      return {
        status: "refuted",
        checkedBy: ["enumeration", "exact"],
        counterexample: example(p, ...worked),
      };
    },
  }),
  comparison: {
    champion: BEST_FIXED_ORDER,
    rival: BEST_NESTED,
    domain: IN_RANGE,
    sizes: { from: 2, usual: 7, most: 9 },
  },
};
