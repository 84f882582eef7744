// The page of the example of a user's own paper.
import { readFileSync } from "node:fs";
import { verifyPaper } from "@gpta/verify";
import { paperFromFile } from "@gpta/verify/paper-file";
import { expect, test } from "vitest";
import { describeInBrowser, press, shows } from "../testing/browser.js";

const EXAMPLE = new URL("../../../../examples/pooling-paper.txt", import.meta.url);

describeInBrowser("the page of a user's paper", (site) => {
  test("typesets her claims, maps them, works a counterexample through, and rechecks", async () => {
    const paper = paperFromFile(readFileSync(EXAMPLE), { name: "pooling-paper.txt" });
    const verification = await verifyPaper(paper, { claims: ["no-pairs", "always-three", "closed-form"] });
    const page = await site.open(await site.publish(verification, paper), {
      viewport: { width: 390, height: 750 },
    });

    await shows(page, "h1", "Notes on Dorfman's procedure");
    expect(await page.locator("#no-pairs .statement .katex").count()).toBeGreaterThan(0);
    expect(await page.locator(".katex-error, #explorer, #planner").count()).toBe(0);
    expect(await page.locator(".edge[data-to=no-pairs]").count()).toBe(2);
    await shows(page, "#always-three .example", /Counterexample\. p = \S+/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

    await press(page, "Recheck 4 certificates");
    await shows(page, "#recheck-summary", "4 of 4 certificates accepted");
    await page.getByLabel("The certificate to tamper with").selectOption({ index: 3 });
    await press(page, "Change one number");
    await shows(page, "#tamper-result", "rejected");
    await press(page, "Restore");
    const statement = page.locator("#tamper-statement");
    await statement.fill((await statement.inputValue()).replace(/^show /m, "assume p > 2\nshow "));
    await press(page, "Check this one");
    await shows(page, "#tamper-result", "rejected");
  });
});
