import { pairCost, twoEndedCost } from "@gpta/core";
import type { Goal, Polynomial } from "@gpta/kernel";
import { goal, is, letters, minus, polynomials, unitVariables } from "../algebra.js";
import { RULES_ARE_THE_PAIR_PROCEDURES } from "../assumptions.js";
import type { Claim } from "../claim.js";
import { BEST_PAIRS, TWO_ENDED } from "../contenders.js";
import { type Contest, compared } from "../evidence/contest.js";
import { certified, proof } from "../evidence/proof.js";
import { ANY_RISK } from "../evidence/vectors.js";
import { TWO_ENDED_INVARIANTS } from "../invariants/two-ended.js";
import { anyRisk } from "../region.js";
import { Pairs, TwoEnded, twoEndedRules } from "../rules/two-ended.js";
import { firstUnits } from "../trees.js";

const { s, x, E, T } = letters;

const contest: Contest = {
  champion: TWO_ENDED,
  rival: BEST_PAIRS,
  domain: ANY_RISK,
  sizes: { from: 2, usual: 12, most: 14 },
};

/** After its first pair each rival goes on two-ended, which the smaller n have shown to be best. */
function firstPairs(n: number): Goal[] {
  const q = unitVariables(n);
  const twoEndedWithout = (...gone: number[]): Polynomial =>
    twoEndedCost(
      polynomials,
      q.filter((_, unit) => !gone.includes(unit)),
    );
  const sorted = q.flatMap((first, i) => q.slice(i + 1).map((later) => is(first, ">=", later)));
  const twoEnded = twoEndedWithout();
  return firstUnits(n).flatMap((i) =>
    firstUnits(n)
      .filter((j) => j !== i)
      .map((j) => {
        const rival = pairCost(polynomials, q[i]!, q[j]!, twoEndedWithout(i), twoEndedWithout(i, j));
        return goal(
          `units ${i + 1} and ${j + 1} first lose this much`,
          [],
          [...anyRisk(...q), ...sorted],
          is(minus(rival, twoEnded), ">=", 0),
        );
      }),
  );
}

export const twoEnded: Claim = {
  id: "two-ended",
  title: "Of all ways to test in pairs, pairing the smallest p with the second largest is a best",
  where: "new",
  statement:
    "For any probabilities, no way of choosing pairs beats the two-ended procedure, which always pairs the smallest $p$ with the second largest.",
  expected: "proved",
  assumes: [RULES_ARE_THE_PAIR_PROCEDURES],
  evidence: () =>
    proof("two-ended", [goal("no pairs beat it", [Pairs(E, s, x), TwoEnded(T, s, x)], [], is(T, "<=", E))], {
      rules: twoEndedRules(),
      invariants: TWO_ENDED_INVARIANTS,
    }),
  crossChecks: () => [
    certified("two-ended", "Every first pair, unrolled", { from: 2, usual: 6, most: 6 }, firstPairs),
    compared(contest, (n) => (n < 10 ? 3 : 1)),
  ],
  contest,
};
