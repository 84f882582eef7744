import { beforeAll, expect, test } from "vitest";
import { describeInBrowser, press, shows } from "../../testing/browser.js";
import { claim, run } from "../../testing/made-up.js";

describeInBrowser("the explorer", (site) => {
  let url: string;
  beforeAll(async () => {
    url = await site.publish(run([claim("eq-9")]));
  });

  test("draws the GPTA's tree, cost and distribution", async () => {
    const page = await site.open(url);
    await shows(page, "#explorer-verdict", /costs exactly what .* Every unit is in the range/);
    await shows(page, "#explorer-all", /below 0\.31, it is open/);
    await shows(page, "#gpta-side .cost", "2.801360 tests, exactly 35017/12500");
    const tests = await page.locator("#gpta-side .test").allTextContents();
    expect(tests.map((text) => text.trim())).toEqual(["1, 2", "3", "1", "3", "2, 3", "2", "3"]);
    // Each of the 8 outcomes ends in a leaf of its own.
    expect(new Set(await page.locator("#gpta-side .leaf").allTextContents()).size).toBe(8);
    const bars = await page.locator("#distribution rect.gpta title").allTextContents();
    expect(bars).toEqual(["2 tests: 0.4690", "3 tests: 0.3596", "4 tests: 0.0724", "5 tests: 0.0990"]);
    // This run refuted no conjecture, so there is nothing to load.
    await shows(page, "#explorer-tool", "This run has no counterexample to Conjecture 2.");
  });

  test("plots a gap that is zero in the range and nowhere else", async () => {
    const page = await site.open(url);
    const path = await page.locator("#excess .curve").getAttribute("d");
    const points = path
      .slice(1)
      .split("L")
      .map((point) => point.split(",").map(Number));
    const band = page.locator("#excess .band");
    const [left, width] = [Number(await band.getAttribute("x")), Number(await band.getAttribute("width"))];
    const zero = Math.max(...points.map(([, y]) => y));
    for (const [x, y] of points) expect(y === zero).toBe(x > left - 0.01 && x < left + width + 0.01);
    expect(points[0][1]).toBeLessThan(zero);
    expect(points.at(-1)[1]).toBeLessThan(zero);
  });

  test("follows typing and sliding, and explains bad input", async () => {
    const page = await site.open(url);
    const list = page.getByLabel("Probabilities");
    await list.fill("39%, 0.39");
    await shows(page, "#explorer-verdict", "beats the GPTA by 0.0179 tests. 2 of 2 outside");
    await shows(page, "#rival-side .cost", "exactly 2");
    expect(await page.locator("#explorer-all").count()).toBe(0);
    await list.fill("0.31, 0.38");
    await shows(page, "#explorer-all", "no procedure at all beats");

    await page.getByLabel("The probability of unit 1").fill("0.3");
    await page.getByLabel("The probability of unit 2").fill("0.345");
    await page.getByLabel("The probability of unit 2").press("ArrowRight");
    await shows(page, "#gpta-side .cost", "exactly 369/200");
    expect(await list.inputValue()).toBe("0.3, 0.35");
    await press(page, "Add a unit");
    await shows(page, "#gpta-side figcaption", "order 1, 2, 3");

    await list.fill("0.3, <img src=x>");
    await shows(page, "#explorer .problem", /item 2.*<img/);
    await list.fill("0.1 ".repeat(9));
    await shows(page, "#explorer .problem", "up to 8 units, and there are 9");
    await list.fill("1/3");
    await shows(page, "#gpta-side .cost", /exactly 1$/);
    expect(await page.locator("#explorer .problem, img").count()).toBe(0);
  });

  test("stays calm while a number is typed, however slowly", async () => {
    const page = await site.open(url);
    await shows(page, "#gpta-side figcaption", "order 1, 2, 3");
    await page.clock.install();
    const list = page.getByLabel("Probabilities");
    await list.press("End");
    for (const key of ", 0.") {
      await list.press(key);
      await page.clock.runFor(5000);
      expect(await page.locator("#explorer .problem, .answer[aria-busy=true]").count()).toBe(0);
      expect(await page.locator(".sliders input").count()).toBe(3);
    }
    await list.pressSequentially("38");
    await page.clock.runFor(5000);
    await shows(page, ".sliders", "0.38");
  });

  test("folds a tree by keyboard", async () => {
    const page = await site.open(url);
    const root = page.locator("#gpta-side .test").first();
    await root.press("Enter");
    expect(await page.locator("#gpta-side .test").count()).toBe(1);
    await page.keyboard.press("Space");
    expect(await page.locator("#gpta-side .test").count()).toBe(7);
  });
});
