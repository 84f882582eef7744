// The page of a real run.
import { existsSync } from "node:fs";
import { type Verification, verify } from "@gpta/claims";
import { beforeAll, expect, test } from "vitest";
import { describeInBrowser, press, shows } from "../testing/browser.js";
import { claim, headlineClaims, run } from "../testing/made-up.js";

describeInBrowser("the page of a real run", (site) => {
  let verification: Verification;
  let url: string;
  let certificates: { name: string; statement: string; proof: string }[];

  beforeAll(async () => {
    verification = await verify({ claims: ["eq-9", "eq-11", "step-1", "erratum-base-case", "conjecture-2"] });
    certificates = verification.report.claims.flatMap((claim) => claim.certificates);
    url = await site.publish(verification);
  });

  function withFiles(changes: Record<string, string>): Promise<string> {
    return site.publish({
      ...verification,
      files: new Map([...verification.files, ...Object.entries(changes)]),
    });
  }

  test("gives its verdicts with JavaScript off", async () => {
    const page = await site.open(url, { javaScriptEnabled: false });
    await shows(page, ".run-notice", "This run is partial.");
    await shows(page, ".findings", "Conjecture 2, which the paper leaves open, is false.");
    expect(await page.locator(".findings").innerText()).not.toContain("main theorem");
    for (const { id, status } of verification.report.claims) {
      await shows(page, `#${id} > header .status`, status);
      expect(await page.locator(`.node[data-claim="${id}"]`).textContent()).toContain(status);
    }
    await shows(page, "#conjecture-2 .example", "50725441401/7812500000");
    await shows(page, "#control-1 > header .status", "refuted");
    await page.locator("#eq-9 .evidence > summary").click();
    await shows(page, "#eq-9 .evidence", "npx gpta verify eq-9");
    expect(await page.locator("#eq-9 pre").first().innerText()).toBe(
      verification.files.get(certificates[0].statement).trimEnd(),
    );
    await page.locator("#eq-9 .generated > summary").click();
    await shows(page, "#eq-9 .generated .proof", "Goal eq-9");
    await shows(page, "#versions", `z3 ${verification.report.versions.z3}`);
    expect(await page.locator("#filters").isVisible()).toBe(false);
    expect(await page.locator(".katex-error").count()).toBe(0);
  });

  test("typesets a generated proof when it is opened, to its last fold", async () => {
    const page = await site.open(url);
    for (const summary of await page.locator("#eq-11 .generated summary").all()) await summary.click();
    await page.locator("#eq-11 .proof .katex").first().waitFor();
    await expect
      .poll(() => page.locator("#eq-11 :is(.tex, [data-stowed])").count(), { timeout: 60_000 })
      .toBe(0);
    expect(await page.locator(".katex-error").count()).toBe(0);
  });

  test("has no broken link, and a policy that forbids the network", async () => {
    const page = await site.open(url);
    const links = await page.locator("a[href]").evaluateAll((all) => all.map((a) => a.getAttribute("href")));
    const ids = await page.locator("[id]").evaluateAll((all) => all.map(({ id }) => `#${id}`));
    expect(new Set(ids).size).toBe(ids.length);
    expect(
      links
        .filter((link) => !(link.startsWith("#") ? ids.includes(link) : existsSync(new URL(link, url))))
        .sort(),
    ).toEqual(["#explorer?example=conjecture-2", "https://arxiv.org/abs/2506.15797v1"]);
    expect(links).toEqual(expect.arrayContaining([...verification.files.keys()]));
    const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
    expect(policy).toMatch(/^default-src 'none';/);
    expect(policy).not.toMatch(/connect-src|http|\*|'self'/);
  });

  test("filters and searches the claims, and a link shows a hidden one", async () => {
    const page = await site.open(url);
    const shown = () =>
      page.locator("#claims .claim:visible").evaluateAll((all) => all.map(({ id }) => id).sort());
    await page.locator(".tally [data-show=refuted]").click();
    expect(await shown()).toEqual(["conjecture-2", "erratum-base-case"]);
    await page.getByLabel("Search the claims").fill("Conjecture 2");
    expect(await shown()).toEqual(["conjecture-2"]);
    await page.getByRole("radio", { name: "proved" }).check();
    await shows(page, "#filters output", "Showing 0 of");
    await page.locator('.node[data-claim="eq-9"]').press("Enter");
    await shows(page, "#eq-9:target .evidence[open]", "Reproduce");
    await shows(await site.open(`${url}#step-1`), "#step-1 .evidence[open]", "Reproduce");
  });

  test("rechecks every certificate, and rejects one that the reader changes", async () => {
    const page = await site.open(url);
    const all = certificates.length;
    expect(all).toBeGreaterThan(1);
    await press(page, `Recheck ${all} certificates`);
    await shows(page, "#recheck-summary", `${all} of ${all} certificates accepted`);
    for (let i = 0; i < all; i++) {
      await page.getByLabel("The certificate to tamper with").selectOption(`${i}`);
      await press(page, "Change one number");
      await shows(page, "#tamper-result", /is now \d+\. rejected: \S/);
      await shows(page, "#recheck-summary", `1 of ${all} certificates rejected`);
      await shows(page, `#recheck tbody tr:nth-child(${i + 1})`, "edited rejected");
      await press(page, "Restore");
      await shows(page, "#recheck-summary", "accepted");
    }
    await page.locator("#tamper-proof").fill("{");
    await shows(page, "#recheck-summary", `${all - 1} of ${all} certificates checked`);
    await press(page, "Check this one");
    await shows(page, "#tamper-result", "rejected");
  });

  test("rejects a sound proof of another statement that was put in before rendering", async () => {
    const [first, second] = certificates;
    const text = (path: string) => verification.files.get(path);
    const page = await site.open(
      await withFiles({ [first.statement]: text(second.statement), [first.proof]: text(second.proof) }),
    );
    await press(page, /^Recheck \d+/);
    await shows(
      page,
      "#recheck-summary[aria-busy=false]",
      `1 of ${certificates.length} certificates rejected`,
    );
    await shows(page, "#recheck tbody tr:first-child", "rejected");
  });

  test("loads the run's counterexample into the explorer", async () => {
    const page = await site.open(url);
    await press(page, "The counterexample to Conjecture 2");
    await shows(
      page,
      "#explorer-verdict",
      "The two-ended procedure beats the GPTA on its best order by 0.000228",
    );
    await shows(page, "#gpta-side figcaption", /order 1, 6, 2, 5, 3, 4, 7 .* 25363610013\/3906250000/);
    await shows(page, "#rival-side figcaption", "50725441401/7812500000");
    expect(await page.locator(".parting").count()).toBeGreaterThan(0);
    await press(page, "Unfold the whole trees");
    expect(await page.locator("#rival-side .leaf").count()).toBe(128);
  });

  test("has two headlines, a link to what is false, and the navigation on a phone's first screen", async () => {
    const open = ["comment-1b-narrow", "yao-hwang-conjecture"].map((id) => claim(id, { status: "tested" }));
    const viewport = { width: 390, height: 750 };
    const page = await site.open(await site.publish(run([...headlineClaims(), ...open])), { viewport });
    await page.evaluate(() => document.fonts.ready.then(() => undefined));
    const headlines = await page.locator(".findings strong").all();
    expect(headlines).toHaveLength(5);
    const link = page.getByRole("link", { name: "What is false" });
    for (const shown of [...headlines.slice(0, 2), link, page.locator("#theme")]) {
      const { x, y, width, height } = await shown.boundingBox();
      expect(x + width).toBeLessThanOrEqual(viewport.width);
      expect(y + height).toBeLessThanOrEqual(viewport.height);
    }
  });

  test("fits a phone, has a dark theme, and prints light", async () => {
    const page = await site.open(url, { viewport: { width: 320, height: 640 }, colorScheme: "dark" });
    await press(page, /^Recheck \d+/);
    await press(page, "Use made-up samples");
    await shows(page, "#comparison", "12 samples");
    await page
      .locator("details")
      .evaluateAll((all) => all.map((details) => details.setAttribute("open", "")));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    const paper = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.documentElement).backgroundColor)));
    expect(await paper()).toBeLessThan(50);
    await page.emulateMedia({ media: "print" });
    expect(await paper()).toBe(255);
    expect(await page.locator("button:visible").count()).toBe(0);
    await page.emulateMedia({ media: "screen" });
    await press(page, "Switch between light and dark");
    expect(await paper()).toBeGreaterThan(240);
  });
});
