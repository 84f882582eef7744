import { complement, suffixCosts } from "@gpta/core";
import type { Claim } from "../claim.js";
import { BEST_OF_ALL, ONE_BY_ONE } from "../contenders.js";
import { type Contest, compared } from "../evidence/contest.js";
import { ANY_RISK } from "../evidence/vectors.js";

const contest: Contest = {
  champion: ONE_BY_ONE,
  rival: BEST_OF_ALL,
  domain: {
    ends: [0.1, 0.9],
    contains(field, p) {
      const safestPair = suffixCosts(
        field,
        p.slice(0, 2).map((x) => complement(field, x)),
      )[0]!;
      return ANY_RISK.contains(field, p) && field.compare(safestPair, field.of(2)) > 0;
    },
  },
  sizes: { from: 2, usual: 5, most: 5 },
};

export const kurtzSidiIndividual: Claim = {
  id: "kurtz-sidi-individual",
  title: "If even the safest pair loses, no pooling pays",
  where: "Section 1.3",
  statement: String.raw`Kurtz and Sidi: for $n \ge 2$ sorted units with $3 - q_1 - q_1 q_2 > 2$, no procedure at all beats testing one by one.`,
  expected: "tested",
  evidence: () => compared(contest, (n) => (n < 5 ? 12 : 1)),
  contest,
};
