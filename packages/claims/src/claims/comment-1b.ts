import type { Claim } from "../claim.js";
import { BEST_NESTED, UNRESTRICTED } from "../contenders.js";
import { type Contest, compared } from "../evidence/contest.js";
import { pairsBesideAll } from "../evidence/equal-risks.js";
import { IN_RANGE } from "../evidence/vectors.js";

const contest: Contest = {
  champion: BEST_NESTED,
  rival: UNRESTRICTED,
  domain: IN_RANGE,
  sizes: { from: 2, usual: 7, most: 8 },
};

export const comment1b: Claim = {
  id: "comment-1b",
  title: "Open: in range, nothing beats the best nested procedure",
  where: "Comment 1(b)",
  statement:
    "An open question: in range, no procedure at all beats the best nested one. It is open only for unequal $p$ with some below 0.35. The paper conjectures it for some narrow range.",
  expected: "tested",
  evidence: () => compared(contest, (n) => (n < 6 ? 12 : 3)),
  crossChecks: () => [pairsBesideAll()],
  contest: { ...contest, sizes: { ...contest.sizes, usual: 8 } },
};
