import type { DecisionTree } from "@gpta/enumerate";
import type { Sizes } from "@gpta/verify/checks";
import type { Claim } from "../claim.js";
import { TWO_ENDED, UNRESTRICTED } from "../contenders.js";
import { type Contest, compared } from "../evidence/contest.js";
import { pairsBesideAll } from "../evidence/equal-risks.js";
import { IN_RANGE } from "../evidence/vectors.js";
import { cheapestAcrossRange } from "../evidence/whole-range.js";
import { DONE, twoEndedTree } from "../trees.js";

const SIZES: Sizes = { from: 1, usual: 6, most: 6 };

const contest: Contest = {
  champion: TWO_ENDED,
  rival: UNRESTRICTED,
  domain: IN_RANGE,
  sizes: { from: 2, usual: 7, most: 8 },
};

/** The two-ended procedure, but with the largest p for a partner in place of the second largest. */
function wrongPartnerTree(units: readonly number[]): DecisionTree {
  const [first, ...others] = units;
  if (first === undefined) return DONE;
  const found = (unit: number, left: number[]): DecisionTree => ({
    kind: "defective",
    unit,
    rest: wrongPartnerTree(left),
  });
  const partner = others.at(-1);
  if (partner === undefined)
    return { kind: "test", pool: [first], negative: DONE, positive: found(first, []) };
  const rest = others.slice(0, -1);
  return {
    kind: "test",
    pool: [first, partner],
    negative: wrongPartnerTree(rest),
    positive: { kind: "test", pool: [first], negative: found(partner, rest), positive: found(first, others) },
  };
}

export const comment1b: Claim = {
  id: "comment-1b",
  title: "Open: on the whole range, no procedure at all beats pairs",
  where: "Comment 1(b)",
  statement:
    "An open question: on the closed range, no procedure at all beats the two-ended one, which is a best nested procedure. It is open only for seven units or more, with unequal $p$ of which one is below 0.31. The paper conjectures it for some narrow range.",
  expected: "bounded",
  evidence: () => cheapestAcrossRange(TWO_ENDED.label, twoEndedTree, SIZES),
  crossChecks: () => [compared(contest, (n) => (n < 6 ? 12 : 3)), pairsBesideAll()],
  controls: [
    {
      change: "the smallest p is paired with the largest",
      checks: () => [cheapestAcrossRange("Pairing the smallest p with the largest", wrongPartnerTree, SIZES)],
    },
  ],
  contest: { ...contest, sizes: { ...contest.sizes, usual: 8 } },
};
