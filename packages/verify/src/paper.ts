// What the runner and the page need to know of a paper. Nothing here is a verdict.
import type { CoqGoal, CoqProject } from "@gpta/coq";
import type { Check, StoredCertificate } from "./checks/check.js";
import type { ClaimHistory } from "./history.js";
import type { ClaimResult, Example, Status } from "./report.js";

/** A modelling step that is argued in prose, and the check that backs it. */
export interface Assumption<E extends Example = Example> {
  readonly text: string;
  readonly backing: Check<E>;
}

/** A change that makes a claim false. A checker that cannot fail is worth nothing, so it must come out refuted. */
export interface Control<E extends Example = Example> {
  readonly change: string;
  /** The claim's own checks, on the changed claim. */
  checks(): readonly Check<E>[];
}

/** A claim and how to check it. `expected` is only what the run is compared with. */
export interface Claim<E extends Example = Example> {
  /** Letters, digits, `-` and `_`. It names the claim's files. */
  readonly id: string;
  readonly title: string;
  readonly where: string;
  /** In words, with TeX between dollar signs. */
  readonly statement: string;
  /** In a run without Coq. */
  readonly expected: Exclude<Status, "unknown">;
  /** The claims that its proof uses. */
  readonly dependsOn?: readonly string[];
  readonly assumes?: readonly Assumption<E>[];
  /** The first gives the status. The others are independent: they cannot raise it, but each must pass. */
  checks(): readonly Check<E>[];
  readonly controls?: readonly Control<E>[];
}

/** A headline result, worded from the statuses of one run. */
export interface Finding {
  readonly status: Status;
  readonly headline: string;
  /** With TeX between dollar signs. */
  readonly detail: string;
  /** The ids of the claims that it rests on. */
  readonly claims: readonly string[];
  /** Set if the headline is a question that stays open. */
  readonly isOpen?: boolean;
}

/** One variable of a point, or one list of them. */
export interface Coordinate {
  readonly name: string;
  readonly values: readonly string[];
}

/** What Coq must accept for one claim. */
export interface CoqGoals {
  /** Together they state the claim. */
  readonly stating: readonly CoqGoal[];
  /** More that must be accepted, such as that the claim's hypotheses can hold. */
  readonly supporting?: readonly CoqGoal[];
  /** In the order of the claim's controls. Each states that the changed claim is false. */
  readonly controls?: readonly (CoqGoal | undefined)[];
}

/** Coq sources, and the goals of each claim that they prove, by id. */
export interface CoqPlan {
  readonly project: CoqProject;
  readonly goals: ReadonlyMap<string, CoqGoals>;
}

/** How a paper's claims get to Coq. */
export interface CoqRoute {
  /** The claim's theorem, if its proof is written in advance. */
  writtenProof?(id: string): CoqGoal | undefined;
  /** A plan for these claims. It may be made from the certificates that the run's checks give. */
  plan(
    ids: readonly string[],
    certificatesOf: (id: string) => Promise<readonly StoredCertificate[]>,
  ): Promise<CoqPlan>;
  /** The source of the latest plan that proves this claim, where each claim has its own. */
  fileOf?(id: string): string | undefined;
  /** The definitions that a statement uses, as written. Where each claim has its own, `id` says whose. */
  definitionsFor(statement: string, id?: string): readonly string[];
}

/** A paper, as one value. `E` is the form of its counterexamples and witnesses. */
export interface Paper<E extends Example = Example> {
  readonly title: string;
  readonly authors: readonly string[];
  /** Which text of the paper this is about, such as `"arXiv:2506.15797v1"`. */
  readonly version: string;
  /** With TeX between dollar signs, as in the glossary. */
  readonly abstract?: string;
  readonly link?: string;
  readonly glossary: readonly { readonly term: string; readonly text: string }[];
  /** In the order of the report. A claim comes after those that it depends on. */
  readonly claims: readonly Claim<E>[];
  /** The file that it was read from, of which a report keeps a copy. */
  readonly source?: string;
  /** Where that file was read as an earlier release read it, and is in doubt today. */
  readonly notes?: readonly string[];
  /** The certificate to try for the statement of this name. It is not trusted: the kernel checks it. */
  certificateFor?(name: string): unknown;
  /** What a stored report may say of each claim. By default, just what the claims say now. */
  history?(): ClaimHistory;
  /** The headline results, from the claims that a run has established one way or the other. */
  findings?(established: readonly ClaimResult<E>[]): Finding[];
  /** An example's point, unless that is in its `values`. */
  pointOf?(example: E): Coordinate[];
  /** The prose that argues for the assumption with this text, with TeX between dollar signs. */
  argumentFor?(assumption: string): string | undefined;
  readonly coq?: CoqRoute;
}

/** The point of one of the paper's counterexamples or witnesses. */
export function coordinatesOf<E extends Example>(paper: Paper<E>, example: E): Coordinate[] {
  if (paper.pointOf) return paper.pointOf(example);
  return Object.entries(example.values ?? {}).map(([name, value]) => ({ name, values: [value] }));
}
