// The page in a second browser. Playwright drives only its own build of Firefox, so Puppeteer drives Debian's.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { verify } from "@gpta/claims";
import { launch } from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { findProgram, hasProgram } from "../../../../test/programs.js";
import { EXAMPLES } from "../playground/examples.js";
import { linkTo } from "../playground/link.js";
import { publishIn } from "../testing/browser.js";

test.skipIf(!hasProgram("firefox"))(
  "Firefox shows the verdict, rechecks, records a round, and proves",
  async () => {
    const folder = await mkdtemp(join(tmpdir(), "gpta réport "));
    onTestFinished(() => rm(folder, { recursive: true, force: true }));
    const url = await publishIn(folder, await verify({ claims: ["eq-9", "erratum-base-case"] }));
    const browser = await launch({
      browser: "firefox",
      executablePath: findProgram("firefox"),
      timeout: 120_000,
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    const textOf = (selector) => page.$eval(selector, (element) => element.textContent.replace(/\s+/g, " "));
    const shows = (selector, text) => expect.poll(() => textOf(selector), { timeout: 60_000 }).toMatch(text);
    const press = (selector) => page.locator(selector).click();

    await page.goto(url);
    await shows(".tally", /1 proved.*1 refuted/);
    await press(".tally [data-show=refuted]");
    await shows("#filters output", "Showing 1 of 2 claims.");
    await press(".node[data-claim=eq-9]");
    await shows("#eq-9 .evidence[open]", "npx gpta verify eq-9");

    await press("#recheck .primary");
    await shows("#recheck-summary", "1 of 1 certificate accepted");
    await press("button::-p-text(Change one number)");
    await shows("#tamper-result", "rejected");

    await page.locator("#samples").fill("A,0.02\nB,0.02\nC,0.02\nD,0.02");
    await press("button::-p-text(Compare the procedures)");
    await press("button[aria-label='Start dorfman']");
    await shows("#due", "1 test to make now.");
    await press("button::-p-text(Mark the rest negative)");
    await press("#round .primary");
    await shows("#due", "Done after 1 test. Positive: 0 of 4 samples.");

    await page.goto(new URL(`playground.html${linkTo(EXAMPLES.Bernoulli)}`, url).href);
    await shows("#summary", "1 proved");
    await page.waitForSelector(".proof .katex");
    expect(errors).toEqual([]);
  },
);
