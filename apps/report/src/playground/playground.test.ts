// The playground, as the command writes it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { gpta, scratchFolder } from "../../../cli/src/testing/gpta.js";
import { describeInBrowser, press, shows } from "../testing/browser.js";
import { linkTo } from "./link.js";

const folder = scratchFolder();
const url = pathToFileURL(join(folder, "playground.html")).href;
const run = (...args) => gpta(args, { cwd: folder });

beforeAll(() => expect(run("playground", "--out", "playground.html").status).toBe(0));

test("the command replaces its own page, and no other", () => {
  writeFileSync(join(folder, "mine.html"), "<p>Mine</p>");
  expect(["playground.html", "mine.html"].map((out) => run("playground", "--out", out).status)).toEqual([
    0, 2,
  ]);
});

const editor = (page) => page.getByRole("textbox", { name: "The problem" });

async function save(page, buttons) {
  for (const name of buttons) {
    const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
    await file.saveAs(join(folder, file.suggestedFilename()));
  }
}

describeInBrowser("the playground", (site) => {
  test("underlines an error, proves by keyboard, and gives files that the command accepts", async () => {
    const page = await site.open(url);
    await page.keyboard.press("Control+a");
    await page.keyboard.insertText("assume x > 0\nshow 2 + foo(x) > 1");
    await shows(page, ".cm-lintRange-error", /^foo$/);
    await shows(page, "#refusal", "Line 2, column 10");
    await editor(page).fill(`show ${"(".repeat(400)}x${")".repeat(400)} > 0`);
    await shows(page, "#refusal", /nested too deeply|nesting is deeper/);
    await editor(page).fill("assume x >= -1\nshow for all n: (1 + x)^n >= 1 + n x");
    await page.keyboard.press("Control+Enter");
    await shows(page, "#summary", "1 proved");
    for (const part of ["#reading .katex", ".plot circle", ".proof .katex"])
      await page.locator(part).first().waitFor();
    expect(await page.locator(".cm-lintRange-error, .problem").count()).toBe(0);

    await save(page, ["Problem", "Certificate", "Coq", "LaTeX"]);
    expect(run("check", "problem.txt", "proof.json").status).toBe(0);
    for (const [to, file] of Object.entries({ coq: "Proof.v", latex: "proof.tex" })) {
      const unsigned = run("export", "problem.txt", "proof.json", "--to", to).stdout.replace(
        /.*checksum.*\n/,
        "",
      );
      expect(readFileSync(join(folder, file), "utf8").trim()).toBe(unsigned.trim());
    }

    await editor(page).press("1");
    expect(await page.locator(".goal, .downloads").count()).toBe(0);
  });

  test("on a phone, stops at once, keeps the verdicts so far, and can prove again", async () => {
    const hard = "show for all n >= 1: sum(k = 1..n, 1/k^3) < 1.2020569032";
    const page = await site.open(url + linkTo(`show x^2 >= x\n${hard}`), {
      viewport: { width: 320, height: 640 },
      colorScheme: "dark",
    });
    await page.locator("[data-status=refuted] + .goal").waitFor();
    await page.keyboard.press("Escape");
    expect(await page.locator("#summary").innerText()).toBe("Stopped.");
    await shows(page, ".goal", /refuted x = .*no verdict/);
    await page.locator("path.counterexample").waitFor({ state: "attached" });
    await page.getByRole("link", { name: "A near miss" }).click();
    await shows(page, "#summary", "1 proved and 1 refuted");
    await shows(page, "[aria-current=true]", /^A near miss$/);
    await save(page, ["Problem", "Certificate"]);
    expect(run("check", "problem.txt", "proof.json").status).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });

  test("keeps her own text and a link's apart, through reloads, and shows a link's as text", async () => {
    const page = await site.open(url);
    await editor(page).fill("show y^2 >= 0");
    expect(await page.evaluate(() => localStorage.getItem("gpta-playground-1"))).toBe("show y^2 >= 0");
    const markup = "<img src=x>";
    await page.goto(url + linkTo(`show ${markup}`));
    await shows(page, ".cm-content", markup);
    await shows(page, "#summary", "See the error on line 1");
    await editor(page).fill(`gpta-statement 2\ngoal ${markup}\nshow z^2 >= 0`);
    await editor(page).pressSequentially(" - 1");
    await page.reload();
    await shows(page, ".cm-content", "z^2 >= 0 - 1");
    await shows(page, ".goal", `${markup} proved`);
    await shows(page, ".proof", markup);
    expect(await page.locator("img").count()).toBe(0);
    await press(page, "Copy link");
    expect(await page.locator(".shared input").inputValue()).toBe(page.url());
    await page.getByRole("link", { name: "Back to your own" }).click();
    await shows(page, ".cm-content", /^show y\^2 >= 0$/);
    await page.reload();
    await shows(page, ".cm-content", /^show y\^2 >= 0$/);
  });
});
