// What a stored report may say. A paper's history is only ever added to, so that its old reports stay checkable.
import type { Sizes } from "./checks/check.js";
import type { Status } from "./report.js";

interface StatementRecord {
  readonly fingerprint: string;
  /** Set if the statement covers this n only. */
  readonly n?: number;
  /** Set if its certificate is searched for in each run, and z3's word does without one. */
  readonly isSearched?: true;
}

/** One claim, as one release of its paper states it. */
export interface ClaimRecord {
  /** In a run without Coq. */
  readonly expected: Status;
  /** The digest of its title and place. */
  readonly heading: string;
  /** The digest of its statement in words. */
  readonly text: string;
  /** Its own modelling steps. */
  readonly assumes: readonly string[];
  readonly dependsOn: readonly string[];
  /** For each of its checks, the sizes that it goes through, if any. */
  readonly checks: readonly (Sizes | null)[];
  /** The change that each control makes. */
  readonly controls: readonly string[];
  /** What it gives to the kernel, by name. */
  readonly statements: Readonly<Record<string, StatementRecord>>;
  /** The digest of its theorem's name and statement in Coq, if that is written in advance. */
  readonly coq?: string;
}

/** Plain JSON. */
export interface ClaimHistory {
  /** Every record of every claim, by id. */
  readonly claims: Readonly<Record<string, readonly ClaimRecord[]>>;
  /** The ids of all the claims, for each release. */
  readonly lists: readonly (readonly string[])[];
}
