import { paper as ourPaper } from "@gpta/claims/paper";
import type { Paper, Verification } from "@gpta/verify/replay";
import { badge } from "./badge.js";
import { page } from "./page/document.js";
import { runOf } from "./page/run.js";

/**
 * The web page and the SVG badge for one run of `verify` or, with its paper, of `verifyPaper`.
 * The page is a single file that needs no network. It links by relative paths to the run's files and to these further
 * `files`, so write it into the folder that holds them all.
 */
export async function renderReport(
  verification: Verification,
  paper: Paper = ourPaper,
): Promise<{ html: string; badge: string; files: ReadonlyMap<string, string> }> {
  const run = await runOf(verification, paper);
  return { html: page(run), badge: badge(verification.report), files: run.coqSources };
}
