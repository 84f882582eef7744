// The whole of `gpta plan` and `gpta compare`, from start to exit, on files with p uniform in 0.005..0.095.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { procedures } from "@gpta/core";
import { measureCommand } from "./command.js";
import type { Figure } from "./measure.js";

const EXAMPLE: string = fileURLToPath(new URL("../examples/samples.csv", import.meta.url));
const MILLION: number = 1_000_000;

/** Multiples of the golden ratio fill the interval evenly, in no order, and with all 17 digits. */
function sampleFile(folder: string, n: number): string {
  const risk = (unit: number): number => 0.005 + 0.09 * ((unit * 0.6180339887498949) % 1);
  const rows = Array.from(
    { length: n },
    (_, unit) => `S-${String(unit + 1).padStart(7, "0")},${risk(unit)}\n`,
  );
  const path = join(folder, `${n}.csv`);
  writeFileSync(path, `sample,risk\n${rows.join("")}`);
  return path;
}

async function* withinTargets(what: string, args: readonly string[]): AsyncGenerator<Figure, number> {
  const { seconds, megabytes } = await measureCommand(args);
  yield { what: `${what}, a million units`, value: seconds, unit: "s", atMost: 5 };
  yield { what: `${what}, peak memory`, value: megabytes, unit: "MB", atMost: 600 };
  return seconds;
}

/** Three rounds, pools of at most 16, and tests that err. */
async function* forALab(folder: string): AsyncGenerator<Figure> {
  const flags = "--rounds 3 --max-pool 16 --sensitivity 0.95 --specificity 0.99 --json".split(" ");
  const timed = (n: number, runs?: number): ReturnType<typeof measureCommand> =>
    measureCommand(["plan", sampleFile(folder, n), ...flags], runs);
  const [day, tenth, large] = [await timed(376, 9), await timed(10_000), await timed(100_000)];
  const what = "plan in 3 rounds with errors";
  yield { what: `${what}, 376 units`, value: day.seconds, unit: "s", atMost: 0.3 };
  yield { what: `${what}, 100,000 units`, value: large.seconds, unit: "s", atMost: 5 };
  yield { what: `${what}, peak memory`, value: large.megabytes, unit: "MB", atMost: 600 };
  yield {
    what: `${what}, against 10,000 units`,
    value: large.seconds / tenth.seconds,
    unit: "×",
    atMost: 13,
  };
}

export async function* measure(): AsyncIterable<Figure> {
  const folder = mkdtempSync(join(tmpdir(), "gpta-bench-"));
  try {
    const [small, tenth, large] = [10, MILLION / 10, MILLION].map((n) => sampleFile(folder, n)) as [
      string,
      string,
      string,
    ];
    const quick = await measureCommand(["plan", small], 9);
    yield { what: "plan, 10 units", value: quick.seconds, unit: "s", atMost: 0.2 };
    const example = await measureCommand(["plan", EXAMPLE], 9);
    yield { what: "plan, the example of 40 samples", value: example.seconds, unit: "s", atMost: 0.2 };
    yield* forALab(folder);
    const lowRisks = join(folder, "low.csv");
    writeFileSync(lowRisks, "0.0001\n".repeat(MILLION / 10));
    for (const cap of ["64", "4096"]) {
      const { seconds } = await measureCommand(["plan", lowRisks, "--max-pool", cap]);
      yield {
        what: `plan --max-pool ${cap}, 100,000 units at p = 0.0001`,
        value: seconds,
        unit: "s",
        atMost: 5,
      };
    }
    // hierarchical stops at a million units, and has its own targets above.
    for (const { name } of procedures.filter(({ largestSize }) => largestSize > MILLION)) {
      const flags = ["--procedure", name, "--json"];
      const seconds = yield* withinTargets(`plan --json, ${name}`, ["plan", large, ...flags]);
      const baseline = await measureCommand(["plan", tenth, ...flags]);
      yield {
        what: `${name}, against 100,000 units`,
        value: seconds / baseline.seconds,
        unit: "×",
        atMost: 13,
      };
    }
    yield* withinTargets("plan --out", ["plan", large, "--out", join(folder, "worksheet.csv")]);
    yield* withinTargets("compare", ["compare", large]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
