// The playground in Chromium and Firefox, beside the command: what each certifies, and how soon an easy goal is answered.
// With GPTA_EVERY=10, it takes every tenth statement.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch, type Page } from "puppeteer-core";
import { linkTo } from "../apps/report/src/playground/link.js";
import { findProgram } from "../test/programs.js";
import { BIN, measureCommand } from "./command.js";
import { type Figure, median } from "./measure.js";
import { type BookStatement, readStatements, SETS } from "./statement-sets.js";

const EASY: readonly string[] = [
  "show x^2 + y^2 >= 2 x y",
  "assume x > 0\nshow x + 1/x >= 2",
  "assume 0 <= p <= 1\nshow p(1 - p)^2 <= 0.148",
  "assume x >= -1\nshow for all n: (1 + x)^n >= 1 + n x",
];

/** Typing takes a person longer than this. */
const MILLISECONDS_TO_TYPE: number = 1500;

type BrowserName = "chromium" | "firefox";

function isCertifiedByCommand({ text }: BookStatement, folder: string): boolean {
  const certificate = join(folder, "proof.json");
  rmSync(certificate, { force: true });
  spawnSync(process.execPath, [BIN, "prove", "-", "--certificate", certificate], { input: text });
  return existsSync(certificate);
}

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
  await page.keyboard.type(text, { delay: MILLISECONDS_TO_TYPE / text.length });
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

interface Baseline {
  readonly statements: readonly BookStatement[];
  readonly certified: ReadonlySet<BookStatement>;
  /** For each of the easy goals. */
  readonly seconds: readonly number[];
}

async function* inBrowser(name: BrowserName, url: string, command: Baseline): AsyncIterable<Figure> {
  const executablePath = findProgram(name);
  if (!executablePath) throw new Error(`This benchmark needs ${name} on PATH.`);
  const browser = await launch({
    browser: name === "firefox" ? name : "chrome",
    executablePath,
    // Chromium does not start as root with its sandbox.
    args: name === "chromium" && process.getuid?.() === 0 ? ["--no-sandbox"] : [],
    timeout: 120_000,
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const seconds: number[] = [];
    for (const text of EASY) {
      const tries: number[] = [];
      for (let i = 0; i < 3; i++) tries.push(await secondsToAnswer(page, url, text));
      seconds.push(median(tries));
    }
    yield {
      what: `${name}: the slowest easy goal, from the keystroke`,
      value: Math.max(...seconds),
      unit: "s",
      atMost: 0.3,
    };
    const ratio = Math.max(...seconds.map((own, i) => own / command.seconds[i]!));
    yield {
      what: `${name}: an easy goal's time over the command's, at worst`,
      value: ratio,
      unit: "×",
      atMost: 1,
    };

    const [missed, wrong]: [string[], string[]] = [[], []];
    for (const statement of command.statements) {
      const { status, isCertified } = await decide(page, statement.text);
      if (command.certified.has(statement) && !isCertified) missed.push(statement.name);
      if (status === "vacuous" || status === (statement.isTrue ? "refuted" : "proved"))
        wrong.push(statement.name);
    }
    const naming = (names: readonly string[]): string => (names.length > 0 ? ` (${names.join("; ")})` : "");
    const { size } = command.certified;
    yield {
      what: `${name}: certified, of the ${size} that the command certifies, all but ${missed.length}${naming(missed)}`,
      value: (100 * (size - missed.length)) / size,
      unit: "%",
      atLeast: 95,
    };
    yield {
      what: `${name}: wrong verdicts, of ${command.statements.length}${naming(wrong)}`,
      value: wrong.length,
      unit: "",
      atMost: 0,
    };
  } finally {
    await browser.close();
  }
}

export async function* measure(): AsyncIterable<Figure> {
  const folder = mkdtempSync(join(tmpdir(), "gpta-"));
  try {
    const [page, problem] = [join(folder, "playground.html"), join(folder, "problem.txt")];
    await measureCommand(["playground", "--out", page], 1);
    const seconds: number[] = [];
    for (const text of EASY) {
      writeFileSync(problem, text);
      seconds.push((await measureCommand(["prove", problem], 3, [0, 1])).seconds);
    }
    const statements = readStatements([...SETS, "../problems/tuning", "../problems/held-out"]).filter(
      (_, i) => i % Number(process.env.GPTA_EVERY ?? 1) === 0,
    );
    const certified = new Set(statements.filter((statement) => isCertifiedByCommand(statement, folder)));
    for (const name of ["chromium", "firefox"] as const)
      yield* inBrowser(name, pathToFileURL(page).href, { statements, certified, seconds });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
