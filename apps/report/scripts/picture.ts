// Retakes docs/report.png, the README's picture, from the report of a full run.
// After `npm start`: npx tsx apps/report/scripts/picture.ts out
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Report } from "@gpta/claims";
import type { Browser } from "playwright-core";
import { launchChromium } from "./chromium.js";

const MOST_BYTES: number = 300_000;

const folder: string = process.argv[2] ?? "out";
const report: Report = JSON.parse(await readFile(join(folder, "report.json"), "utf8"));
if (!report.ok || report.notRun.length > 0) {
  throw new Error(`${folder} holds a failed or partial run. Run npm start, and try again.`);
}

const browser: Browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 900, height: 900 }, deviceScaleFactor: 1.25 });
  await page.goto(pathToFileURL(join(folder, "index.html")).href);
  await page.evaluate("document.fonts.ready");
  const picture = await page.screenshot();
  if (picture.length > MOST_BYTES)
    throw new Error(`The picture has ${picture.length} bytes, over ${MOST_BYTES}.`);
  await writeFile(new URL("../../../docs/report.png", import.meta.url), picture);
} finally {
  await browser.close();
}
