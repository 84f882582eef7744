import { type VerifyOptions, verifyPaper } from "@gpta/verify";
import { paper } from "./paper.js";
import type { Verification } from "./report.js";

export { paper } from "./paper.js";
export type { ClaimResult, ControlResult, Example, Report, Verification } from "./report.js";
export { type SearchOptions, type SearchResult, search } from "./search/search.js";

/** Checks the paper's claims and their controls. Every status in the report comes from this run. */
export function verify(options: VerifyOptions = {}): Promise<Verification> {
  return verifyPaper(paper, options);
}
