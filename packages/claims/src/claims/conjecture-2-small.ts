import { twoEndedCost } from "@gpta/core";
import type { Sizes } from "@gpta/verify/checks";
import { goal, is, polynomials, unitVariables } from "../algebra.js";
import type { Claim } from "../claim.js";
import { BEST_FIXED_ORDER, BEST_NESTED } from "../contenders.js";
import { type Contest, compared } from "../evidence/contest.js";
import { certified } from "../evidence/proof.js";
import { IN_RANGE } from "../evidence/vectors.js";
import { CLOSED, within } from "../region.js";
import { costPolynomial, gptaTree } from "../trees.js";

/** For each n, an order of the ranks, smallest p first. These are witnesses: the check shows that they work. */
const ORDERS: readonly (readonly number[])[] = [
  [1],
  [1, 2],
  [1, 2, 3],
  [1, 3, 2, 4],
  [1, 4, 2, 3, 5],
  [1, 5, 2, 4, 3, 6],
];
const SIZES: Sizes = { from: 1, usual: ORDERS.length, most: ORDERS.length };

const contest: Contest = {
  champion: BEST_FIXED_ORDER,
  rival: BEST_NESTED,
  domain: IN_RANGE,
  sizes: { ...SIZES, from: 2 },
};

export const conjecture2Small: Claim = {
  id: "conjecture-2-small",
  title: "Conjecture 2 holds for up to six units, if a returned unit keeps the front",
  where: "new",
  statement: String.raw`If a returned unit keeps the front, Conjecture 2 holds for $n \le 6$. So, in that reading, no counterexample has fewer than seven units.`,
  expected: "bounded",
  dependsOn: ["conjecture-2-adaptive", "two-ended"],
  // The GPTA is run on every outcome, and the two-ended cost is the recurrence of that claim. A tie in p changes neither.
  evidence: () =>
    certified(
      "conjecture-2-small",
      "The GPTA on one fixed order, beside the two-ended procedure",
      SIZES,
      (n) => {
        const ranks = ORDERS[n - 1]!;
        const gpta = costPolynomial(n, gptaTree(ranks.map((rank) => rank - 1)));
        const twoEnded = twoEndedCost(polynomials, unitVariables(n));
        return [
          goal(
            `the GPTA on ranks ${ranks.join(" ")} costs what two-ended does`,
            [],
            within(CLOSED, ...unitVariables(n)),
            is(gpta, "=", twoEnded),
          ),
        ];
      },
    ),
  crossChecks: () => [compared(contest, () => 2)],
  contest,
};
