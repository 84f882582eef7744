// Which Coq theorem proves which claim. A claim that is only an inequality or an exact witness needs none.

/** The theorem `name` proves the definition `name_statement`. */
export interface CoqTheorem {
  readonly name: string;
  /** Paths from the package's `coq` folder. */
  readonly provedIn: string;
  readonly statedIn: string;
}

export interface CoqProof {
  readonly theorem: CoqTheorem;
  /** That the theorem's hypotheses can hold. An identity has none but for the number of units. */
  readonly applies?: CoqTheorem;
  /** For each control, by its `change`: that the changed claim is false. */
  readonly controls: Readonly<Record<string, CoqTheorem>>;
}

export const STATEMENTS: string = "Statements.v";
export const CONTROLS: string = "Controls.v";

interface Entry {
  readonly file: string;
  readonly applies?: string;
  /** The theorem's name goes on from the claim's, with `_fails_`. */
  readonly fails?: Readonly<Record<string, string>>;
}

const RANGES: string = "ranges_are_inhabited";
const EQUAL_RISKS: string = "equal_risks_are_inhabited";
const SEARCHES: string = "best_searches_exist";
const UP_TO_39 = { "p may go up to 0.39": "up_to_39" } as const;
const DOWN_TO_25 = { "p may go down to 0.25": "down_to_25" } as const;

const ENTRIES: Readonly<Record<string, Entry>> = {
  recurrence: { file: "Paper/Recurrence.v" },
  "lemma-1-i": { file: "Paper/Recurrence.v" },
  "eq-11": { file: "Paper/Recurrence.v" },
  "lemma-1-ii": {
    file: "Paper/Theorem2.v",
    applies: RANGES,
    fails: { "formula (6) without sorting": "unsorted", ...UP_TO_39 },
  },
  "lemma-2": { file: "Exchanges/PrefixSearches.v", applies: SEARCHES },
  "lemma-3": { file: "Exchanges/LastPair.v", applies: SEARCHES },
  "step-1-exchange": { file: "Exchanges/LastPair.v", applies: "step_1_exchange_applies" },
  "step-2": { file: "Paper/Theorem2.v", applies: RANGES, fails: UP_TO_39 },
  "theorem-2": {
    file: "Paper/Theorem2.v",
    applies: RANGES,
    fails: {
      ...UP_TO_39,
      "p may go down to 0.29": "down_to_29",
      "uniqueness on the closed range": "on_closed_range",
    },
  },
  "conjecture-1": { file: "Paper/Theorem2.v", applies: RANGES },
  "theorem-1": { file: "Paper/Theorem1.v", applies: EQUAL_RISKS },
  "two-units": { file: "Paper/TwoUnits.v", applies: RANGES },
  "ungar-cutoff": { file: "Counting/Ungar.v", applies: EQUAL_RISKS },
  "kurtz-sidi-individual": { file: "Counting/Ungar.v", applies: "kurtz_sidi_applies" },
  "hwang-partition": { file: "Exchanges/Partitions.v", applies: RANGES },
  "remark-2": { file: "Paper/Isolation.v", applies: SEARCHES },
  "smaller-first": { file: "Exchanges/SmallerFirst.v", applies: "smaller_first_applies" },
  "comment-1a": { file: "Pairs/NestedBound.v", applies: RANGES },
  "comment-1b-narrow": {
    file: "Unequal/Comment1b.v",
    applies: RANGES,
    fails: DOWN_TO_25,
  },
  "comment-1b-near": { file: "Unequal/Comment1b.v", applies: "comment_1b_near_applies", fails: DOWN_TO_25 },
  "yao-hwang-conjecture": {
    file: "Equal/YaoHwang.v",
    applies: EQUAL_RISKS,
    fails: { "p may go down to 0.292": "down_to_292" },
  },
  "conjecture-2-adaptive": { file: "Pairs/NestedBound.v", applies: RANGES },
  "two-ended": { file: "Pairs/TwoEnded.v", applies: RANGES },
  "pool-size-bound": { file: "Exchanges/PoolSize.v", applies: "pool_size_bound_applies" },
};

function proofOf(claim: string, { file, applies, fails = {} }: Entry): CoqProof {
  const name = claim.replaceAll("-", "_");
  const controls = Object.entries(fails).map(([change, how]): [string, CoqTheorem] => [
    change,
    { name: `${name}_fails_${how}`, provedIn: "Sanity/Counterexamples.v", statedIn: CONTROLS },
  ]);
  return {
    theorem: { name, provedIn: file, statedIn: STATEMENTS },
    ...(applies && { applies: { name: applies, provedIn: "Sanity/Examples.v", statedIn: CONTROLS } }),
    controls: Object.fromEntries(controls),
  };
}

/** By claim id. */
export const COQ_PROOFS: ReadonlyMap<string, CoqProof> = new Map(
  Object.entries(ENTRIES).map(([claim, entry]) => [claim, proofOf(claim, entry)]),
);
