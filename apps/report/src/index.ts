import { paper as ourPaper } from "@gpta/claims/paper";
import type { Paper, Verification } from "@gpta/verify/replay";
import { badge } from "./badge.js";
import { PLAYGROUND, page } from "./page/document.js";
import { isOurs, runOf } from "./page/run.js";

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
  const files = new Map(run.coqSources);
  if (isOurs(run)) files.set(PLAYGROUND, await renderPlayground());
  return { html: page(run), badge: badge(verification.report), files };
}

/** The playground: one web page that reads, proves and refutes statements in the browser, with no network. */
export async function renderPlayground(): Promise<string> {
  // It holds the prover, which is too large to load for another paper's report.
  return (await import("./playground/page.js")).playground;
}
