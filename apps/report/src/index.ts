import type { Verification } from "@gpta/claims";
import { badge } from "./badge.js";
import { page } from "./page/document.js";

/**
 * The web page and the SVG badge for one run of `verify`. The page is a single file that needs no network.
 * It links to the run's files by their relative paths, so write it into the folder that holds them.
 */
export async function renderReport(verification: Verification): Promise<{ html: string; badge: string }> {
  return { html: await page(verification), badge: badge(verification.report) };
}
