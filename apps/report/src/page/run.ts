import { paper as ourPaper } from "@gpta/claims/paper";
import type { Paper, Verification } from "@gpta/verify/replay";

/** What a page is made from: a run, and the paper that it checked. */
export interface Run extends Verification {
  readonly paper: Paper;
  /** The Coq sources that are written in advance, by their paths beside the page, if a claim of the run needs them. */
  readonly coqSources: ReadonlyMap<string, string>;
  /** The path of the source that declares each of their names. */
  readonly coqNames: ReadonlyMap<string, string>;
}

const DECLARATION: RegExp = /^(?:Theorem|Lemma|Corollary|Definition|Fixpoint|Inductive|Record|Ltac) (\w+)/gm;

/** The paper on group testing, which has sections of its own. */
export function isOurs({ paper }: Pick<Run, "paper">): boolean {
  return paper === (ourPaper as Paper);
}

export async function runOf(verification: Verification, paper: Paper): Promise<Run> {
  const { claims } = verification.report;
  const hasTheorems = isOurs({ paper }) && claims.some(({ id }) => paper.coq!.writtenProof!(id));
  const sources = hasTheorems ? (await paper.coq!.plan([], async () => [])).project.sources : [];
  // The folder coq is for sources that the run has checked.
  const folder = claims.some(({ coq }) => coq) ? "coq" : "coq-not-run";
  const coqSources = new Map(sources.map(({ path, text }) => [`${folder}/${path}`, text]));
  const names = [...coqSources].flatMap(([path, text]) =>
    Array.from(text.matchAll(DECLARATION), ([, name]) => [name!, path] as const),
  );
  return { ...verification, paper, coqSources, coqNames: new Map(names) };
}
