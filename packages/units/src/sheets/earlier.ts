// What would be lost if a file were replaced by a new sheet. Each answer is a clause, or undefined if nothing would be.
import { InputError, type Run } from "@gpta/core";
import { isFilledWorksheet, readResults } from "../results/read.js";
import type { LabRun } from "../run/model.js";
import { recordResults } from "../run/record.js";
import type { Units } from "../samples/units.js";
import { unguard, unwrapped } from "../tables/guard.js";
import { openTable } from "../tables/open-table.js";
import { bestTable } from "../tables/separator.js";
import { filledCount, type Row, sampleOf, type Table } from "../tables/table.js";
import { quoted } from "../text.js";
import { PLATES_HEADERS, RECORD_HEADERS, runName, SHEET, testHeaders } from "./sheet.js";
import { WORKSHEET_HEADER } from "./worksheet.js";

const FOREIGN: string = "it is not a sheet that this command wrote";
const ADDED: string = "it holds cells that the new sheet would not have";

interface Sheet {
  readonly header: readonly string[];
  /** Goes through the rows below it, until `visit` returns false. A million rows are not kept. */
  eachRow(visit: (cells: readonly string[]) => boolean): void;
  /** Whether there is more than these, such as another sheet in the workbook. */
  readonly hasMore: boolean;
}

async function unlessRefused<T>(answer: () => Promise<T>): Promise<T | undefined> {
  try {
    return await answer();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Whether it is our drawing of the plates, with nothing written into it. */
function isPlatesSheet(table: Table): boolean {
  const [header, ...rows] = sampleOf(table, Infinity);
  const isOurs = (cell: string): boolean => /^(control|[A-P]|\S+-(P|T|TESTX*)\d+)?$/.test(cell);
  return (
    PLATES_HEADERS.every((name, at) => header?.cells[at] === name) &&
    rows.every(({ cells }) => cells.every(isOurs))
  );
}

async function sheetIn(source: Uint8Array): Promise<Sheet> {
  const width = (rows: readonly Row[]): number => (rows[0] ? filledCount(rows[0]) : 0);
  let sheets = 0;
  const { table } = await openTable(
    source,
    "The sheet",
    {},
    {
      content: "results",
      inText: (text) => bestTable(text, "The sheet", width, [",", ";", "\t"]),
      inSheet: (sheet) => !isPlatesSheet(sheet) && ++sheets === 1,
    },
  );
  const textsOf = ({ cells }: Row): string[] => cells.map((cell) => unguard(unwrapped(cell)));
  const [first] = sampleOf(table, 1);
  return {
    header: first ? textsOf(first) : [],
    eachRow: (visit) => table.each((row) => row.number === first?.number || visit(textsOf(row))),
    hasMore: sheets > 1,
  };
}

/** The name of one of the lab's columns, from the header that a sheet gives it. */
const labColumn = (header: string = ""): string => header.replace(/ \(lab\)$/, "");

const isSameText = (cell: string, text: string | undefined): boolean =>
  text !== undefined && cell.trim() === unwrapped(text).trim();

/** What a file holds that the worksheet of this plan would lose. Without a plan, only whether it is such a worksheet. */
export async function lossToPlanWorksheet(
  source: Uint8Array,
  plan?: { readonly units: Units; readonly run: Run },
): Promise<string | undefined> {
  const sheet = await unlessRefused(() => sheetIn(source));
  if (!sheet || sheet.hasMore || WORKSHEET_HEADER.some((name, at) => sheet.header[at] !== name))
    return FOREIGN;
  if (!plan) return undefined;
  const { units, run } = plan;
  // A worksheet that nobody has touched needs no id looked up.
  let places: Map<string, number> | undefined;
  const unitOf = (id: string): number | undefined => {
    places ??= new Map(units.ids.map((own, unit) => [own, unit]));
    return places.get(id);
  };
  const columns = sheet.header.map((name) =>
    units.columns?.find((own) => labColumn(own.name) === labColumn(name)),
  );
  const isNumber = (cell: string): boolean => /^\d+$/.test(cell);
  function lossIn(row: readonly string[]): string | undefined {
    const [id = "", , order = "", pool = "", state = "", version = ""] = row;
    if (!isNumber(order) || !isNumber(version) || (pool !== "" && !isNumber(pool))) return ADDED;
    if (state !== "test now" && state !== "waiting") {
      const unit = unitOf(id);
      if (unit === undefined || run.state(unit) !== state)
        return `it has the result ${quoted(state)} for ${quoted(id)}, which this plan lacks`;
    }
    const isKept = (cell: string, at: number): boolean =>
      at < WORKSHEET_HEADER.length || cell === "" || isSameText(cell, columns[at]?.cells[unitOf(id) ?? -1]);
    return row.every(isKept) ? undefined : ADDED;
  }
  let loss: string | undefined;
  const isRead = await unlessRefused(async () => {
    sheet.eachRow((row) => {
      loss = lossIn(row);
      return loss === undefined;
    });
    return true;
  });
  return isRead ? loss : FOREIGN;
}

/** What a file holds that a sheet of this run would lose. Without a run, only whether it is a run's sheet. */
export async function lossToRunSheet(source: Uint8Array, run?: LabRun): Promise<string | undefined> {
  const sheet = await unlessRefused(() => sheetIn(source));
  if (!sheet || ![SHEET.sample, SHEET.result, SHEET.version].every((name) => sheet.header.includes(name)))
    return FOREIGN;
  if (sheet.hasMore) return ADDED;
  if (!run) return undefined;
  const { header } = sheet;
  const rows = await unlessRefused(async () => {
    const all: (readonly string[])[] = [];
    sheet.eachRow((row) => all.push(row) > 0);
    return all;
  });
  if (!rows) return FOREIGN;
  const cell = (row: readonly string[], name: string): string => row[header.indexOf(name)] ?? "";
  if (rows.some((row) => cell(row, SHEET.version) === "")) return ADDED;

  const isRecord = !header.includes(SHEET.test);
  const isOfThisRun = rows.every((row) => cell(row, SHEET.run).toLowerCase() === runName(run));
  if (!isOfThisRun && rows.some((row) => cell(row, SHEET.result) !== ""))
    return `it is ${isRecord ? "the record" : "a filled worksheet"} of another run`;

  const ours: readonly string[] = [
    ...Object.values(SHEET),
    ...(isRecord ? RECORD_HEADERS : testHeaders(run)),
  ];
  const places = header.map((name) => run.columns.findIndex((own) => labColumn(own) === labColumn(name)));
  const samples = new Map(run.samples.map(({ id, cells }) => [id, cells]));
  const isKept = (text: string, at: number, row: readonly string[]): boolean => {
    if (text === "" || ours.includes(header[at] ?? "")) return true;
    const place = places[at] ?? -1;
    // Another run's cells are in its own file, so only its columns can be told from added ones.
    return isOfThisRun ? isSameText(text, samples.get(cell(row, SHEET.sample))?.[place]) : place >= 0;
  };
  if (!rows.every((row) => row.every(isKept))) return ADDED;

  if (isRecord) {
    const isOurWord = (row: readonly string[]): boolean =>
      /^(positive|negative|pending|withdrawn)$/.test(cell(row, SHEET.result));
    return rows.every(isOurWord) ? undefined : ADDED;
  }
  const isRecorded = async (): Promise<boolean> =>
    !(await isFilledWorksheet(source, run)) ||
    recordResults(run, (await readResults(source, run)).entries).run === run;
  // A worksheet that is refused for one typo still holds the rest of its round.
  return (await unlessRefused(isRecorded)) ? undefined : "it holds results that the run has not recorded";
}
