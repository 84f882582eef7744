import { complement, rangeMargins } from "@gpta/core";
import type { Claim } from "../claim.js";
import { BEST_OF_ALL, ONE_BY_ONE } from "../contenders.js";
import { type Contest, compared } from "../evidence/contest.js";
import { ANY_RISK } from "../evidence/vectors.js";

const contest: Contest = {
  champion: ONE_BY_ONE,
  rival: BEST_OF_ALL,
  domain: {
    ends: [0.381966011251, 0.999999],
    equal: true,
    contains: (field, p) =>
      ANY_RISK.contains(field, p) &&
      p.every(
        (x) => field.compare(rangeMargins(field, complement(field, x)).belowUpperEnd, field.of(0)) <= 0,
      ),
  },
  sizes: { from: 2, usual: 5, most: 5 },
};

export const ungarCutoff: Claim = {
  id: "ungar-cutoff",
  title: "With equal p from the cut-off on, no pooling pays",
  where: "Section 1.2",
  statement: String.raw`Ungar: with equal $p \ge (3 - \sqrt5)/2$, no procedure at all beats testing one by one.`,
  expected: "tested",
  evidence: () => compared(contest, (n) => (n < 5 ? 8 : 0)),
  contest,
};
