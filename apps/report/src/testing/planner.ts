// What a user does in the planner.
import { readFile } from "node:fs/promises";
import { press, shows } from "./browser.js";

const SIX = "id,risk\nA,0.1\nB,0.1\nC,0.1\nD,0.1\nE,0.1\nF,0.1";

export function fixture(path) {
  return readFile(new URL(`../../${path}`, import.meta.url), "utf8");
}

export async function compare(page, text) {
  await page.locator("#samples").fill(text);
  await press(page, "Compare the procedures");
}

/** Starts a run with the pools T1 of A, B, C and T2 of D, E, F. */
export async function startSix(page) {
  await page.getByLabel("Largest pool").fill("3");
  await page.getByLabel("Label of the run").fill("MON");
  await compare(page, SIX);
  await press(page, "Start dorfman");
  await shows(page, "#due", "2 tests to make now");
}

export function mark(page, test, result) {
  return page
    .getByRole("group", { name: new RegExp(`^(\\w+-)?${test} `) })
    .getByLabel(result)
    .check();
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFile(await download.path());
}

export function ready(page) {
  return page.getByRole("button", { name: "Compare the procedures", disabled: false }).waitFor();
}

export function drop(page, name, text, times = 1) {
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
export async function visitedWith(page, session) {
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

/** Gives this answer to the question that a step asks, and returns the question. */
export async function answering(page, answer: "accept" | "dismiss", step) {
  const asked = page.waitForEvent("dialog").then(async (dialog) => {
    await dialog[answer]();
    return dialog.message();
  });
  return (await Promise.all([asked, step()]))[0];
}
