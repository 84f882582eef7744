// Every certificate of the benchmarks of statements is exported, and compiled by Coq.
import { type CoqExport, ExportError, exportToCoq } from "@gpta/coq";
import { parseProblem } from "@gpta/syntax";
import { checkTogether } from "../test/coq-together.js";
import { hasProgram } from "../test/programs.js";
import { type Figure, median } from "./measure.js";
import { readStatements, readTwins } from "./statement-sets.js";
import { decideAll, share } from "./verdicts.js";

const TIMEOUT_SECONDS: number = 20;
/** Files are compiled this many at a time, with one copy of the library that they share. */
const BATCH: number = 40;
/** A longer file is compiled alone, so that its time does not count against others. */
const LONG_FILE: number = 1_000_000;

/** The names of the files that Coq does not accept. */
async function rejected(files: readonly (readonly [string, CoqExport])[]): Promise<string[]> {
  if ((await checkTogether(new Map(files))).kind === "accepted") return [];
  if (files.length === 1) return [files[0]![0]];
  const half = files.length >> 1;
  return [...(await rejected(files.slice(0, half))), ...(await rejected(files.slice(half)))];
}

export async function* measure(): AsyncIterable<Figure> {
  if (!hasProgram("coq")) throw new Error("The benchmark of exports needs Coq.");
  const sets = {
    statements: readStatements(),
    functions: readTwins("functions"),
    "whole numbers": readTwins("whole-numbers"),
  };
  const sizes: number[] = [];
  let seconds = 0;
  for (const [set, statements] of Object.entries(sets)) {
    const truths = statements.filter(({ isTrue }) => isTrue);
    const certified = (await decideAll(truths, TIMEOUT_SECONDS)).filter(({ certificate }) => certificate);
    const failed: string[] = [];
    const files = certified.flatMap(({ name, text, certificate }) => {
      try {
        return [[name, exportToCoq(parseProblem(text), JSON.parse(certificate!))] as const];
      } catch (error) {
        if (!(error instanceof ExportError)) throw error;
        failed.push(name);
        return [];
      }
    });
    sizes.push(...files.map(([, { source }]) => source.text.length / 1000));
    const start = performance.now();
    const short = files.filter(([, { source }]) => source.text.length <= LONG_FILE);
    for (let at = 0; at < short.length; at += BATCH)
      failed.push(...(await rejected(short.slice(at, at + BATCH))));
    for (const file of files) if (!short.includes(file)) failed.push(...(await rejected([file])));
    seconds += (performance.now() - start) / 1000;
    const what = `${set}: certificates that Coq accepts${failed.map((name) => `; not ${name}`).join("")}`;
    yield { ...share(what, certified, ({ name }) => !failed.includes(name)), atLeast: 100 };
  }
  yield {
    what: "Coq's mean time for each, with the library shared",
    value: seconds / sizes.length,
    unit: "s",
  };
  yield { what: "median size of a file", value: median(sizes), unit: "kB" };
}
