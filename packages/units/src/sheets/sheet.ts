// A run's two sheets: the worksheet for the bench, and the record of each sample's result.
import { cached } from "@gpta/support";
import type { LabRun, Sample } from "../run/model.js";
import { type RunStatus, runStatus } from "../run/status.js";
import { csvCell, keptAsText } from "../tables/guard.js";
import { words } from "../tables/header-words.js";
import type { Grid } from "../tables/table.js";

/** The headers by which a sheet is read back. */
export const SHEET = {
  test: "test",
  sample: "sample",
  result: "result",
  run: "run",
  version: "sheet_version",
} as const;
export const SHEET_VERSION: string = "1";

const RECORD_HEADERS: readonly string[] = ["flags", "tests"];

export interface SheetOptions {
  readonly format: "csv" | "xlsx";
  /** By default, the worksheet while a test is pending, and the record after that. */
  readonly kind?: "worksheet" | "record" | undefined;
}

/** What a sheet calls its run, so that the results of another are refused. */
export function runName({ started }: LabRun): string {
  return `run-${started.replace(/[:.Z]/g, "").replace("T", "-")}`;
}

/** The lab's columns, none of which may be taken for one of ours. */
function ownHeaders({ columns }: LabRun): string[] {
  const ours = [...Object.values(SHEET), ...RECORD_HEADERS].map(words);
  return columns.map((name) => (ours.includes(words(name)) ? `${name} (lab)` : name));
}

function ownCells({ columns }: LabRun, { cells }: Sample): string[] {
  return columns.map((_, at) => cells?.[at] ?? "");
}

function worksheetGrid(run: LabRun, { pending }: RunStatus): Grid {
  const samples = new Map(run.samples.map((sample) => [sample.id, sample]));
  const name = runName(run);
  return {
    title: "Worksheet",
    header: [SHEET.test, SHEET.sample, ...ownHeaders(run), SHEET.result, SHEET.run, SHEET.version],
    blocks: pending.map(({ test, ids }) =>
      ids.map((id) => [test, id, ...ownCells(run, samples.get(id)!), "", name, SHEET_VERSION]),
    ),
    input: { column: 2 + run.columns.length, choices: ["positive", "negative", "invalid"] },
  };
}

function recordGrid(run: LabRun, { tests, samples }: RunStatus): Grid {
  const SHORT = {
    positive: "pos",
    negative: "neg",
    invalid: "invalid",
    inconclusive: "inconclusive",
    pending: "due",
  };
  const testsOf = new Map<string, string[]>();
  for (const { test, ids, result } of tests) {
    if (result === "cancelled") continue;
    const text = `${test} ${SHORT[result]} (${ids.length === 1 ? "alone" : `pool of ${ids.length}`})`;
    for (const id of ids) cached(testsOf, id, (): string[] => []).push(text);
  }
  const name = runName(run);
  const row = (sample: Sample): string[] => {
    const { result, flags } = samples.get(sample.id)!;
    return [
      sample.id,
      ...ownCells(run, sample),
      result,
      flags.join(" and "),
      testsOf.get(sample.id)?.join(" > ") ?? "",
      name,
      SHEET_VERSION,
    ];
  };
  return {
    title: "Record",
    header: [SHEET.sample, ...ownHeaders(run), SHEET.result, ...RECORD_HEADERS, SHEET.run, SHEET.version],
    blocks: [run.samples.map(row)],
  };
}

function csvText({ header, blocks }: Grid, semicolons: boolean): string {
  const line = (cells: readonly string[]): string =>
    `${cells.map((cell) => csvCell(keptAsText(cell))).join(semicolons ? ";" : ",")}\r\n`;
  // The byte-order mark tells Excel that the text is UTF-8.
  return `\ufeff${[header, ...blocks.flat()].map(line).join("")}`;
}

/**
 * A run's sheet, as the bytes of a file. The worksheet has a row for each sample of each pending test, and a column
 * for results that `readResults` reads back. The record has each sample's result, flags and tests.
 */
export async function runSheet(run: LabRun, { format, kind }: SheetOptions): Promise<Uint8Array> {
  const status = runStatus(run);
  const isRecord = kind === undefined ? status.done : kind === "record";
  const grid = (isRecord ? recordGrid : worksheetGrid)(run, status);
  if (format === "csv") return new TextEncoder().encode(csvText(grid, run.semicolons));
  return (await import("./xlsx.js")).workbookOf(grid);
}
