import { bestPartition } from "@gpta/enumerate";
import type { Claim } from "../claim.js";
import { DORFMAN } from "../contenders.js";
import { type Comparison, compared } from "../evidence/comparison.js";
import { ANY_RISK } from "../evidence/vectors.js";

const comparison: Comparison = {
  champion: DORFMAN,
  rival: { label: "The best of all partitions", cost: (field, p) => bestPartition(field, "dorfman", p).any },
  domain: { ...ANY_RISK, ends: [0.000001, 0.5] },
  sizes: { from: 2, usual: 7, most: 8 },
};

export const hwangPartition: Claim = {
  id: "hwang-partition",
  title: "The best Dorfman pools are consecutive",
  where: "Section 1.3",
  statement: "Hwang: the best Dorfman partition cuts the sorted units into consecutive pools.",
  expected: "tested",
  evidence: () => compared(comparison, () => 12),
  comparison,
};
