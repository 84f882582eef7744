// Opens rendered pages from disk in a real browser, and holds each to no console error and no request.
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Paper, Verification } from "@gpta/verify";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { hasProgram } from "../../../../test/programs.js";
import { launchChromium } from "../../scripts/chromium.js";
import { renderReport } from "../index.js";

/** A guard against hangs, in milliseconds, with room for a loaded machine. */
const PATIENCE: number = 60_000;

export interface Site {
  /** Writes the page and its files into a folder, and gives the page's URL. */
  publish(verification: Verification, paper?: Paper): Promise<string>;
  /** Opens a page in a fresh profile. */
  open(url: string, options?: BrowserContextOptions): Promise<Page>;
}

/** Waits until the element's text, with blanks collapsed, matches. */
export function shows(page: Page, selector: string, text: string | RegExp): Promise<void> {
  const read = async () => (await page.locator(selector).allInnerTexts()).join(" ").replace(/\s+/g, " ");
  return expect.poll(read, { timeout: PATIENCE }).toMatch(text);
}

export function press(page: Page, name: string | RegExp): Promise<void> {
  return page.getByRole("button", { name, exact: true }).click();
}

/** Writes the page and its files into a new folder inside this one, and gives the page's URL. */
export async function publishIn(folder: string, verification: Verification, paper?: Paper): Promise<string> {
  const out = await mkdtemp(join(folder, "run-"));
  const { html, files } = await renderReport(verification, paper);
  const others = { "index.html": html, "report.json": JSON.stringify(verification.report) };
  for (const [path, text] of [...files, ...verification.files, ...Object.entries(others)]) {
    await mkdir(dirname(join(out, path)), { recursive: true });
    await writeFile(join(out, path), text);
  }
  return pathToFileURL(join(out, "index.html")).href;
}

/** Like `describe`. Without Chromium the tests are left out. */
export function describeInBrowser(title: string, tests: (site: Site) => void): void {
  describe.skipIf(!hasProgram("chromium"))(`${title}, in a browser`, () => {
    let browser: Browser | undefined;
    let folder: string;
    const complaints: string[] = [];

    beforeAll(async () => {
      folder = await mkdtemp(join(tmpdir(), "gpta réport "));
      browser = await launchChromium();
    });
    afterEach(async () => {
      await Promise.all(browser!.contexts().map((context) => context.close()));
      expect(complaints.splice(0)).toEqual([]);
    });
    afterAll(async () => {
      await browser?.close();
      await rm(folder, { recursive: true, force: true });
    });

    tests({
      publish: (verification, paper) => publishIn(folder, verification, paper),
      async open(url, options) {
        const context = await browser!.newContext(options);
        context.setDefaultTimeout(PATIENCE);
        context.on("console", (message) => complaints.push(`console: ${message.text()}`));
        context.on("weberror", (error) => complaints.push(`error: ${error.error()}`));
        context.on("request", (request) => {
          const isClicked = request.isNavigationRequest() && request.url().startsWith("file:");
          const own = isClicked || /^(blob|data):/.test(request.url());
          if (!own) complaints.push(`request: ${request.url()}`);
        });
        const page = await context.newPage();
        await page.goto(url);
        return page;
      },
    });
  });
}
