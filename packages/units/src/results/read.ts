import { InputError } from "@gpta/core";
import { cached, visible } from "@gpta/support";
import { Faults } from "../errors.js";
import type { ResultEntry } from "../run/model.js";
import { type LabRun, testIdIn } from "../run/model.js";
import { runStatus } from "../run/status.js";
import { runName, SHEET_VERSION } from "../sheets/sheet.js";
import { labelOf } from "../tables/columns.js";
import { BLANKS, WIDE_BLANKS } from "../tables/delimited.js";
import { openTable } from "../tables/open-table.js";
import { bestTable, SURE } from "../tables/separator.js";
import { cellOf, type OpenedTable, placeOf, type Row, sampleOf, type Table } from "../tables/table.js";
import { listed, quoted } from "../text.js";
import { checkAcrossRows, type NumberedRow } from "./across-rows.js";
import { earlierDayNote } from "./dates.js";
import { RunIds } from "./ids.js";
import { findResultLayout, holdsResultWord, type ResultColumns, type ResultLayout } from "./layout.js";
import { readResultRow } from "./rows.js";
import { isResultWord, resultIn, WRITE_A_RESULT } from "./words.js";

export interface ResultOptions extends ResultColumns {
  /** What messages and the run's history call the file. */
  readonly name?: string | undefined;
  /** The sheet of a workbook: its name, or its number from 1. */
  readonly sheet?: string | undefined;
  /** Pass over the results of ids that are not in the run, as an export of a whole day has. */
  readonly skipUnknown?: boolean | undefined;
}

export interface Results {
  readonly entries: readonly ResultEntry[];
  /** Sentences for the user on how the file was read, and what was passed over. */
  readonly notes: readonly string[];
}

/** These also stand inside a result, as in `T3 not detected`, so only a row's first one separates. */
const LOOSE_SEPARATORS: readonly string[] = ["=", ":", BLANKS];

async function resultsInText(text: string, name: string, ids: RunIds): Promise<Table> {
  const score = (rows: readonly Row[]): number => {
    const cut = rows.filter(({ cells }) => cells.length > 1);
    return (
      cut.filter((row) => row.cells.some((cell) => ids.knows(cell) || isResultWord(cell))).length +
      Math.min(cut.length, 1) / 2
    );
  };
  const table = await bestTable(text, name, score, [...SURE, ",", "=", ":", WIDE_BLANKS, BLANKS]);
  const { separator = "" } = table;
  if (!LOOSE_SEPARATORS.includes(separator)) return table;
  const inTwo = ({ cells: [id = "", ...rest], number }: Row): Row => ({
    cells: [id, rest.join(separator)],
    number,
  });
  return { ...table, each: (visit) => table.each((row) => visit(inTwo(row))) };
}

function openResults(
  source: Uint8Array | string,
  name: string,
  options: ResultOptions,
  ids: RunIds,
): Promise<OpenedTable> {
  return openTable(source, name, options, {
    content: "results",
    inText: (text) => resultsInText(text, name, ids),
    inSheet: (sheet) => sampleOf(sheet).some((row) => holdsResultWord(row, ids)),
  });
}

/** Refuses a row of one of our sheets that is not of this run. */
function checkOwnRow(row: Row, { own }: ResultLayout, run: LabRun, table: Table): void {
  if (!own) return;
  const [name, version] = [cellOf(row, own.run), cellOf(row, own.version)];
  const place = placeOf(table, row.number);
  if (Number(version.replace(",", ".")) > Number(SHEET_VERSION)) {
    throw new InputError(`${place}: this sheet has version ${quoted(version)}. Read it with a newer gpta.`);
  }
  if (name !== "" && name.toLowerCase() !== runName(run)) {
    throw new InputError(
      `${place}: this sheet is of ${quoted(name)}, but this run is ${quoted(runName(run))}. Record it in its own run.`,
    );
  }
}

/** A record says what the samples are, not what a test showed, so nothing in it is a new result. */
function readRecord(entries: readonly ResultEntry[], run: LabRun): Results {
  const { samples } = runStatus(run);
  const changed = entries.find(({ sample, result }) => samples.get(sample!)?.result !== result);
  if (!changed) return { entries: [], notes: ["This is the run's record, and it agrees with the run."] };
  throw new InputError(
    `${changed.place}: this is a record, not a worksheet, and it differs from the run. Give a new or corrected result by its test's id.`,
  );
}

/** What is to be said of the rows that gave no entry, or an entry that is not quite as written. */
const NOTE_TITLES = {
  control: "Controls are passed over, and are yours to judge",
  unknown: "Ids that are not in the run are passed over",
  respelled: "Ids are taken without regard to case and leading zeros",
  other: "Rows that hold no result of this run are passed over",
} as const;

function collectResults(table: Table, run: LabRun, ids: RunIds, options: ResultOptions): Results {
  const layout = findResultLayout(table, ids, options);
  const faults = new Faults();
  const entries: ResultEntry[] = [];
  const rows: NumberedRow[] = [];
  const dated: string[] = [];
  const noted = new Map<keyof typeof NOTE_TITLES, string[]>();
  const note = (kind: keyof typeof NOTE_TITLES, item: string): void =>
    void cached(noted, kind, (): string[] => []).push(item);
  table.each((row) => {
    const read = readResultRow(row, layout, ids);
    if (read.kind !== "other" && read.kind !== "heading") checkOwnRow(row, layout, run, table);
    if (read.kind === "fault") return faults.addRow(table, row.number, read);
    if (read.kind === "unknown" && !options.skipUnknown) {
      return faults.addRow(table, row.number, {
        cause: `${quoted(read.id)} is no test and no sample of this run.`,
        remedy: { purpose: "To pass over ids that are not in the run", option: "skipUnknown" },
      });
    }
    if (read.kind === "unknown" || read.kind === "control")
      note(read.kind, `${quoted(read.id)} (${read.result})`);
    if (read.kind === "other") note("other", String(row.number));
    rows.push({ read, number: row.number });
    if (read.kind !== "entry") return true;
    // A sample's id tells the day better than any date.
    if (read.entry.sample === undefined) dated.push(...layout.dates.map(({ index }) => cellOf(row, index)));
    entries.push({ ...read.entry, place: placeOf(table, row.number), file: options.name ?? "a file" });
    if (read.respelled) note("respelled", `${quoted(read.respelled)} for ${quoted(read.entry.sample!)}`);
    return true;
  });
  faults.throwIfAny();
  if (layout.own?.isRecord) return readRecord(entries, run);
  checkAcrossRows(rows, run, table);
  const columns = `Results are from column ${labelOf(layout.result)}; ids from column ${labelOf(layout.id)}.`;
  const notes = Array.from(noted, ([kind, items]) => `${NOTE_TITLES[kind]}: ${listed(items)}.`);
  return { entries, notes: layout.own ? notes : [columns, ...notes, ...earlierDayNote(dated, run)] };
}

/**
 * Reads a filled-in worksheet or a lab's export: CSV, TSV, text, JSON or xlsx with a test's id or a sample's id beside
 * each result. Rows that are still pending give no entry. Doubtful input throws an `InputError`.
 */
export async function readResults(
  source: Uint8Array | string,
  run: LabRun,
  options: ResultOptions = {},
): Promise<Results> {
  const name = visible(options.name ?? "The results");
  const ids = new RunIds(run);
  const { table, notes, laterNotes } = await openResults(source, name, options, ids);
  const results = collectResults(table, run, ids, options);
  return { entries: results.entries, notes: [...results.notes, ...notes, ...laterNotes()] };
}

/** Whether the file is a worksheet of this run in which anything is filled in, even if it cannot be read as a result. */
export async function isFilledWorksheet(source: Uint8Array, run: LabRun): Promise<boolean> {
  const ids = new RunIds(run);
  const { table } = await openResults(source, "The sheet", {}, ids);
  const { own, result } = findResultLayout(table, ids, {});
  if (!own || own.isRecord) return false;
  const isFilled = (row: Row): boolean =>
    cellOf(row, own.run).toLowerCase() === runName(run) && cellOf(row, result.index) !== "";
  return sampleOf(table, Infinity).some(isFilled);
}

/** Reads results as they are typed: `T3=pos` for a test, and `S07=neg` for a sample. Commas may join several. */
export function readTypedResults(typed: readonly string[], run: LabRun): ResultEntry[] {
  if (typed.length === 0) return [];
  const ids = new RunIds(run);
  const faults = new Faults();
  const namesOne = (text: string): boolean => ids.knows(text.slice(0, text.lastIndexOf("=")).trim());
  const items = typed
    .flatMap((text) => (namesOne(text) ? text.replace(/[,;]$/, "") : text.split(/[,;\n]/)))
    .filter((item) => item.trim() !== "");
  const entries = items.flatMap((item): ResultEntry[] => {
    const cut = item.lastIndexOf("=");
    const [id, word, place] = [item.slice(0, cut).trim(), item.slice(cut + 1).trim(), visible(item.trim())];
    const result = word === "" ? undefined : resultIn(word);
    if (cut < 0) faults.add(place, { cause: `write a result like ${run.testPrefix}3=pos.` });
    else if (!result) faults.add(place, { cause: `${quoted(word)} is not a result. ${WRITE_A_RESULT}` });
    const test = testIdIn(id, run.testPrefix);
    if (cut < 0 || !result || result === "pending") return [];
    return [test ? { test, result, place } : { sample: ids.exactSample(id) ?? id, result, place }];
  });
  faults.throwIfAny();
  return entries;
}
