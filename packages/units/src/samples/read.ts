import { InputError } from "@gpta/core";
import { visible } from "@gpta/support";
import { NeedsOptionError } from "../errors.js";
import { type ColumnChoice, isNamed } from "../tables/columns.js";
import { shapedAlike } from "../tables/header-row.js";
import { riskRank } from "../tables/header-words.js";
import { openTable } from "../tables/open-table.js";
import { controlKind } from "../tables/plates.js";
import { idTable, textTable } from "../tables/separator.js";
import { listTable, placeOf, type Row, sampleOf, type Table } from "../tables/table.js";
import { quoted } from "../text.js";
import { collectUnits } from "./collect.js";
import type { TableOptions } from "./layout.js";
import { holdsRisk } from "./layout-checks.js";
import type { KeptColumns } from "./own-columns.js";
import { plateMapAsList } from "./plate-map.js";
import { isRisk, looksLikeId, type Reading, readNumber, riskFault } from "./risk.js";
import type { Units } from "./units.js";
import { isWithoutRisks } from "./without-risks.js";

/** How to read a file of units. */
export interface ReadOptions extends ColumnChoice {
  /** What messages call the file. Its format is told by its contents, never by its name. */
  readonly name?: string | undefined;
  /** The sheet of a workbook: its name, or its number from 1. */
  readonly sheet?: string | undefined;
  /** The risk of every sample that has none, such as "2%". With it, a bare list of ids will do. */
  readonly prevalence?: string | undefined;
  /** Also give the file's other columns: all for `true`, those such as plate and well for "places", or those of a list. */
  readonly keepColumns?: KeptColumns | undefined;
  /** The column in which the lab names its own first pools. */
  readonly poolColumn?: string | undefined;
  /** Take every row for one sample, even if it looks like a control, a title or a row of a plate map. */
  readonly allRows?: boolean | undefined;
}

function readPrevalence(text: string | undefined): Reading | undefined {
  if (text === undefined) return undefined;
  const reading = readNumber(text.trim());
  if (isRisk(reading)) return reading;
  throw new InputError(`The prevalence ${quoted(text)} ${riskFault(text.trim())}`);
}

/** A sheet with a faulty column of risks counts too, or another sheet would be read in its place. */
export function mayHoldUnits(table: Table, { column, prevalence }: TableOptions): boolean {
  const rows = sampleOf(table);
  if (prevalence) return rows.length > 0;
  const names = (cell: string): boolean =>
    riskRank(cell) === 2 || (column !== undefined && isNamed(cell, column));
  return rows.some(({ cells }, at) =>
    cells.some((cell, index) => {
      const headsNumbers = (): boolean => readNumber(rows[at + 1]?.cells[index] ?? "") !== undefined;
      return (
        isRisk(readNumber(cell)) ||
        (at + 1 < rows.length && names(cell)) ||
        (riskRank(cell) > 0 && headsNumbers())
      );
    }),
  );
}

/** A scanner may put blanks between barcodes. But "Sample 7" and "W1234 26 123456" are one id each. */
function splitAtBlanks(table: Table, rows: readonly Row[], { allRows }: TableOptions): Table {
  const holdsSeveral = ({ cells: [cell = "", ...more] }: Row): boolean => {
    const parts = cell.split(/\s+/).filter((part) => !controlKind(part));
    const isWhole = (part: string): boolean =>
      rows.length === 1 ? part.length === parts[0]!.length || /\p{L}/u.test(part) : /\p{L}|\d{5}/u.test(part);
    const isLikeFirst = (part: string): boolean => shapedAlike(part, parts[0]!) && isWhole(part);
    const isLong = parts.length > 4 && parts.filter((part) => /\d/.test(part)).length > 0.7 * parts.length;
    return more.length === 0 && parts.length > 1 && (isLong || parts.every(isLikeFirst));
  };
  const crowded = allRows ? undefined : rows.find(holdsSeveral);
  if (!crowded) return table;
  if (rows.length === 1) return listTable(table.name, crowded.cells[0]!.split(/\s+/));
  throw new NeedsOptionError(
    `${placeOf(table, crowded.number)}: ${quoted(crowded.cells[0]!)} looks like several ids. Give each sample a row.`,
    { purpose: "If it is one id", option: "allRows" },
  );
}

/** Risks tell the separator best, so only a text that shows none is cut as a list of ids. */
function samplesInText(text: string, name: string, options: TableOptions): Table {
  if (!options.prevalence) return textTable(text, name);
  const table = idTable(text, name);
  if (!options.allRows && plateMapAsList(table)) return table;
  const rows = sampleOf(table);
  const cutOtherwise =
    rows.every(({ cells }) => cells.length === 1) &&
    rows.some(
      ({ cells }) =>
        /[\s:=]/.test(cells[0]!) && holdsRisk(cells[0]!) && !cells[0]!.split(/\s+/).some(looksLikeId),
    );
  return isWithoutRisks(table, options) && !cutOtherwise
    ? splitAtBlanks(table, rows, options)
    : textTable(text, name);
}

/**
 * Reads units from CSV, TSV, plain text, JSON or xlsx. Where the file could be read in two ways,
 * it throws an `InputError` that names the place and the cause.
 */
export async function readUnits(source: Uint8Array | string, options: ReadOptions = {}): Promise<Units> {
  const tableOptions = { ...options, prevalence: readPrevalence(options.prevalence) };
  const name = visible(options.name ?? "The input");
  const { table, notes, laterNotes } = await openTable(source, name, options, {
    content: "samples",
    inText: (text) => samplesInText(text, name, tableOptions),
    inSheet: (sheet) => mayHoldUnits(sheet, tableOptions),
  });
  const list = (!options.allRows && plateMapAsList(table)) || table;
  const units = collectUnits(list, tableOptions, notes);
  return { ...units, notes: [...units.notes, ...laterNotes()] };
}

/**
 * Reads a typed list of risks such as `0.3,0.35`, `5% 1/20` or `0,3; 0,35`. The units get the ids
 * "1", "2", …. Messages call the list `name`.
 */
export function readRiskList(
  list: string,
  name: string = "The list",
  options: Pick<ReadOptions, "prevalence" | "chanceOfGood"> = {},
): Units {
  const text = list.trim().replace(/[,;]$/, "");
  const items = text.includes(";") ? text.split(";") : text.split(/\s*,\s*|(?<![\s/]|in)\s+(?![\s%‰/]|in)/);
  const cut = items.findIndex((item, at) => item === "0" && /^\d+%?$/.test(items[at + 1] ?? ""));
  if (cut >= 0 && !text.includes(";")) {
    throw new InputError(
      `${name}, item ${cut + 1}: a comma separates risks here. Write decimals with a point, like 0.3,0.35.`,
    );
  }
  return collectUnits(listTable(name, text === "" ? [] : items), {
    chanceOfGood: options.chanceOfGood,
    column: "1",
    prevalence: readPrevalence(options.prevalence),
  });
}
