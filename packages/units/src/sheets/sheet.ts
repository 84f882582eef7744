// A run's two sheets: the worksheet for the bench, and the record of each sample's result.
import { cached } from "@gpta/support";
import { type CtReading, type LabRun, labelled, type Sample } from "../run/model.js";
import { rowLetter } from "../run/plates.js";
import { type RunStatus, runStatus, type TestStatus } from "../run/status.js";
import { isValid } from "../run/test-log.js";
import { csvCell, keptAsText } from "../tables/guard.js";
import { words } from "../tables/header-words.js";
import type { Grid } from "./xlsx.js";

/** The headers by which a sheet is read back. */
export const SHEET = {
  test: "test",
  sample: "sample",
  result: "result",
  run: "run",
  version: "sheet_version",
} as const;
export const SHEET_VERSION: string = "2";

export const RECORD_HEADERS: readonly string[] = ["flags", "tests", "basis", "ct"];
export const PLATES_HEADERS: readonly string[] = ["plate", "row"];

/** Which sheet to write. */
export interface SheetOptions {
  readonly format: "csv" | "xlsx";
  /** By default, the worksheet while a test is pending, and the record after that. */
  readonly kind?: "worksheet" | "record" | undefined;
}

/** What a sheet calls its run, so that the results of another are refused. Two runs may have the same label. */
export function runName({ started }: LabRun): string {
  return `run-${started.replace(/[:.Z]/g, "").replace("T", "-")}`;
}

/** What this run's worksheet says of a test, beside its label. */
export function testHeaders({ options, samples }: LabRun): ("pool" | "plate" | "well")[] {
  return [
    ...(samples.some(({ pool }) => pool !== undefined) ? (["pool"] as const) : []),
    ...(options.plate ? (["plate", "well"] as const) : []),
  ];
}

/** The lab's columns, none of which may be taken for one of ours. */
function ownHeaders(run: LabRun): string[] {
  const ours = [...Object.values(SHEET), ...RECORD_HEADERS, ...testHeaders(run)].map(words);
  return run.columns.map((name) => (ours.includes(words(name)) ? `${name} (lab)` : name));
}

function ownCells({ columns }: LabRun, { cells }: Sample): string[] {
  return columns.map((_, at) => cells?.[at] ?? "");
}

function worksheetGrid(run: LabRun, { pending }: RunStatus): Grid {
  const samples = new Map(run.samples.map((sample) => [sample.id, sample]));
  const [name, ofTest] = [runName(run), testHeaders(run)];
  const header = [
    SHEET.test,
    ...ofTest,
    SHEET.sample,
    ...ownHeaders(run),
    SHEET.result,
    SHEET.run,
    SHEET.version,
  ];
  const block = (test: TestStatus): string[][] => {
    const first = [test.label, ...ofTest.map((field) => test[field] ?? "")];
    return test.ids.map((id) => [...first, id, ...ownCells(run, samples.get(id)!), "", name, SHEET_VERSION]);
  };
  return {
    title: "Worksheet",
    header,
    blocks: pending.map(block),
    input: { column: header.length - 3, choices: ["positive", "negative", "invalid", "inconclusive"] },
  };
}

function platesGrid(run: LabRun, { plates }: RunStatus): Grid {
  const cell = (text: string): string => (text === "" || text === "control" ? text : labelled(run, text));
  return {
    title: "Plates",
    header: [...PLATES_HEADERS, ...plates[0]!.rows[0]!.map((_, column) => String(column + 1))],
    blocks: plates.map(({ plate, rows }) => rows.map((row, at) => [plate, rowLetter(at), ...row.map(cell)])),
    landscape: true,
  };
}

const SHORT = {
  positive: "pos",
  negative: "neg",
  invalid: "invalid",
  inconclusive: "inconclusive",
  pending: "due",
};

function sizeOf({ ids }: TestStatus): string {
  return ids.length === 1 ? "alone" : `pool of ${ids.length}`;
}

/** The test on which a result rests: the sample's own, or else the smallest negative pool. */
function decidingTest(tests: readonly TestStatus[], result: string): TestStatus | undefined {
  const agreeing = isValid(result) ? tests.filter((test) => test.result === result) : [];
  const smallest = agreeing.toSorted((a, b) => b.ids.length - a.ids.length).at(-1);
  return result === "negative" || smallest?.ids.length === 1 ? smallest : undefined;
}

function recordGrid(run: LabRun, { tests, samples }: RunStatus): Grid {
  const number = (ct: number): string => (run.semicolons ? String(ct).replace(".", ",") : String(ct));
  const named = ({ target, ct }: CtReading): string =>
    `${target ? `${target} ` : ""}${ct === null ? "no Ct" : `Ct ${number(ct)}`}`;
  const isOfTarget = ({ target }: CtReading): boolean =>
    target === undefined || run.options.target === undefined || words(target) === words(run.options.target);
  const ctCell = (readings: readonly CtReading[]): string => {
    const areMixed = new Set(readings.map(({ target }) => target)).size > 1;
    return (
      areMixed ? readings.map(named) : readings.flatMap(({ ct }) => (ct === null ? [] : number(ct)))
    ).join(" / ");
  };
  const testsOf = new Map<string, TestStatus[]>();
  const texts = new Map<TestStatus, string>();
  for (const test of tests) {
    if (test.result === "cancelled") continue;
    const details = [sizeOf(test), ...(test.ct ?? []).map(named)].join("; ");
    texts.set(test, `${test.label} ${SHORT[test.result]} (${details})`);
    for (const id of test.ids) cached(testsOf, id, (): TestStatus[] => []).push(test);
  }
  const name = runName(run);
  const row = (sample: Sample): string[] => {
    const { result, flags } = samples.get(sample.id)!;
    const own = testsOf.get(sample.id) ?? [];
    const deciding = decidingTest(own, result);
    return [
      sample.id,
      ...ownCells(run, sample),
      result,
      flags.join(" and "),
      own.map((test) => texts.get(test)).join(" > "),
      deciding ? sizeOf(deciding) : flags.includes("inferred") ? "inferred" : "",
      ctCell(deciding?.ct?.filter(isOfTarget) ?? []),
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

/** A record is read by programs, so a cell is changed only if a spreadsheet would run it. */
function withoutFormula(text: string): string {
  return /^[\s\p{Cc}]*[=+\-@]/u.test(text) ? `'${text}` : text;
}

function csvText({ header, blocks }: Grid, semicolons: boolean, guard: (text: string) => string): string {
  const line = (cells: readonly string[]): string =>
    `${cells.map((cell) => csvCell(guard(cell))).join(semicolons ? ";" : ",")}\r\n`;
  // The byte-order mark tells Excel that the text is UTF-8.
  return `\ufeff${[header, ...blocks.flat()].map(line).join("")}`;
}

/**
 * A run's sheet, as the bytes of a file. The worksheet has a row for each sample of each pending test, and a column
 * for results that `readResults` reads back; as xlsx, it draws the plates too. The record has each sample's result,
 * flags and tests.
 */
export async function runSheet(run: LabRun, { format, kind }: SheetOptions): Promise<Uint8Array> {
  const status = runStatus(run);
  const isRecord = kind === undefined ? status.done : kind === "record";
  const grid = (isRecord ? recordGrid : worksheetGrid)(run, status);
  if (format === "csv")
    return new TextEncoder().encode(csvText(grid, run.semicolons, isRecord ? withoutFormula : keptAsText));
  const plates = isRecord || status.plates.length === 0 ? [] : [platesGrid(run, status)];
  return (await import("./xlsx.js")).workbookOf([grid, ...plates]);
}
