import { bestPartition } from "@gpta/enumerate";
import type { Claim } from "../claim.js";
import { DORFMAN } from "../contenders.js";
import { type Contest, compared } from "../evidence/contest.js";
import { ANY_RISK } from "../evidence/vectors.js";

const contest: Contest = {
  champion: DORFMAN,
  rival: { label: "The best of all partitions", cost: (field, p) => bestPartition(field, "dorfman", p).any },
  domain: { ...ANY_RISK, ends: [0.000001, 0.5] },
  sizes: { from: 2, usual: 7, most: 8 },
};

export const hwangPartition: Claim = {
  id: "hwang-partition",
  title: "Some best Dorfman partition has consecutive pools",
  where: "Section 1.3",
  statement: "Hwang: some best Dorfman partition cuts the sorted units into consecutive pools.",
  expected: "tested",
  evidence: () => compared(contest, () => 12),
  contest,
};
