// The whole of `gpta run`, from start to exit, with errors, three rounds and pools of at most 16.
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measureCommand } from "./command.js";
import type { Figure } from "./measure.js";

const FLAGS: readonly string[] = "--sensitivity 0.95 --specificity 0.99 --rounds 3 --max-pool 16".split(" ");
const RUNS: number = 3;

/** Multiples of the golden ratio fill 0.005..0.095 evenly, in no order. */
function samplesText(n: number): string {
  const row = (unit: number): string => {
    const well = `${"ABCDEFGH"[unit % 8]}${((unit >> 3) % 12) + 1}`;
    const risk = 0.005 + 0.09 * ((unit * 0.6180339887498949) % 1);
    return `P${Math.floor(unit / 96) + 1},${well},0${261_000_000 + unit},${risk.toFixed(5)}\n`;
  };
  return `plate,well,barcode,risk\n${Array.from({ length: n }, (_, unit) => row(unit)).join("")}`;
}

/** The median of a command that changes its run file, and so needs a fresh one each time. */
async function median(
  prepare: () => void,
  args: readonly string[],
): Promise<{ seconds: number; megabytes: number }> {
  const each = [];
  for (let run = 0; run < RUNS; run++) {
    prepare();
    each.push(await measureCommand(args, 1));
  }
  return each.sort((a, b) => a.seconds - b.seconds)[RUNS >> 1]!;
}

export async function* measure(): AsyncIterable<Figure> {
  const folder = mkdtempSync(join(tmpdir(), "gpta-bench-"));
  const [samples, run, before, sheet] = ["samples.csv", "run.json", "before.json", "sheet.csv"].map((name) =>
    join(folder, name),
  ) as [string, string, string, string];
  const start = (n: number): ReturnType<typeof median> => {
    writeFileSync(samples, samplesText(n));
    return median(() => rmSync(run, { force: true }), ["run", "start", run, samples, ...FLAGS]);
  };
  try {
    yield { what: "run start, 376 samples", value: (await start(376)).seconds, unit: "s", atMost: 0.3 };
    const large = await start(100_000);
    yield { what: "run start, 100,000 samples", value: large.seconds, unit: "s", atMost: 5 };
    yield {
      what: "run start, 100,000 samples, peak memory",
      value: large.megabytes,
      unit: "MB",
      atMost: 600,
    };
    const tenth = await start(10_000);
    yield {
      what: "run start, 100,000 against 10,000 samples",
      value: large.seconds / tenth.seconds,
      unit: "×",
      atMost: 13,
    };
    for (const round of [1, 2, 3]) {
      rmSync(sheet, { force: true });
      await measureCommand(["run", "show", run, "--out", sheet], 1);
      // Every row is filled in, and every third test is positive.
      const filled = (row: string, test: string): string =>
        `${row},${Number(test) % 3 === 0 ? "positive" : "negative"},`;
      writeFileSync(
        sheet,
        readFileSync(sheet, "utf8").replace(/^(\w+-T(\d+),.*),,/gm, (_, row, test) => filled(row, test)),
      );
      copyFileSync(run, before);
      const { seconds } = await median(() => copyFileSync(before, run), ["run", "record", run, sheet]);
      yield {
        what: `run record, the worksheet of round ${round} of 10,000 samples`,
        value: seconds,
        unit: "s",
        atMost: 1,
      };
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
