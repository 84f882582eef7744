import { alphabeticTree, complement } from "@gpta/core";
import { bestIsolation } from "@gpta/enumerate";
import type { Claim } from "../claim.js";
import { type Contest, compared } from "../evidence/contest.js";
import { ANY_RISK } from "../evidence/vectors.js";
import { firstDefectiveChances } from "../searches.js";

// Both costs count only the outcomes in which the group is positive.
const contest: Contest = {
  champion: {
    label: "The alphabetic tree on falling p",
    cost: (field, p) =>
      alphabeticTree(
        field,
        firstDefectiveChances(
          field,
          p.toReversed().map((x) => complement(field, x)),
        ),
      ).cost,
  },
  rival: { label: "The best of all searches", cost: bestIsolation },
  domain: ANY_RISK,
  sizes: { from: 2, usual: 5, most: 5 },
};

export const remark2: Claim = {
  id: "remark-2",
  title: "To isolate one defective, put the riskiest first",
  where: "Remark 2",
  statement: String.raw`Garey and Hwang: to isolate one defective in a positive group, with any subsets allowed, the best search is the optimal alphabetic tree on $p_1 \ge \dots \ge p_n$.`,
  expected: "tested",
  evidence: () => compared(contest, (n) => (n < 5 ? 12 : 2)),
  contest,
};
