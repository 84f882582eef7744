import type { Claim } from "../claim.js";
import { partitionWitness } from "./partition-witness.js";

export const partitionSterrett: Claim = {
  id: "partition-sterrett",
  title: "Consecutive pools are not always best for Sterrett",
  where: "Remark 1",
  statement: String.raw`There are units, all with $p < (3 - \sqrt5)/2$, for which no cut of the sorted units into consecutive pools is best for Sterrett, in any order inside the pools.`,
  expected: "proved",
  evidence: () => partitionWitness("sterrett"),
};
