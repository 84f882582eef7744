import { InputError } from "@gpta/core";
import { visible } from "@gpta/support";
import { type ColumnChoice, isNamed } from "../tables/columns.js";
import { riskRank } from "../tables/header-words.js";
import { openTable } from "../tables/open-table.js";
import { idTable, textTable } from "../tables/separator.js";
import { listTable, sampleOf, type Table } from "../tables/table.js";
import { quoted } from "../text.js";
import { collectUnits, type TableOptions } from "./collect.js";
import { holdsRisk } from "./layout-checks.js";
import { isRisk, type Reading, readNumber, riskFault } from "./risk.js";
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
  /** Also give the file's other columns, such as plate and well. */
  readonly keepColumns?: boolean | undefined;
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

/** Risks tell the separator best, so only a text that shows none is cut as a list of ids. */
async function samplesInText(text: string, name: string, options: TableOptions): Promise<Table> {
  if (!options.prevalence) return textTable(text, name);
  const table = await idTable(text, name);
  const rows = sampleOf(table);
  const cutOtherwise =
    rows.every(({ cells }) => cells.length === 1) &&
    rows.some(({ cells }) => /[\s:=]/.test(cells[0]!) && holdsRisk(cells[0]!));
  return isWithoutRisks(table, options) && !cutOtherwise ? table : textTable(text, name);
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
  const units = collectUnits(table, tableOptions, notes);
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
