// Opens rendered pages from disk in a real browser, and holds each to no console error and no request.
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Verification } from "@gpta/claims";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { findChromium, launchChromium, NO_BROWSER } from "../../scripts/chromium.js";
import { renderReport } from "../index.js";

/** A guard against hangs, in milliseconds, with room for a loaded machine. */
const PATIENCE: number = 60_000;

export interface Site {
  /** Writes the page and its files into a folder, and gives the page's URL. */
  publish(verification: Verification): Promise<string>;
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

/** Like `describe`. Without a browser the tests are skipped, or fail if `GPTA_REQUIRE_BROWSER` is 1. */
export function describeInBrowser(title: string, tests: (site: Site) => void): void {
  const skip = !findChromium() && process.env.GPTA_REQUIRE_BROWSER !== "1";
  if (skip) process.stderr.write(`Left out the browser tests of ${title}. ${NO_BROWSER}\n`);
  describe.skipIf(skip)(`${title}, in a browser`, () => {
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
      async publish(verification) {
        const out = await mkdtemp(join(folder, "run-"));
        const { html } = await renderReport(verification);
        const others = { "index.html": html, "report.json": JSON.stringify(verification.report) };
        for (const [path, text] of [...verification.files, ...Object.entries(others)]) {
          await mkdir(dirname(join(out, path)), { recursive: true });
          await writeFile(join(out, path), text);
        }
        return pathToFileURL(join(out, "index.html")).href;
      },
      async open(url, options) {
        const context = await browser!.newContext(options);
        context.setDefaultTimeout(PATIENCE);
        context.on("console", (message) => complaints.push(`console: ${message.text()}`));
        context.on("weberror", (error) => complaints.push(`error: ${error.error()}`));
        context.on("request", (request) => {
          const own =
            request.url().split("#")[0] === url.split("#")[0] || /^(blob|data):/.test(request.url());
          if (!own) complaints.push(`request: ${request.url()}`);
        });
        const page = await context.newPage();
        await page.goto(url);
        return page;
      },
    });
  });
}
