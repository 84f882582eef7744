// The whole of `gpta estimate`, on a million pools of 1 to 50 in 1,000 groups, with an assay that errs.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measureCommand } from "./command.js";
import type { Figure } from "./measure.js";

function row(pool: number): string {
  const size = 1 + (Math.floor(pool / 1000) % 50);
  const isPositive = (pool * 0.6180339887498949) % 1 > 0.99 ** size;
  return `2026,${1 + (pool % 52)},${pool},T${pool % 1000},${size},${isPositive ? "positive" : "negative"},CULEX PIPIENS\n`;
}

export async function* measure(): AsyncIterable<Figure> {
  const folder = mkdtempSync(join(tmpdir(), "gpta-bench-"));
  const file = join(folder, "pools.csv");
  try {
    const rows = Array.from({ length: 1_000_000 }, (_, pool) => row(pool));
    writeFileSync(file, `YEAR,WEEK,TEST ID,TRAP,NUMBER OF MOSQUITOES,RESULT,SPECIES\n${rows.join("")}`);
    const flags = "--by TRAP --sensitivity 0.95 --specificity 0.99 --json".split(" ");
    const { seconds, megabytes } = await measureCommand(["estimate", file, ...flags]);
    yield { what: "estimate, a million pools in 1,000 groups", value: seconds, unit: "s", atMost: 5 };
    yield { what: "the same, peak memory", value: megabytes, unit: "MB", atMost: 600 };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
