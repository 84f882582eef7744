import { InputError } from "@gpta/core";
import { visible } from "@gpta/support";
import { Faults } from "../errors.js";
import type { LabRun, ResultEntry } from "../run/model.js";
import { runStatus } from "../run/status.js";
import { runName } from "../sheets/sheet.js";
import { BLANKS, WIDE_BLANKS } from "../tables/delimited.js";
import { openTable } from "../tables/open-table.js";
import { wellIn } from "../tables/plates.js";
import { bestTable, SURE } from "../tables/separator.js";
import { cellOf, type OpenedTable, type Row, sampleOf, type Table } from "../tables/table.js";
import { quoted } from "../text.js";
import { collectResults, type ResultOptions, type Results } from "./collect.js";
import { RunIds } from "./ids.js";
import { findResultLayout, headsResults, holdsResultWord } from "./layout.js";
import { checkCutoff, isResultWord, resultIn, WRITE_A_RESULT } from "./words.js";

/** These also stand inside a result, as in `T3 not detected`, so only a row's first one separates. */
const LOOSE_SEPARATORS: readonly string[] = ["=", ":", BLANKS];

/** QuantStudio's text export has sections such as `[Amplification Data]`. Their lines are emptied, and keep their numbers. */
function withResultsAlone(text: string): string {
  const parts = text.split(/^(?="?\[[A-Z][\w ]+\]"?[\t,; ]*$)/m);
  const isResults = (part: string): boolean => /^"?\[Results\]/i.test(part);
  if (!parts.some(isResults)) return text;
  return parts
    .map((part) => (isResults(part) || !/^"?\[/.test(part) ? part : part.replace(/[^\n]+/g, "")))
    .join("");
}

function resultsInText(whole: string, name: string, ids: RunIds): Table {
  const text = withResultsAlone(whole);
  const isTelling = (cell: string): unknown =>
    ids.knows(cell) || ids.otherLabel(cell) || isResultWord(cell) || wellIn(cell);
  // Blanks cut any text somewhere, so a header that another separator cuts counts for more than all rows.
  const score = (rows: readonly Row[], separator: string): number => {
    const cut = rows.filter(({ cells }) => cells.length > 1);
    const isHeaded = separator !== BLANKS && cut.some(headsResults);
    return (
      (isHeaded ? 1000 : 0) +
      cut.filter(({ cells }) => cells.some(isTelling)).length +
      Math.min(cut.length, 1) / 2
    );
  };
  const table = bestTable(text, name, score, [...SURE, ",", "=", ":", WIDE_BLANKS, BLANKS]);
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
    inSheet: (sheet) => sampleOf(sheet).some((row) => holdsResultWord(row, ids) || headsResults(row)),
  });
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

/**
 * Reads a filled-in worksheet or a lab's export: CSV, TSV, text, JSON or xlsx with a test's id, a sample's id or a
 * well beside each result or Ct. Rows that are still pending give no entry. Doubtful input throws an `InputError`.
 */
export async function readResults(
  source: Uint8Array | string,
  run: LabRun,
  options: ResultOptions = {},
): Promise<Results> {
  const name = visible(options.name ?? "The results");
  const ids = new RunIds(run);
  const { table, notes, laterNotes } = await openResults(source, name, options, ids);
  const {
    ctCutoff = run.options.ctCutoff,
    target = run.options.target,
    control = run.options.control,
  } = options;
  checkCutoff(ctCutoff);
  const read = collectResults(table, run, ids, { ...options, ctCutoff, target, control });
  const results = read.isRecord ? readRecord(read.entries, run) : read;
  return { entries: results.entries, notes: [...results.notes, ...notes, ...laterNotes()] };
}

/** Whether the file is a worksheet of this run in which anything is filled in, even if it cannot be read as a result. */
export async function isFilledWorksheet(source: Uint8Array, run: LabRun): Promise<boolean> {
  const ids = new RunIds(run);
  const { table } = await openResults(source, "The sheet", {}, ids);
  const { own } = findResultLayout(table, run, ids, {});
  if (!own || own.isRecord) return false;
  const isFilled = (row: Row): boolean =>
    cellOf(row, own.run.index).toLowerCase() === runName(run).toLowerCase() &&
    cellOf(row, own.result.index) !== "";
  return sampleOf(table, Infinity).some(isFilled);
}

/** Reads results as they are typed: `T3=pos` or `MON-T3=pos` for a test, and `S07=neg` for a sample. Commas may join several. */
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
    const label = ids.otherLabel(id);
    if (label !== undefined)
      faults.add(place, { cause: `it is of the run ${quoted(label)}, and not of this one.` });
    if (ids.isAmbiguous(id))
      faults.add(place, {
        cause: `${quoted(id)} names a pool of yours, and also another test or a sample. Give the test's full id.`,
      });
    const test = ids.test(id)?.id ?? ids.testName(id)?.id;
    if (cut < 0 || !result || result === "pending") return [];
    return [test ? { test, result, place } : { sample: ids.exactSample(id) ?? id, result, place }];
  });
  faults.throwIfAny();
  return entries;
}
