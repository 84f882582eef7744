// The playground in Chromium and Firefox, beside the command: what each certifies, and how soon an easy goal is answered.
// With GPTA_EVERY=11, it takes every eleventh statement.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, launch, type Page } from "puppeteer-core";
import { linkTo } from "../apps/report/src/playground/link.js";
import { findProgram } from "../test/programs.js";
import { measureCommand } from "./command.js";
import { type Figure, median } from "./measure.js";
import { type BookStatement, readStatements, readTwins, SETS } from "./statement-sets.js";
import { certified, decideAll } from "./verdicts.js";

const EASY: readonly string[] = [
  "show x^2 + y^2 >= 2 x y",
  "assume x > 0\nshow x + 1/x >= 2",
  "assume 0 <= p <= 1\nshow p(1 - p)^2 <= 0.148",
  "assume x >= -1\nshow for all n: (1 + x)^n >= 1 + n x",
];

/** Typing takes a person longer than this. */
const MILLISECONDS_TO_TYPE: number = 1500;

/** The default of the command, and of the page. */
const TIMEOUT_SECONDS: number = 20;

/** A problem from a link is decided at once, within the command's own time limit. */
async function decide(page: Page, text: string): Promise<{ status?: string; isCertified: boolean }> {
  await page.evaluate(
    (hash) =>
      new Promise((moved) => {
        addEventListener("hashchange", moved, { once: true });
        location.hash = hash;
      }).then(() => undefined),
    linkTo(text),
  );
  await page.waitForSelector("#summary[data-state=done]");
  return page.$eval("#verdicts", (verdicts) => ({
    status: verdicts.querySelector<HTMLElement>(".goal")?.dataset.status,
    isCertified: verdicts.querySelector(".downloads")?.textContent.includes("Certificate") ?? false,
  }));
}

/** From the keystroke to the verdict, for the first question to a page that was just opened. */
async function secondsToAnswer(page: Page, url: string, text: string): Promise<number> {
  await page.goto("about:blank");
  await page.goto(url);
  await page.click(".cm-content");
  await page.keyboard.down("Control");
  await page.keyboard.press("a");
  await page.keyboard.up("Control");
  await page.keyboard.type(text, { delay: Math.round(MILLISECONDS_TO_TYPE / text.length) });
  await page.evaluate(() => {
    addEventListener(
      "keydown",
      ({ key, timeStamp }) => {
        if (key !== "Enter") return;
        new MutationObserver(() => {
          if (document.querySelector("[data-status]"))
            document.body.dataset.taken ??= `${performance.now() - timeStamp}`;
        }).observe(document.querySelector("#verdicts")!, { subtree: true, childList: true });
      },
      { capture: true },
    );
  });
  await page.keyboard.down("Control");
  await page.keyboard.press("Enter");
  await page.keyboard.up("Control");
  await page.waitForSelector("[data-taken]");
  return Number(await page.evaluate(() => document.body.dataset.taken)) / 1000;
}

interface Tab {
  readonly name: string;
  readonly page: Page;
}

function start(name: "chromium" | "firefox"): Promise<Browser> {
  const executablePath = findProgram(name);
  if (!executablePath) throw new Error(`This benchmark needs ${name} on PATH.`);
  // Chromium does not start as root with its sandbox.
  const args = ["--disable-quic", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
  const kind = name === "firefox" ? { browser: name } : { args };
  return launch({ ...kind, executablePath, timeout: 120_000 });
}

/** `baseline` has the command's time for each easy goal. */
async function speed({ name, page }: Tab, url: string, baseline: readonly number[]): Promise<Figure[]> {
  const seconds: number[] = [];
  for (const text of EASY) {
    const tries: number[] = [];
    for (let i = 0; i < 3; i++) tries.push(await secondsToAnswer(page, url, text));
    seconds.push(median(tries));
  }
  const ratio = Math.max(...seconds.map((own, i) => own / baseline[i]!));
  return [
    {
      what: `${name}: the slowest easy goal, from the keystroke`,
      value: Math.max(...seconds),
      unit: "s",
      atMost: 0.3,
    },
    { what: `${name}: an easy goal's time over the command's, at worst`, value: ratio, unit: "×", atMost: 1 },
  ];
}

/** `baseline` has the text of each statement that the command certifies. */
async function reach(
  { name, page }: Tab,
  statements: readonly BookStatement[],
  baseline: ReadonlySet<string>,
): Promise<Figure[]> {
  const [missed, wrong]: [string[], string[]] = [[], []];
  for (const statement of statements) {
    const { status, isCertified } = await decide(page, statement.text);
    if (baseline.has(statement.text) && !isCertified) missed.push(statement.name);
    if (status === "vacuous" || status === (statement.isTrue ? "refuted" : "proved"))
      wrong.push(statement.name);
  }
  const naming = (names: readonly string[]): string => (names.length > 0 ? ` (${names.join("; ")})` : "");
  const { size } = baseline;
  return [
    {
      what: `${name}: certified, of the ${size} that the command certifies, all but ${missed.length}${naming(missed)}`,
      value: (100 * (size - missed.length)) / size,
      unit: "%",
      atLeast: 95,
    },
    {
      what: `${name}: wrong verdicts, of ${statements.length}${naming(wrong)}`,
      value: wrong.length,
      unit: "",
      atMost: 0,
    },
  ];
}

function chosenStatements(): BookStatement[] {
  const all = [
    ...readStatements([...SETS, "../problems/tuning", "../problems/held-out"]),
    ...readTwins("functions"),
    ...readTwins("whole-numbers"),
  ];
  const distinct = [...new Map(all.map((one) => [one.text, one])).values()];
  return distinct.filter((_, i) => i % Number(process.env.GPTA_EVERY ?? 1) === 0);
}

export async function* measure(): AsyncIterable<Figure> {
  const statements = chosenStatements();
  const folder = mkdtempSync(join(tmpdir(), "gpta-"));
  const browsers: Browser[] = [];
  try {
    const [file, problem] = [join(folder, "playground.html"), join(folder, "problem.txt")];
    await measureCommand(["playground", "--out", file], 1);
    const seconds: number[] = [];
    for (const text of EASY) {
      writeFileSync(problem, text);
      seconds.push((await measureCommand(["prove", problem], 3, [0, 1])).seconds);
    }
    // This is the command's own work, with z3, but in one process for all.
    const decided = await decideAll(
      statements.filter(({ isTrue }) => isTrue),
      TIMEOUT_SECONDS,
    );
    const baseline = new Set(decided.filter(certified).map(({ text }) => text));

    const tabs: Tab[] = [];
    for (const name of ["chromium", "firefox"] as const) {
      browsers.push(await start(name));
      const tab = { name, page: await browsers.at(-1)!.newPage() };
      tab.page.setDefaultTimeout(120_000);
      tabs.push(tab);
      yield* await speed(tab, pathToFileURL(file).href, seconds);
    }
    yield* (await Promise.all(tabs.map((tab) => reach(tab, statements, baseline)))).flat();
  } finally {
    await Promise.all(browsers.map((browser) => browser.close()));
    rmSync(folder, { recursive: true });
  }
}
