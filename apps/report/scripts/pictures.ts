// Retakes the README's pictures, docs/report.png and docs/playground.png, from the folder of a full run.
// After `npm start`: npx tsx apps/report/scripts/pictures.ts out
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Report } from "@gpta/claims";
import type { Browser, Page } from "playwright-core";
import { launchChromium } from "./chromium.js";

const MOST_BYTES: number = 250_000;

const folder: string = process.argv[2] ?? "out";
const report: Report = JSON.parse(await readFile(join(folder, "report.json"), "utf8"));
if (!report.ok || report.notRun.length > 0) {
  throw new Error(`${folder} holds a failed or partial run. Run npm start, and try again.`);
}

async function save(page: Page, name: string): Promise<void> {
  await page.evaluate("document.fonts.ready");
  const picture = await page.screenshot();
  if (picture.length > MOST_BYTES)
    throw new Error(`${name} has ${picture.length} bytes, over ${MOST_BYTES}.`);
  await writeFile(new URL(`../../../docs/${name}`, import.meta.url), picture);
}

const browser: Browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 700 } });
  await page.goto(pathToFileURL(join(folder, "index.html")).href);
  await save(page, "report.png");

  await page.getByRole("link", { name: "Playground" }).click();
  await page.setViewportSize({ width: 1280, height: 760 });
  await page.getByRole("link", { name: "Bernoulli" }).click();
  for (const part of ["[data-status=proved] .plot", ".proof .katex"])
    await page.locator(part).first().waitFor({ timeout: 120_000 });
  await save(page, "playground.png");
} finally {
  await browser.close();
}
