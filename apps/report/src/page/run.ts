import { paper as ourPaper } from "@gpta/claims/paper";
import type { Paper, Verification } from "@gpta/verify/replay";

/** What a page is made from: a run, and the paper that it checked. */
export interface Run extends Verification {
  readonly paper: Paper;
}

/** The paper on group testing, which has sections of its own. */
export function isOurs({ paper }: Run): boolean {
  return paper === (ourPaper as Paper);
}
