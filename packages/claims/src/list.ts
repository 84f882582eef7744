import type { Claim } from "./claim.js";
import { baseCase } from "./claims/base-case.js";
import { comment1a } from "./claims/comment-1a.js";
import { comment1b } from "./claims/comment-1b.js";
import { comment1bNarrow } from "./claims/comment-1b-narrow.js";
import { comment1bNear } from "./claims/comment-1b-near.js";
import { conjecture1 } from "./claims/conjecture-1.js";
import { conjecture2 } from "./claims/conjecture-2.js";
import { conjecture2Adaptive } from "./claims/conjecture-2-adaptive.js";
import { conjecture2Small } from "./claims/conjecture-2-small.js";
import { eq9 } from "./claims/eq-9.js";
import { eq10 } from "./claims/eq-10.js";
import { eq11 } from "./claims/eq-11.js";
import { eq13 } from "./claims/eq-13.js";
import { erratumBaseCase } from "./claims/erratum-base-case.js";
import { erratumOddStep } from "./claims/erratum-odd-step.js";
import { erratumStep1 } from "./claims/erratum-step-1.js";
import { hwangPartition } from "./claims/hwang-partition.js";
import { kurtzSidiIndividual } from "./claims/kurtz-sidi-individual.js";
import { lemma1I } from "./claims/lemma-1-i.js";
import { lemma1Ii } from "./claims/lemma-1-ii.js";
import { lemma2 } from "./claims/lemma-2.js";
import { lemma3 } from "./claims/lemma-3.js";
import { partitionModifiedDorfman, partitionSterrett } from "./claims/partitions.js";
import { poolSizeBound } from "./claims/pool-size-bound.js";
import { recurrence } from "./claims/recurrence.js";
import { remark1 } from "./claims/remark-1.js";
import { remark2 } from "./claims/remark-2.js";
import { smallerFirst } from "./claims/smaller-first.js";
import { step1 } from "./claims/step-1.js";
import { step1Exchange } from "./claims/step-1-exchange.js";
import { step2 } from "./claims/step-2.js";
import { theorem1 } from "./claims/theorem-1.js";
import { theorem2 } from "./claims/theorem-2.js";
import { twoEnded } from "./claims/two-ended.js";
import { twoUnits } from "./claims/two-units.js";
import { ungarCutoff } from "./claims/ungar-cutoff.js";
import { yaoHwangConjecture } from "./claims/yao-hwang-conjecture.js";

/** Every claim, in the order of the report. A claim comes after those that it depends on. */
export const CLAIMS: readonly Claim[] = [
  recurrence,
  lemma1I,
  eq9,
  eq10,
  eq11,
  lemma1Ii,
  lemma2,
  eq13,
  lemma3,
  baseCase,
  step1,
  step1Exchange,
  step2,
  theorem2,
  conjecture1,
  theorem1,
  twoUnits,
  ungarCutoff,
  kurtzSidiIndividual,
  hwangPartition,
  partitionModifiedDorfman,
  partitionSterrett,
  remark1,
  remark2,
  smallerFirst,
  comment1a,
  comment1b,
  comment1bNarrow,
  comment1bNear,
  yaoHwangConjecture,
  conjecture2,
  conjecture2Adaptive,
  twoEnded,
  conjecture2Small,
  poolSizeBound,
  erratumBaseCase,
  erratumOddStep,
  erratumStep1,
];
