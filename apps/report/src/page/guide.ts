// Where a reader of our paper goes from each claim: to its written proof, to what mends it, and to what stays open.
import { isOurs, type Run } from "./run.js";

export interface Guide {
  /** A page of docs/proofs, or a section of one. */
  readonly proof?: string;
  /** Set if the claim's certificate proves only this part of it. */
  readonly certifiedPart?: string;
  /** For a false claim: the true ones that take its place. */
  readonly mendedBy?: readonly string[];
  /** The open question that this claim answers in part. */
  readonly leavesOpen?: string;
}

const OUTSIDE_THE_RANGE: string = "the half outside the range, where pairs lose";

export const GUIDES: ReadonlyMap<string, Guide> = new Map(
  Object.entries({
    recurrence: { proof: "theorem-2.md#three-recurrences" },
    "lemma-1-ii": { proof: "theorem-2.md#what-one-unit-adds-lemma-1ii" },
    "lemma-2": { proof: "other-claims.md#the-cost-of-a-search-lemma-2" },
    "lemma-3": { proof: "other-claims.md#the-last-two-units-stay-together-lemma-3" },
    "step-1-exchange": { proof: "other-claims.md#the-rival-t-step-1-exchange" },
    "theorem-2": { proof: "theorem-2.md" },
    "conjecture-1": { proof: "theorem-2.md" },
    "theorem-1": { proof: "theorem-2.md#equal-p-theorem-1", certifiedPart: OUTSIDE_THE_RANGE },
    "two-units": { proof: "other-claims.md#two-units-two-units" },
    "ungar-cutoff": { proof: "counting.md" },
    "kurtz-sidi-individual": { proof: "counting.md" },
    "hwang-partition": { proof: "other-claims.md#consecutive-dorfman-pools-hwang-partition" },
    "remark-2": { proof: "other-claims.md#isolating-one-defective-remark-2" },
    "smaller-first": { proof: "other-claims.md#retesting-the-smaller-p-smaller-first" },
    "comment-1a": { proof: "two-ended.md#no-nested-procedure-is-cheaper" },
    "comment-1b": { proof: "comment-1b.md#small-numbers-of-units-for-all-real-p" },
    "comment-1b-narrow": { proof: "comment-1b.md", leavesOpen: "comment-1b" },
    "comment-1b-near": { proof: "comment-1b.md", leavesOpen: "comment-1b" },
    "yao-hwang-conjecture": {
      proof: "yao-hwang.md",
      certifiedPart: OUTSIDE_THE_RANGE,
      leavesOpen: "comment-1b",
    },
    "conjecture-2": { mendedBy: ["conjecture-2-adaptive", "two-ended"] },
    "conjecture-2-adaptive": {
      proof: "two-ended.md#no-nested-procedure-is-cheaper",
      leavesOpen: "comment-1b",
    },
    "two-ended": { proof: "two-ended.md" },
    "pool-size-bound": { proof: "other-claims.md#a-bound-on-the-size-of-a-pool-pool-size-bound" },
    "erratum-base-case": { mendedBy: ["base-case"] },
    "erratum-odd-step": { mendedBy: ["eq-10", "lemma-1-ii"] },
    "erratum-step-1": { mendedBy: ["step-1-exchange"] },
  }),
);

export function guideTo(id: string, run: Run): Guide {
  return (isOurs(run) && GUIDES.get(id)) || {};
}
