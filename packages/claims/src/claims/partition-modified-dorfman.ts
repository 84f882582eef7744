import type { Claim } from "../claim.js";
import { partitionWitness } from "./partition-witness.js";

export const partitionModifiedDorfman: Claim = {
  id: "partition-modified-dorfman",
  title: "Consecutive pools are not always best for modified Dorfman",
  where: "Remark 1",
  statement: String.raw`There are units, all with $p < (3 - \sqrt5)/2$, for which no cut of the sorted units into consecutive pools is best for modified Dorfman, in any order inside the pools.`,
  expected: "proved",
  evidence: () => partitionWitness("modified-dorfman"),
};
