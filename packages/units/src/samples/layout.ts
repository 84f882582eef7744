import { InputError } from "@gpta/core";
import { NeedsOptionError } from "../errors.js";
import { WORKSHEET_HEADER } from "../sheets/worksheet.js";
import {
  type Column,
  type ColumnChoice,
  chosenColumn,
  columnsOf,
  findRiskColumn,
  labelOf,
} from "../tables/columns.js";
import { VERSION_HEADER } from "../tables/guard.js";
import { findHeader, firstDataRow, isCommentedHeader, isRemark } from "../tables/header-row.js";
import { GARBLED_MARK, shiftOf } from "../tables/header-words.js";
import { cellOf, type Row, sampleOf, type Table } from "../tables/table.js";
import { findBareIdColumn, findIdColumn } from "./id-column.js";
import {
  checkEmptyIds,
  checkIdsForRisks,
  checkIdsInTitles,
  checkNumbersForIds,
  checkRisksInIds,
  checkScaleInTitles,
  checkTitles,
} from "./layout-checks.js";
import { type KeptColumns, keptIndices } from "./own-columns.js";
import type { Reading } from "./risk.js";
import { headerWithoutRisks, isWithoutRisks, looksLikeIds } from "./without-risks.js";

/** The options of `readUnits` that apply to every kind of table. */
export interface TableOptions extends ColumnChoice {
  readonly prevalence?: Reading | undefined;
  readonly keepColumns?: KeptColumns | undefined;
  readonly poolColumn?: string | undefined;
  readonly allRows?: boolean | undefined;
}

/** Where a table keeps its units. */
export interface Layout {
  readonly header: Row | undefined;
  /** The rows that are taken for titles. */
  readonly titles: readonly Row[];
  /** The number of the first row that may hold a unit. */
  readonly start: number;
  /** Undefined where every sample takes the prevalence. */
  readonly risk: Column | undefined;
  readonly id: Column | undefined;
  /** The column in which the lab names its own pools. */
  readonly pool?: Column | undefined;
  /** The indices of the other columns to keep, unless all are. */
  readonly kept?: readonly number[] | undefined;
  /** The power of ten by which bare risks are divided. */
  readonly shift: number;
  /** The cells of a full row. */
  readonly width: number;
  /** The column that marks a worksheet of `plan`. */
  readonly versionIndex: number | undefined;
  /** Whether a spreadsheet has saved the file after opening it in the wrong encoding. */
  readonly garbled: boolean;
}

/** The scale in the header, or in a row of units such as `(%)` below it. */
export function findScale(risk: Column, [first]: readonly Row[]): { shift: number; unitsRow: boolean } {
  const cell = first ? cellOf(first, risk.index) : "";
  const isUnit = (text: string): boolean => /^([([].*[)\]]|[%‰-]?|percent|fraction)$/i.test(text);
  const unitsRow =
    risk.header !== undefined && /^[%‰]$|^[([]\D*[)\]]$|^percent$/i.test(cell) && first!.cells.every(isUnit);
  return { shift: (unitsRow && shiftOf(cell)) || shiftOf(risk.header ?? ""), unitsRow };
}

/** The first rows of a table, told apart. */
interface Parts {
  readonly rows: readonly Row[];
  readonly titles: readonly Row[];
  readonly header: Row | undefined;
  readonly data: readonly Row[];
}

/** A worksheet of `plan` has its own ids and risks, whatever the lab's columns after them are called. */
function withWorksheetColumns(table: Table, choice: ColumnChoice): ColumnChoice {
  const cells = sampleOf(table, 1)[0]?.cells ?? [];
  if (!WORKSHEET_HEADER.every((name, at) => cells[at] === name)) return choice;
  return { ...choice, column: choice.column ?? "risk", idColumn: choice.idColumn ?? "id" };
}

function findParts(table: Table, choice: ColumnChoice, withoutRisks: boolean): Parts {
  const rows = sampleOf(table).filter(
    (row, at, all) => table.headed !== undefined || !isRemark(row) || isCommentedHeader(row, all[at + 1]),
  );
  const header = withoutRisks ? headerWithoutRisks(table, rows, choice) : findHeader(table, rows, choice);
  const from = header
    ? rows.indexOf(header) + 1
    : withoutRisks || table.headed === false
      ? 0
      : firstDataRow(rows);
  const data = rows.slice(from);
  if (data.length === 0)
    throw new InputError(`${table.name}: it holds no samples. Give each sample a row with its risk.`);
  return { rows, titles: rows.slice(0, header ? from - 1 : from), header, data };
}

function riskColumn(
  columns: readonly Column[],
  id: Column | undefined,
  choice: ColumnChoice,
  name: string,
): Column {
  if (choice.column === undefined) {
    return findRiskColumn(
      columns.filter((column) => column !== id),
      name,
      choice.chanceOfGood ?? false,
    );
  }
  const risk = chosenColumn(columns, choice.column, "column", name);
  if (risk !== id) return risk;
  throw new NeedsOptionError(`${name}: column ${labelOf(risk)} cannot hold both risks and ids.`, {
    purpose: "To take the ids from another column",
    option: "idColumn",
  });
}

function guessedIdColumn(
  header: Row | undefined,
  data: readonly Row[],
  risk: Column | undefined,
  pool: Column | undefined,
  name: string,
): Column | undefined {
  // A cell past the header's end is a fault of its row, which the reading reports.
  const others = columnsOf(header, data).filter(
    ({ index }) => index !== risk?.index && index !== pool?.index && (!header || index < header.cells.length),
  );
  const id = (risk ? findIdColumn : findBareIdColumn)(others, data.length, name);
  if (!id) (header ? checkEmptyIds : checkNumbersForIds)(name, others);
  if (id && risk && !header) checkRisksInIds(name, id);
  return id;
}

/** Finds the header and the two columns from the first rows, or says what is in doubt. */
export function findLayout(table: Table, given: TableOptions): Layout {
  const hasPrevalence = given.prevalence !== undefined;
  const { name } = table;
  const choice = withWorksheetColumns(table, given);
  const withoutRisks = hasPrevalence && isWithoutRisks(table, choice);
  if (!hasPrevalence && (choice.column === "none" || (choice.column === undefined && looksLikeIds(table)))) {
    throw new NeedsOptionError(`${name}: no column holds risks, such as 0.05 or 5%.`, {
      purpose: "To give every sample the same risk",
      option: "prevalence",
    });
  }
  const { rows, titles, header, data } = findParts(table, choice, withoutRisks);
  const columns = columnsOf(header, data);
  const chosenId =
    choice.idColumn === undefined || choice.idColumn === "none"
      ? undefined
      : chosenColumn(columns, choice.idColumn, "idColumn", name);
  const pool =
    given.poolColumn === undefined ? undefined : chosenColumn(columns, given.poolColumn, "poolColumn", name);
  const risk = withoutRisks ? undefined : riskColumn(columns, chosenId, choice, name);
  if (risk && choice.column === undefined) checkIdsForRisks(name, risk);
  if (header && risk) checkTitles(table, rows, header, risk);
  const { shift, unitsRow } = risk ? findScale(risk, data) : { shift: 0, unitsRow: false };
  const id =
    choice.idColumn === undefined
      ? guessedIdColumn(header, data.slice(Number(unitsRow)), risk, pool, name)
      : chosenId;
  if (id) checkIdsInTitles(table, titles, id);
  if (risk && shift === 0 && choice.column === undefined) checkScaleInTitles(table, titles, risk);
  const versionIndex = header?.cells.indexOf(VERSION_HEADER) ?? -1;
  return {
    header,
    titles,
    start: table.headed && !unitsRow ? header!.number + 1 : data[0]!.number + Number(unitsRow),
    risk,
    id,
    pool,
    kept: keptIndices(columns, given.keepColumns ?? false, name),
    shift,
    width: (header ?? data[0]!).cells.length,
    versionIndex: versionIndex < 0 ? undefined : versionIndex,
    garbled: header?.cells[0]?.startsWith(GARBLED_MARK) ?? false,
  };
}
