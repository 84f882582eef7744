import { readRunFile, runSheet, runStatus } from "@gpta/units";
import { beforeAll, expect, test } from "vitest";
import { BARCODES, INFECTED, INSTRUMENTS } from "../../../../../test/instruments.js";
import { describeInBrowser, press, shows } from "../../testing/browser.js";
import { claim, run } from "../../testing/made-up.js";
import {
  compare,
  downloaded,
  drop,
  fixture,
  mark,
  ready,
  startSix,
  visitedWith,
} from "../../testing/planner.js";

const FIVE = "sample,risk\n007,0.05\n<img src=x>,10%\n=1+1,0.15\nD,0.2\nE,1/4\n";
const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true };
const stored = JSON.parse(await fixture("fixtures/planner-v1.json"));

describeInBrowser("the planner", (site) => {
  let url: string;
  beforeAll(async () => {
    url = await site.publish(run([claim("eq-9")]));
  });

  test("goes through a day, a round at a time, with a correction, a withdrawal, a late sample and a reload", async () => {
    const page = await site.open(url);
    await startSix(page);
    await mark(page, "T1", "Invalid");
    await mark(page, "T2", "Positive");
    await press(page, "Record 2 results");
    await shows(
      page,
      "#round",
      /MON-T3 round 2, a pool of 3, repeats T1 A B C.*T4 round 2, one sample alone D/,
    );
    await page.reload();
    await press(page, "Mark the rest negative");
    await press(page, "Record 4 results");
    await shows(
      page,
      ".run",
      /Done after 6 tests.*T2 was positive, but all its parts were negative.*D \(discordant\)/,
    );

    await page.getByText("See or correct").click();
    await press(page, "Correct T5");
    await mark(page, "T5", "Positive");
    await press(page, "Record 1 result");
    await shows(page, ".run", /T5 from negative to positive.*Positive: 1 E Negative: 5 A B C D F/);

    await page.getByText("Withdraw a sample").click();
    await page.getByLabel("Late samples").fill("<img src=x>,1%\nH,1%");
    await press(page, "Add the samples");
    await shows(page, "#round", "T7 round 1, a pool of 2 <img src=x> H");
    expect(await page.locator("#planner img").count()).toBe(0);
    await page.getByLabel("Id to withdraw").fill("H");
    await press(page, "Withdraw");
    await shows(page, ".run", /T8 round 1, one sample alone, replaces T7.*Withdrawn: 1 H/);
    await page.getByLabel("Id to retest").fill("a");
    await press(page, "Retest");
    await shows(page, "#planner .problem", 'Did you mean "A"?');
    expect(await page.locator(".step-note").count()).toBe(0);
    await press(page, "Bring back H");
    await shows(page, "#round", "T9 round 1, a pool of 2");

    await page.getByLabel("Id to retest").fill("A");
    await press(page, "Retest");
    await shows(page, "#round", /T10 round 3, one sample alone A/);
    await press(page, "Do not retest A");

    page.once("dialog", (dialog) => dialog.dismiss());
    await press(page, "End this run");
    await shows(page, "#due", "1 test to make now");
    page.once("dialog", (dialog) => dialog.accept());
    await press(page, "End this run");
    await ready(page);
    await page.reload();
    await ready(page);
    expect(await page.locator("#samples").inputValue()).toBe("");
  });

  test("opens and saves the command's run file, and reads its own worksheet back", async () => {
    const page = await site.open(url);
    await ready(page);
    const file = await fixture("../../packages/units/fixtures/run-1.json");
    await drop(page, "monday.json", file);
    await shows(page, "#round", /T13 .* G .*T14 .* J K/);
    expect(await readRunFile(await downloaded(page, "Save the run file"))).toEqual(await readRunFile(file));
    await drop(page, "tuesday.json", file);
    await shows(page, "#planner .problem", "A run is under way.");

    const sheet = await downloaded(page, "Download the worksheet as csv");
    expect(new Uint8Array(sheet)).toEqual(await runSheet(await readRunFile(file), { format: "csv" }));
    await drop(page, "export.csv", "Sample,Result\nT13,NR\nZ,NR");
    await shows(page, "#planner .problem", /"Z" is no test.*tick “Pass over unknown ids”/);
    await drop(page, "filled.csv", sheet.toString().replaceAll(",,run-", ",neg,run-"));
    await shows(page, "#due", "Done after");
    expect(runStatus(await readRunFile(await downloaded(page, "Save the run file"))).done).toBe(true);
    expect((await downloaded(page, "Download the record as xlsx")).toString("latin1", 0, 2)).toBe("PK");
  });

  test("takes one step for a double click or a held key", async () => {
    const page = await site.open(url);
    await compare(page, FIVE);
    await press(page, "Start pairwise");
    await page.locator("#round").getByLabel("Negative").dblclick();
    await page.getByRole("button", { name: "Record 1 result" }).click();
    await shows(page, "#round", "T2");
    // The second half of a double click lands on whatever the first has brought up.
    for (const name of ["Mark the rest negative", "End this run"]) {
      await page.getByRole("button", { name }).dispatchEvent("click", { detail: 2 });
    }
    await shows(page, "#round", /T2.*Record the results/);

    await press(page, "Mark the rest negative");
    await page.getByRole("button", { name: "Record 1 result" }).focus();
    await page.keyboard.down("Enter");
    await shows(page, "#round", "T3");
    for (const name of ["Mark the rest negative", "Record the results"]) {
      await page.getByRole("button", { name }).focus();
      for (let repeat = 0; repeat < 5; repeat++) await page.keyboard.down("Enter");
    }
    await page.keyboard.up("Enter");
    await page.reload();
    await shows(page, ".run", /T3.*the 2 results so far/);
  });

  test("shows every sample of a large pool, on a phone and in print", async () => {
    const page = await site.open(url, PHONE);
    await ready(page);
    await drop(
      page,
      `${"a_long_name_".repeat(12)}.csv`,
      Array.from({ length: 268 }, (_, at) => `0261973${at},0.000001\n`).join(""),
    );
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    await shows(page, "#comparison", "268 samples");
    expect(await overflow()).toBe(0);
    await press(page, "Start dorfman");
    await shows(page, "#planner .problem", /pools of more than 10.*under “Largest pool”/);
    await page.getByLabel("Largest pool").fill("300");
    await press(page, "Compare the procedures");
    await press(page, "Start dorfman");
    await shows(page, "#round", "a pool of 268");
    expect(await overflow()).toBe(0);
    const inSight = (items) =>
      items.filter((item) => {
        const { top, bottom, right } = item.getBoundingClientRect();
        const around = [item.parentElement, item.closest(".test-card")].map((box) =>
          box.getBoundingClientRect(),
        );
        return bottom > top && around.every((box) => bottom <= box.bottom + 1 && right <= box.right + 1);
      }).length;
    for (const media of ["screen", "print"]) {
      await page.emulateMedia({ media });
      expect(await page.locator("#round li").evaluateAll(inSight)).toBe(268);
    }
  });

  test("shows the whole comparison at 320 px, with its buttons", async () => {
    const page = await site.open(url, { viewport: { width: 320, height: 700 } });
    await press(page, "Use made-up samples");
    await shows(page, "#comparison", "modified-dorfman");
    const hidden = (box) => box.scrollWidth - box.clientWidth;
    expect(await page.locator("#comparison .scrolls").first().evaluate(hidden)).toBe(0);
  });

  test("marks no test that is not on show, and prints all the pools and nothing else", async () => {
    const page = await site.open(url);
    await compare(page, "0.4\n".repeat(130));
    await press(page, "Start individual");
    await press(page, "Mark the rest negative");
    await shows(page, "#round", /tests 1 to 100 of 130.*Record 100 results/);
    await page.emulateMedia({ media: "print" });
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    await shows(page, "body", /^Run \w+ of Your list.*-T130 round 1, one sample alone 130 Result: _+$/);
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
    await page.emulateMedia({ media: "screen" });
    await press(page, "Next tests");
    await press(page, "Mark the rest negative");
    await press(page, "Record 130 results");
    await shows(page, "#due", "Done after 130 tests");
  });

  test("shows rounds and accuracy, and says in its own words why a procedure is left out", async () => {
    const page = await site.open(url);
    await compare(page, FIVE);
    await shows(
      page,
      "#comparison",
      /5 samples.* nested 2\.97 41% .* ≈ \d\.\d, ≤ \d+ .* dorfman 3\.62 .* ≤ 2 .* individual 5\.00 0%/,
    );
    const options = { "Most rounds": "2", Sensitivity: "95%", Specificity: "0,99", Prevalence: "2%" };
    for (const [label, value] of Object.entries(options))
      await page.getByLabel(label, { exact: true }).fill(value);
    await compare(page, Array.from("ABCDEFGH").join("\n"));
    // These are binGroup2's values for eight samples at 0.02.
    await shows(
      page,
      "#comparison",
      /dorfman 2\.20 .*Sensitivity 90\.25% 90\.25% 95\.00%.*Positive predictive value 93\.22%/,
    );
    const reasons = await page.locator("#comparison dl").textContent();
    expect([reasons.includes("Left out"), reasons.includes("--")]).toEqual([true, false]);
    await press(page, "Start hierarchical");
    await shows(
      page,
      "#forecast",
      "2.20 tests expected, in at most 2 rounds. As a whole, it has sensitivity 90.25%",
    );
  });

  test("explains bad input, keeps it, and takes the option that settles a doubt", async () => {
    const page = await site.open(url);
    await compare(page, "id,risk\nA,0.1\nB,5\n");
    await shows(page, "#planner .problem", /row 3.*5%/);
    expect(await page.locator("#samples").inputValue()).toContain("B,5");
    await page.locator("#samples").fill("id,risk\nA,0.1\nB,5%\n");
    expect(await page.locator("#planner .problem").count()).toBe(0);
    await compare(page, "id,x,y\nA,0.1,0.5\nB,0.2,0.5\n");
    await shows(
      page,
      "#planner .problem",
      "could each hold the risks. To choose one, fill in “Risk column”.",
    );
    await page.getByLabel("Risk column").fill("y");
    await page.getByLabel("Largest pool").fill("two");
    await press(page, "Compare the procedures");
    await shows(page, "#planner .problem", "Give a whole number");
    await page.getByLabel("Largest pool").fill("1");
    await page.getByLabel("Largest pool").press("Enter");
    await shows(page, "#comparison", /entropy bound 2\.00.*did not fit/);
    // A comparison never stays beside input that it was not made from.
    await page.getByLabel("Risk column").fill("x");
    expect(await page.locator("#comparison").count()).toBe(0);
  });

  test("keeps the cap for made-up samples, and the list through a reload and a bad file", async () => {
    const page = await site.open(url);
    await ready(page);
    await page.getByLabel("Largest pool").fill("1");
    await press(page, "Use made-up samples");
    await shows(page, "#comparison", "dorfman 12.00");
    await page.locator("#samples").fill(FIVE);
    await page.reload();
    await ready(page);
    expect(await page.getByLabel("Largest pool").inputValue()).toBe("1");
    for (const [bad, message] of [
      ["%PDF-1.7", "it is a PDF"],
      ["hello\nworld", "fill in “Prevalence”"],
    ]) {
      await drop(page, "bad.csv", bad);
      await shows(page, "#planner .problem", message);
      expect(await page.locator("#samples").inputValue()).toBe(FIVE);
    }
    await press(page, "Remove");
    await press(page, "Compare the procedures");
    await shows(page, "#comparison", "5 samples");
  });

  test("reads a dropped file and a chosen one", async () => {
    const page = await site.open(url);
    await ready(page);
    await drop(page, "<b>.csv", FIVE);
    await shows(page, "#planner-tool", /<b>\.csv.*5 samples/);
    const buffer = Buffer.from("\ufeffProbe;Risiko\r\nMüller;0,3\r\nÅs;0,35\r\n", "utf16le");
    await page.getByLabel("Open a file").setInputFiles({ name: "labor.csv", mimeType: "text/csv", buffer });
    await shows(page, "#comparison", "2 samples");
    await press(page, "Start pairwise");
    await shows(page, ".run", /labor\.csv.*Müller Ås/);
  });

  test("stays usable during long work, which can be stopped", async () => {
    const page = await site.open(url);
    await ready(page);
    await drop(page, "many.txt", "0.001\n0.002\n", 1_000_000);
    await drop(page, "five.csv", FIVE);
    await shows(page, "#planner .problem", "was not opened: the planner was busy");
    await page.getByLabel("Probabilities").fill("0.3, 0.35");
    await shows(page, "#gpta-side .cost", "369/200");
    await press(page, "Stop");
    await compare(page, FIVE);
    await shows(page, "#comparison", "5 samples");
  });

  test("does not lay out a long paste, and refuses a file past the limit", async () => {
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
    await shows(page, ".run", /a reload would lose it.*5 tests to make now/);
  });

  test("goes on with a stored run of version 1 or 2", async () => {
    const page = await site.open(url);
    await visitedWith(page, stored);
    await shows(page, ".run", /T3 round 3, a pool of 2 B C.*Positive: 1 A/);
    const other = await site.open(url);
    await visitedWith(other, JSON.parse(await fixture("fixtures/planner-v2.json")));
    await shows(other, ".run", /T3 round 3, a pool of 2 B C.*Positive: 1 A/);
  });

  test("applies no stored result to another pool, and opens no later version", async () => {
    const page = await site.open(url);
    await visitedWith(page, { ...stored, run: { ...stored.run, procedure: "individual" } });
    await shows(page, "#planner .problem", "A stored result is of another pool");
    await shows(page, "#results", "Positive: A, B Positive: A");
    const other = await site.open(url);
    await visitedWith(other, { ...stored, version: 3 });
    await shows(other, "#planner .problem", "a later version");
  });

  test("does not carry one run's options for files of results into the next", async () => {
    const page = await site.open(url);
    await startSix(page);
    await page.getByText("Options for a file of results").click();
    await page.getByLabel("Pass over unknown ids").check();
    await drop(page, "day.csv", "MON-T1,neg\nMON-T2,neg\nZ,pos");
    await shows(page, "#due", "Done after 2 tests");
    page.on("dialog", (dialog) => dialog.accept());
    await press(page, "End this run");
    expect(await page.getByLabel("Label of the run").inputValue()).toBe("");
    await startSix(page);
    await drop(page, "day.csv", "MON-T1,neg\nMON-T2,neg\nZ,pos");
    await shows(page, "#planner .problem", '"Z" is no test');
  });

  test.each(INSTRUMENTS)(
    "goes from barcodes to the record with the exports of $name",
    async ({ exportOf }) => {
      const page = await site.open(url);
      const options = {
        Prevalence: "5%",
        "Label of the run": "MON",
        "Wells of a plate": "96",
        "Most rounds": "2",
      };
      for (const [label, value] of Object.entries(options)) await page.getByLabel(label).fill(value);
      await drop(page, "barcodes.txt", BARCODES.join("\n"));
      await press(page, "Start hierarchical");
      await shows(page, ".plate", /^Plate MON-P1 1 2 .* 12 A T1 T2 T3 B .* H ctl ctl$/);
      const exported = async () => {
        const { pending } = runStatus(await readRunFile(await downloaded(page, "Save the run file")));
        return exportOf(pending);
      };
      const first = await exported();
      await drop(page, "round-1.txt", first);
      await shows(page, "#planner .problem", "“Ct cut-off”");
      await page.getByLabel("Ct cut-off").fill("38");
      await drop(page, "round-1.txt", first);
      await shows(page, ".plate", "Plate MON-P2");
      await drop(page, "round-2.txt", await exported());
      await shows(page, "#positive-samples", new RegExp(`^${INFECTED}$`));
      await shows(page, "#prevalence", /By the 3 first tests, the prevalence is about \d.*95% interval/);
      const record = (await downloaded(page, "Download the record as csv")).toString();
      expect(record).toMatch(new RegExp(`\\n${INFECTED},positive,.*,alone,24.31,`));
    },
  );
});
