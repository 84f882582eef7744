import { beforeAll, expect, test } from "vitest";
import { describeInBrowser, press, shows } from "../../testing/browser.js";
import { claim, run } from "../../testing/made-up.js";
import { answering, drop, fixture, mark, ready, startSix, visitedWith } from "../../testing/planner.js";

/** Waits until the cards that have a mark are just these, such as "T1 positive". */
function hasMarks(page, expected) {
  const read = (cards) =>
    cards.map((card) => `${/T\d+/.exec(card.querySelector("strong").textContent)} ${card.dataset.marked}`);
  return expect
    .poll(() => page.locator(".test-card[data-marked]").evaluateAll(read), { timeout: 30_000 })
    .toEqual(expected);
}

async function withdraw(page, id) {
  await page.getByText("Withdraw a sample").click();
  await page.getByLabel("Id to withdraw").fill(id);
  await press(page, "Withdraw");
  await shows(page, "#withdrawn-samples", id);
}

describeInBrowser("the planner's marks and tabs", (site) => {
  let url: string;
  beforeAll(async () => {
    url = await site.publish(run([claim("eq-9")]));
  });

  async function twoTabs(inSecond?) {
    const page = await site.open(url);
    await startSix(page);
    const other = await page.context().newPage();
    if (inSecond) await other.addInitScript(inSecond);
    await other.goto(url);
    await shows(other, "#due", "2 tests to make now");
    return [page, other];
  }

  test("a tab follows the other's marks, results and end", async () => {
    const [page, other] = await twoTabs();
    await mark(other, "T1", "Positive");
    await hasMarks(page, ["T1 positive"]);
    await drop(page, "export.csv", "MON-T2,neg");
    await shows(other, "#negative-samples", "D E F");
    await hasMarks(other, ["T1 positive"]);
    expect(await answering(page, "dismiss", () => press(page, "End this run"))).toContain("marked for T1");
    await press(other, "Record 1 result");
    await shows(page, "#round", /T3.*T5.*Record the results/);
    await answering(page, "accept", () => press(page, "End this run"));
    await ready(other);
  });

  test("a tab that has missed a change saves no old record, records nothing and ends nothing", async () => {
    const [page, asleep] = await twoTabs(() => {
      for (const event of ["storage", "visibilitychange"])
        addEventListener(event, (heard) => heard.stopImmediatePropagation(), true);
    });
    const names = [];
    asleep.on("download", (download) => names.push(download.suggestedFilename()));
    asleep.on("dialog", (dialog) => dialog.accept());
    const steps = [
      ["MON-T1,neg", "Download the record as csv", "2 tests to make now", "1 test to make now"],
      ["MON-T2,pos", "End this run", "1 test to make now", "3 tests to make now"],
      ["MON-T3,pos", "Record 3 results", "3 tests to make now", "2 tests to make now"],
    ];
    for (const [results, button, before, after] of steps) {
      await drop(page, "export.csv", results);
      await shows(page, "#due", after);
      await shows(asleep, "#due", before);
      if (button.startsWith("Record")) await press(asleep, "Mark the rest negative");
      await press(asleep, button);
      await shows(asleep, ".run", new RegExp(`${after}.*Another tab`));
    }
    await shows(asleep, "#positive-samples", "D");
    await press(asleep, "Download the record as csv");
    await expect
      .poll(() => names, { timeout: 30_000 })
      .toEqual([expect.stringMatching(/^MON-record-[\d-]{17}\.csv$/)]);
  });

  test("marks survive a reload, and a file that says otherwise asks first", async () => {
    const page = await site.open(url);
    await startSix(page);
    await mark(page, "T1", "Positive");
    await page.reload();
    await hasMarks(page, ["T1 positive"]);
    const give = () => drop(page, "export.csv", "MON-T1,neg\nMON-T2,neg");
    expect(await answering(page, "dismiss", give)).toContain("T1 is negative, but marked positive");
    await shows(page, ".run", /2 tests to make now.*Nothing was recorded/);
    await hasMarks(page, ["T1 positive"]);
    await answering(page, "accept", give);
    await shows(page, "#due", "Done after 2 tests");
    await hasMarks(page, []);

    await page.getByText("See or correct").click();
    await press(page, "Correct T2");
    await mark(page, "T2", "Positive");
    await withdraw(page, "A");
    await hasMarks(page, ["T2 positive"]);
    expect(await answering(page, "dismiss", () => press(page, "Download the record as csv"))).toContain("T2");
  });

  test("a pool that was already made keeps its card and its mark through a withdrawal", async () => {
    const page = await site.open(url);
    await startSix(page);
    await mark(page, "T2", "Positive");
    await withdraw(page, "E");
    await shows(page, "#round", /T2 no longer needed.*T3 round 1, a pool of 2, replaces T2 D F/);
    await press(page, "Mark the rest negative");
    await hasMarks(page, ["T1 negative", "T2 positive"]);
    await press(page, "Record 2 results");
    await shows(page, "#round", /T4 round 2, one sample alone D.*T5 round 2, one sample alone F/);
    await shows(page, "#negative-samples", /^A B C$/);
  });

  test("stored marks of version 1 open", async () => {
    const page = await site.open(url);
    const marks = await fixture("fixtures/planner-marks-1.json");
    await page.evaluate((text) => localStorage.setItem("gpta-planner-marks-1", text), marks);
    await visitedWith(page, JSON.parse(await fixture("fixtures/planner-v2.json")));
    await hasMarks(page, ["T3 positive"]);
  });
});
