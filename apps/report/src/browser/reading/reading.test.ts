// Finding one's way: links, filters, Back and reloading.
import { beforeAll, expect, test } from "vitest";
import { describeInBrowser, press, shows } from "../../testing/browser.js";
import { check, claim, headlineClaims, run } from "../../testing/made-up.js";

const PHONE = { viewport: { width: 390, height: 750 } };
const REFUTED = ["conjecture-2", "erratum-odd-step"];

const shown = (page) => page.locator("#claims .claim:visible").evaluateAll((all) => all.map(({ id }) => id));

/** Waits until the element's top left is on the screen, below the menu. */
const inSight = (page, selector) =>
  expect
    .poll(
      () =>
        page.locator(selector).evaluate((element) => {
          const { top, left } = element.getBoundingClientRect();
          return top >= 30 && top < innerHeight && left >= 0 && left < innerWidth;
        }),
      { timeout: 30_000 },
    )
    .toBe(true);

describeInBrowser("reading the page", (site) => {
  let url: string;
  beforeAll(async () => {
    const fillers = Array.from({ length: 12 }, (_, i) =>
      claim(`step-${i}`, { where: "Step", title: "A filler", checks: [check({ smt: ["query.txt"] })] }),
    );
    url = await site.publish(run([...headlineClaims(), ...fillers], {}, { "query.txt": "(check-sat)" }));
  });

  test("a link opens a claim that the filter hides, and Back restores the filter and the map", async () => {
    const page = await site.open(url);
    await page.locator(".tally [data-show=refuted]").click();
    await page.locator(".findings a[href='#theorem-2']").click();
    await inSight(page, "#theorem-2 .evidence[open]");
    await page.goBack();
    expect(await shown(page)).toEqual(REFUTED);

    await page.getByRole("link", { name: "Map", exact: true }).click();
    await page.locator('.node[data-claim="theorem-2"]').hover();
    expect(await page.locator(".faded").count()).toBeGreaterThan(0);
    await page.locator('.node[data-claim="theorem-2"]').click();
    await inSight(page, "#theorem-2 .evidence[open]");
    await page.goBack();
    await inSight(page, "#map");
    expect(await page.locator(".faded").count()).toBe(0);
  });

  test("the search, the open claim and the place survive a visit to a file, and a reload", async () => {
    const page = await site.open(url);
    await page.getByLabel("Search the claims").fill("filler");
    await page.locator("#step-9 .evidence > summary").click();
    await page.locator("#step-9 a[href='query.txt']").first().click();
    await page.waitForURL(/query\.txt$/);
    for (const move of [() => page.goBack(), () => page.reload()]) {
      await move();
      await inSight(page, "#step-9 .evidence[open]");
      expect(await page.getByLabel("Search the claims").inputValue()).toBe("filler");
      expect(await shown(page)).toHaveLength(12);
    }
  });

  test("a claim opens its proof, and Back and a reload keep the folds, the place and the focus", async () => {
    const page = await site.open(`${url}#two-ended`);
    const focused = () => page.evaluate(() => document.activeElement.getAttribute("href"));
    await page.locator("#two-ended").getByRole("link", { name: "Read the proof" }).press("Enter");
    await inSight(page, "[id='proof:two-ended'][open] .katex >> nth=0");
    await page.locator("[id='proof:counting'] > summary").click();
    const link = page.locator("[id='proof:counting'] a[href='#proof:coq']");
    await link.click();
    await page.goBack();
    await expect.poll(focused, { timeout: 30_000 }).toBe("#proof:coq");
    await inSight(page, "[id='proof:counting'] a[href='#proof:coq']");
    await page.reload();
    await inSight(page, "[id='proof:counting'][open] a[href='#proof:coq']");
    expect(await page.locator(".written[open]").count()).toBe(2);
    await page.goBack();
    await expect.poll(focused, { timeout: 30_000 }).toBe("#proof:two-ended");
  });

  test("on a laptop, the first screen has every finding", async () => {
    const open = ["comment-1b", "comment-1b-narrow", "yao-hwang-conjecture"];
    const claims = [...headlineClaims(), ...open.map((id) => claim(id, { status: "tested" }))];
    const page = await site.open(await site.publish(run(claims)), { viewport: { width: 1280, height: 800 } });
    await shows(page, ".findings .upheld", /^What holds up The main theorem holds/);
    await shows(page, ".findings .false", /^What is false Conjecture 2.*wrong as printed/);
    await shows(page, ".findings .open", /^Still open Can any procedure beat pairs.* comment-1b$/);
    const tops = await page.locator(".findings h2").evaluateAll((all) => all.map((one) => one.offsetTop));
    expect(new Set(tops).size).toBe(1);
    const { y, height } = await page.locator(".findings").boundingBox();
    expect(y + height).toBeLessThan(720);
  });

  test("a link and a reload lead to the planner, though the explorer above it is filled late", async () => {
    const page = await site.open(`${url}#planner`, PHONE);
    for (const move of [() => {}, () => page.reload()]) {
      await move();
      await page.locator("#explorer-tool svg").first().waitFor();
      await inSight(page, "#planner");
    }
  });

  test("on a phone, a count leads to its claims, and so does that link", async () => {
    const page = await site.open(url, PHONE);
    await page.locator(".tally [data-show=refuted]").click();
    for (const opened of [page, await site.open(page.url(), PHONE)]) {
      await inSight(opened, "#conjecture-2");
      expect(await shown(opened)).toEqual(REFUTED);
    }
  });

  test("the search finds what a reader means", async () => {
    const page = await site.open(url);
    for (const [query, ids] of [
      ["Δ", ["lemma-1-ii"]],
      ["refuted", REFUTED],
      ["main theorem", ["theorem-2"]],
      ["lemma1", ["lemma-1-ii", "erratum-odd-step"]],
    ]) {
      await page.getByLabel("Search the claims").fill(query);
      expect(await shown(page)).toEqual(ids);
    }
  });

  test("the theme is kept", async () => {
    const page = await site.open(url, { colorScheme: "light" });
    await press(page, "Switch between light and dark");
    await page.reload();
    expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");
  });

  test("at 320 px each link of the menu is large enough to tap, and the map can be read", async () => {
    const page = await site.open(url, { viewport: { width: 320, height: 640 } });
    await press(page, "Sections");
    for (const item of await page.locator("nav :is(a, button)").all()) {
      const { x, width, height } = await item.boundingBox();
      expect(x + width).toBeLessThanOrEqual(320);
      expect(Math.min(width, height)).toBeGreaterThanOrEqual(44);
    }
    await page.getByRole("link", { name: "Map", exact: true }).click();
    expect(await page.locator(":popover-open").count()).toBe(0);
    expect((await page.locator(".graph .name").first().boundingBox()).height).toBeGreaterThanOrEqual(11);
  });

  test("Conjecture 2 leads to its winner, whose trees unfold with their roots in sight", async () => {
    const page = await site.open(url, PHONE);
    await page.getByRole("link", { name: /See the two-ended procedure win/ }).click();
    await inSight(page, "#explorer");
    await shows(page, "#explorer-verdict", "The two-ended procedure beats the GPTA on its best order");
    await press(page, "Unfold the whole trees");
    await inSight(page, "#gpta-side .test >> nth=0");
  });
});
