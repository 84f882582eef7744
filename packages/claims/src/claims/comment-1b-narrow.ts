import type { Claim } from "../claim.js";
import { TWO_ENDED, UNRESTRICTED } from "../contenders.js";
import { type Contest, compared } from "../evidence/contest.js";
import { inRangeFrom } from "../evidence/vectors.js";
import { downTo } from "../region.js";

const contestFrom = (lowest: string): Contest => ({
  champion: TWO_ENDED,
  rival: UNRESTRICTED,
  domain: inRangeFrom(lowest),
  sizes: { from: 2, usual: 6, most: 7 },
});

const contest: Contest = contestFrom("0.31");

export const comment1bNarrow: Claim = {
  id: "comment-1b-narrow",
  title: "From p = 0.31 to the cut-off, no procedure at all beats pairs",
  where: "Comment 1(b)",
  statement: String.raw`The paper's conjecture, on four fifths of the range: if every $p_i$ is in $[0.31,\; (3 - \sqrt5)/2]$, no procedure at all beats the two-ended one. A procedure need only identify every outcome.`,
  expected: "tested",
  evidence: ({ lowest = "0.31" }) => compared(contestFrom(lowest), (n) => (n < 6 ? 6 : 2)),
  controls: [downTo("0.25")],
  contest,
};
