import { readFile } from "node:fs/promises";
import { plan } from "@gpta/core";
import { readUnits, worksheet } from "@gpta/units";
import { beforeAll, expect, test } from "vitest";
import { describeInBrowser, press, shows } from "../../testing/browser.js";
import { claim, run } from "../../testing/made-up.js";

const FIVE = "sample,risk\n007,0.05\n<img src=x>,10%\n=1+1,0.15\nD,0.2\nE,1/4\n";
const stored = JSON.parse(
  await readFile(new URL("../../../fixtures/planner-v1.json", import.meta.url), "utf8"),
);

async function compare(page, text) {
  await page.locator("#samples").fill(text);
  await press(page, "Compare the procedures");
}

function ready(page) {
  return page.getByRole("button", { name: "Compare the procedures", disabled: false }).waitFor();
}

function drop(page, name, text, times = 1) {
  return page.locator("#planner-tool").evaluate(
    (target, [name, text, times]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text.repeat(times)], name));
      target.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
    },
    [name, text, times],
  );
}

/** Puts a session into the browser's store, as an earlier visit would have, and reloads. */
async function visitedWith(page, session) {
  await ready(page);
  await page.evaluate(async (value) => {
    const opening = indexedDB.open("gpta");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const writing = opening.result.transaction("planner", "readwrite");
    writing.objectStore("planner").put(value, "session");
    await new Promise((resolve) => writing.addEventListener("complete", resolve));
  }, session);
  await page.reload();
}

describeInBrowser("the planner", (site) => {
  let url: string;
  beforeAll(async () => {
    url = await site.publish(run([claim("eq-9")]));
  });

  test("goes through a whole run, with an undo, a reload and the worksheet", async () => {
    const page = await site.open(url);
    await compare(page, FIVE);
    await shows(page, "#comparison", /5 samples.* nested 2\.97 41%.* dorfman 3\.62 .* individual 5\.00 0%/);
    await press(page, "Start ordered-nested");
    await shows(page, "#due", "Test 1.");
    await press(page, "Negative");
    await shows(page, "#due", "Done after 1 test. Defective: 0 of 5");
    await press(page, "Undo");

    const units = await readUnits(FIVE);
    const planned = plan("ordered-nested", units.p);
    const twin = planned.start();
    const defective = ["<img src=x>", "E"];
    for (let pool = twin.next(); pool; pool = twin.next()) {
      if (twin.testsDone === 2) await page.reload();
      await shows(page, "#due", `Test ${twin.testsDone + 1}.`);
      const shown = await page.locator("#due li").allTextContents();
      expect(shown).toEqual(pool.map((unit) => units.ids[unit]));
      const positive = shown.some((id) => defective.includes(id));
      await press(page, positive ? "Positive" : "Negative");
      twin.record(positive);
      await shows(page, "#results summary", `${twin.testsDone} result`);
    }
    await shows(page, "#due", `Done after ${twin.testsDone} tests. Defective: 2 of 5 samples.`);
    expect(await page.locator("#defective-samples li").allTextContents()).toEqual(defective);
    expect(await page.locator("#good-samples li").allTextContents()).toEqual(["007", "=1+1", "D"]);
    expect(await page.locator("img").count()).toBe(0);

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      press(page, "Download the worksheet"),
    ]);
    expect(await readFile(await download.path(), "utf8")).toBe(worksheet(units, planned, twin));

    page.once("dialog", (dialog) => dialog.dismiss());
    await press(page, "End this run");
    await shows(page, "#due", "Done");
    page.once("dialog", (dialog) => dialog.accept());
    await press(page, "End this run");
    expect(await page.locator("#samples").inputValue()).toBe(FIVE);
    await page.reload();
    await ready(page);
    expect(await page.locator("#samples").inputValue()).toBe("");
  });

  test("explains bad input, keeps it, and takes the option that settles a doubt", async () => {
    const page = await site.open(url);
    await compare(page, "id,risk\nA,0.1\nB,5\n");
    await shows(page, "#planner .problem", /row 3.*5%/);
    expect(await page.locator("#samples").inputValue()).toContain("B,5");
    await compare(page, "");
    await shows(page, "#planner .problem", "Your list");
    await compare(page, "id,x,y\nA,0.1,0.5\nB,0.2,0.5\n");
    await shows(page, "#planner .problem", "could each hold the risks");
    await page.getByLabel("Risk column").fill("y");
    await page.getByLabel("Largest pool").fill("two");
    await press(page, "Compare the procedures");
    await shows(page, "#planner .problem", "Give a whole number");
    await page.getByLabel("Largest pool").fill("1");
    await press(page, "Compare the procedures");
    await shows(page, "#comparison", /entropy bound 2\.00.*did not fit/);
    // A comparison never stays beside input that it was not made from.
    await page.getByLabel("Risk column").fill("x");
    expect(await page.locator("#comparison").count()).toBe(0);
  });

  test("refuses a result that cannot happen, and keeps the run", async () => {
    const page = await site.open(url);
    await compare(page, "0.01\n0.02\n");
    await press(page, "Start dorfman");
    for (const result of ["Positive", "Negative", "Negative"]) await press(page, result);
    await shows(page, "#planner .problem", "cannot be negative");
    await press(page, "Positive");
    await shows(page, "#due", "Done after 3 tests.");
  });

  test("reads a dropped file and a chosen one, but not in the middle of a run", async () => {
    const page = await site.open(url);
    await ready(page);
    await drop(page, "<b>.csv", FIVE);
    await shows(page, "#planner-tool", /<b>\.csv.*5 samples/);
    const buffer = Buffer.from("\ufeffProbe;Risiko\r\nMüller;0,3\r\nÅs;0,35\r\n", "utf16le");
    await page.getByLabel("Open a file").setInputFiles({ name: "labor.csv", mimeType: "text/csv", buffer });
    await shows(page, "#comparison", "2 samples");
    await press(page, "Start pairwise");
    await shows(page, "#due", "Müller Ås");
    await drop(page, "other.csv", FIVE);
    await shows(page, "#planner .problem", "A run is under way.");
    await page.reload();
    await shows(page, ".run", /labor\.csv.*Müller Ås/);
  });

  test("stays usable during long work, which can be stopped", async () => {
    const page = await site.open(url);
    await ready(page);
    await drop(page, "many.txt", "0.001\n0.002\n", 1_000_000);
    await drop(page, "five.csv", FIVE);
    await shows(page, "#planner .problem", "were not opened: the planner was busy");
    await page.getByLabel("Probabilities").fill("0.3, 0.35");
    await shows(page, "#gpta-side .cost", "369/200");
    await press(page, "Stop");
    await press(page, "Remove");
    await compare(page, FIVE);
    await shows(page, "#comparison", "5 samples");
  });

  test("takes a long paste as a file, and refuses a file past the limit", async () => {
    const page = await site.open(url);
    await ready(page);
    await page.locator("#samples").evaluate((field) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text", "0.35\n".repeat(30_000));
      field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
    });
    await shows(page, "#planner-tool", /Pasted text.*30,000 samples/);
    await drop(page, "huge.csv", "0.35\n", 10_000_001);
    await shows(page, "#planner .problem", "larger than the 50 MB");
  });

  test("works, and says so, where the browser stores nothing", async () => {
    const page = await site.open(url);
    await page.addInitScript(() => Object.defineProperty(window, "indexedDB", { value: undefined }));
    await page.reload();
    await compare(page, FIVE);
    await press(page, "Start individual");
    await shows(page, ".run", /Test 1\..*a reload would lose it/);
  });

  test("goes on with a stored run of version 1", async () => {
    const page = await site.open(url);
    await visitedWith(page, stored);
    await shows(page, "#due", "Test 3. Pool these 2 samples. B C");
  });

  test("applies no stored result to another pool, and opens no later version", async () => {
    const page = await site.open(url);
    await visitedWith(page, { ...stored, run: { ...stored.run, procedure: "individual" } });
    await shows(page, "#planner .problem", "Test 1 was made on another pool");
    await shows(page, "#results", "2 results");
    const other = await site.open(url);
    await visitedWith(other, { ...stored, version: 2 });
    await shows(other, "#planner .problem", "a later version");
  });

  test("lets no tab overwrite the results of another", async () => {
    const page = await site.open(url);
    await visitedWith(page, stored);
    const other = await page.context().newPage();
    await other.goto(url);
    await shows(other, "#due", "Test 3.");
    await press(page, "Positive");
    await shows(page, "#due", "Test 4.");
    await press(other, "Negative");
    await shows(other, "#planner .problem", "Another tab");
    await shows(other, "#results", "3 results so far; the last was positive");
  });
});
