import { paper as ourPaper } from "@gpta/claims/paper";
import type { Paper, Verification } from "@gpta/verify/replay";
import { badge } from "./badge.js";
import { page } from "./page/document.js";

/**
 * The web page and the SVG badge for one run of `verify` or, with its paper, of `verifyPaper`.
 * The page is a single file that needs no network.
 * It links to the run's files by their relative paths, so write it into the folder that holds them.
 */
export async function renderReport(
  verification: Verification,
  paper: Paper = ourPaper,
): Promise<{ html: string; badge: string }> {
  return { html: await page({ ...verification, paper }), badge: badge(verification.report) };
}
