import type { Claim } from "../claim.js";
import { EQUAL_RISKS, pairsBesideAll } from "../evidence/equal-risks.js";
import { downTo } from "../region.js";
import { pairsLoseOutsideTheRange } from "./theorem-1.js";

export const yaoHwangConjecture: Claim = {
  id: "yao-hwang-conjecture",
  title: "With equal p, no procedure at all beats pairs, exactly on the closed range",
  where: "Comment 1(b)",
  statement: String.raw`Yao and Hwang conjectured this for “a certain range”, as the paper reports. With equal $p$, no procedure at all beats pairwise testing, for every $n$, exactly when $1 - 1/\sqrt2 \le p \le (3 - \sqrt5)/2$. It is Theorem 1 without the word “nested”.`,
  expected: "tested",
  evidence: ({ lowest }) => pairsBesideAll(lowest),
  crossChecks: () => [
    {
      ...pairsLoseOutsideTheRange("yao-hwang-conjecture"),
      what: "Only the half outside the range, where pairs lose",
    },
  ],
  controls: [downTo("0.292")],
  contest: EQUAL_RISKS,
};
