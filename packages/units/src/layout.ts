import { InputError } from "@gpta/core";
import {
  type Column,
  chosenColumn,
  columnsOf,
  findIdColumn,
  findRiskColumn,
  isNamed,
  labelOf,
} from "./columns.js";
import { idRank, riskRank, shiftOf } from "./headers.js";
import { isRisk, readNumber } from "./risk.js";
import { cellOf, filledCount, placeOf, type Row, sampleOf, type Table } from "./table.js";
import { quoted } from "./text.js";

/** The user's word on which columns to read. */
export interface ColumnChoice {
  /** The column of risks: its header, its number from 1, or its letter. */
  readonly column?: string | undefined;
  /** The column of ids, likewise, or "none" to number the units. */
  readonly idColumn?: string | undefined;
}

/** Where a table keeps its units. */
export interface Layout {
  readonly header: Row | undefined;
  /** The rows that are taken for titles. */
  readonly titles: readonly Row[];
  /** The number of the first row that may hold a unit. */
  readonly start: number;
  readonly risk: Column;
  readonly id: Column | undefined;
  /** The power of ten by which bare risks are divided. */
  readonly shift: number;
  /** The cells of a full row. */
  readonly width: number;
}

const RULE: RegExp = /^[-=_:+| ]{4,}$/;
const MISSING: RegExp =
  /^([-–—?.#<>≤≥~\d]|(n\/?a|nan|null|none|nil|inf|infinity|unknown|missing|pending|tbd|high|medium|low)$)/i;

/** A comment, or a line drawn under a header. `#12` is an id and `#N/A` a failed formula. */
export function isRemark({ cells }: Row): boolean {
  if (RULE.test(cells.join(""))) return true;
  const comment = cells.length === 1 ? /^(#+(\s|$)|#[a-z]|\/\/)/ : /^(#+($|\s(?!\d+$))|\/\/)/;
  return comment.test(cells[0]!) && !cells.slice(1).some((cell) => isRisk(readNumber(cell)));
}

/** Some programs write the header as a comment, and its `%` must not be lost. */
function isCommentedHeader({ cells }: Row, next: Row | undefined): boolean {
  const headsNumber = (cell: string, at: number): boolean =>
    riskRank(cell) === 2 && !!readNumber(next!.cells[at]!);
  return cells.length === next?.cells.length && cells.some(headsNumber);
}

function hasRisk({ cells }: Row): boolean {
  return cells.some((cell) => isRisk(readNumber(cell)));
}

/** The first of the rows that most surely name the column of risks. */
function namedHeader(rows: readonly Row[], { column }: ColumnChoice): Row | undefined {
  const narrow = rows.filter((row) => filledCount(row) > 1).length * 2 < rows.length;
  const ranks = rows.map((row, at) => {
    const below = rows.slice(at + 1, at + 21);
    const rankOf = (cell: string, index: number): number => {
      const rank = column && !/^(\d+|[A-Z])$/.test(column) && isNamed(cell, column) ? 3 : riskRank(cell);
      const numeric = rank > 0 && below.some((other) => readNumber(cellOf(other, index)));
      return numeric ? rank + 2 : rank > 1 && below.length > 0 ? rank - 1 : 0;
    };
    if (hasRisk(row) || (!narrow && filledCount(row) < 2 && row.cells[0] !== "")) return 0;
    // A row that also names the ids beats a row of group names above it.
    const rank = Math.max(...row.cells.map(rankOf));
    return rank > 0 && row.cells.some((cell) => idRank(cell) > 1) ? rank + 0.5 : rank;
  });
  const top = Math.max(...ranks);
  return top > 0 ? rows[ranks.indexOf(top)] : undefined;
}

/** Whether two rows have ids of one shape, as `S-001` and `S-002` are. */
function sharesShape(row: Row, other: Row): boolean {
  const shape = (cell: string): string => cell.replace(/\d+/g, "0");
  return row.cells.some(
    (cell, at) => /\d/.test(cell) && !isRisk(readNumber(cell)) && shape(cell) === shape(cellOf(other, at)),
  );
}

/** The rows right above `rows[at]`, back to an empty row. */
function blockAbove(rows: readonly Row[], at: number): Row[] {
  let from = at;
  while (from > 0 && rows[from - 1]!.number === rows[from]!.number - 1) from--;
  return rows.slice(from, at);
}

/** A header of unknown words stands above the first number. A unit whose risk is mistyped must not pass for one. */
function unnamedHeader(rows: readonly Row[]): Row | undefined {
  const risky = rows.findIndex(hasRisk);
  const first = risky >= 0 ? risky : rows.findIndex(({ cells }) => cells.some((cell) => readNumber(cell)));
  if (first < 0) return rows.find((row) => filledCount(row) > 1);
  const data = rows[first]!;
  const column = data.cells.findIndex((cell) => (risky >= 0 ? isRisk(readNumber(cell)) : readNumber(cell)));
  const block = blockAbove(rows, first);
  const above = (block.length > 0 ? block : rows.slice(0, first).slice(-1)).filter(
    (row) => cellOf(row, column) !== "" && (filledCount(row) > 1 || filledCount(data) === 1 || column > 0),
  );
  const isHeader = (row: Row): boolean =>
    !MISSING.test(cellOf(row, column)) &&
    !/[.,]\d|\d ?%/.test(cellOf(row, column)) &&
    !sharesShape(row, data);
  return above.find((row) => row.cells.some((cell) => idRank(cell) > 1)) ?? above.find(isHeader);
}

function findHeader(table: Table, rows: readonly Row[], choice: ColumnChoice): Row | undefined {
  if (table.headed !== undefined) return table.headed ? rows[0] : undefined;
  return namedHeader(rows, choice) ?? unnamedHeader(rows);
}

/** Without a header, only a line of text that an empty row sets apart is a title. */
function firstDataRow(rows: readonly Row[]): number {
  const first = rows.findIndex(({ cells }) => cells.some((cell) => readNumber(cell)));
  const from = first - blockAbove(rows, Math.max(first, 0)).length;
  const isTitle = (row: Row): boolean => filledCount(row) === 1 && !MISSING.test(row.cells.find(Boolean)!);
  return from > 0 && rows.slice(0, from).every(isTitle) ? from : 0;
}

/** A unit above the header would be lost among the titles. A line such as "Prevalence: 0.05" is no unit. */
function checkTitles(table: Table, rows: readonly Row[], header: Row, risk: Column): void {
  const at = rows.indexOf(header);
  const adjoining = blockAbove(rows, at);
  const isSetting = (row: Row): boolean =>
    filledCount(row) === 2 && row.cells.some((cell) => cell.endsWith(":") || riskRank(cell) > 0);
  const titles = rows
    .slice(0, at)
    .filter((row) => isRisk(readNumber(cellOf(row, risk.index))) && !isSetting(row));
  const alone = (row: Row): boolean =>
    titles.length === 1 && filledCount(row) === 2 && !sharesShape(row, rows[at + 1]!);
  const unit = titles.find((row) => adjoining.includes(row) || !alone(row));
  if (!unit) return;
  throw new InputError(
    `${placeOf(table, unit.number)}: it looks like a sample, but stands above the header in row ${header.number}. ` +
      "Move the header to the top, or delete the row.",
  );
}

/** The scale in the header, or in a row of units such as `(%)` below it. */
function findScale(risk: Column, [first]: readonly Row[]): { shift: number; unitsRow: boolean } {
  const cell = first ? cellOf(first, risk.index) : "";
  const isUnit = (text: string): boolean => /^([([].*[)\]]|[%‰-]?|percent|fraction)$/i.test(text);
  const unitsRow =
    risk.header !== undefined && /^[%‰]$|^[([]\D*[)\]]$|^percent$/i.test(cell) && first!.cells.every(isUnit);
  return { shift: (unitsRow && shiftOf(cell)) || shiftOf(risk.header ?? ""), unitsRow };
}

/** Finds the header and the two columns from the first rows, or says what is in doubt. */
export function findLayout(table: Table, choice: ColumnChoice): Layout {
  const { name } = table;
  const rows = sampleOf(table).filter(
    (row, at, all) => table.headed !== undefined || !isRemark(row) || isCommentedHeader(row, all[at + 1]),
  );
  const header = findHeader(table, rows, choice);
  const from = header ? rows.indexOf(header) + 1 : table.headed === false ? 0 : firstDataRow(rows);
  const titles = rows.slice(0, header ? from - 1 : from);
  const data = rows.slice(from);
  if (data.length === 0)
    throw new InputError(`${name}: it holds no samples. Give each sample a row with its risk.`);

  const columns = columnsOf(header, data);
  const numbered = choice.idColumn === "none";
  const chosenId =
    choice.idColumn === undefined || numbered
      ? undefined
      : chosenColumn(columns, choice.idColumn, "--id-column", name);
  const risk =
    choice.column === undefined
      ? findRiskColumn(
          columns.filter((column) => column !== chosenId),
          name,
        )
      : chosenColumn(columns, choice.column, "--column", name);
  if (risk === chosenId) {
    throw new InputError(
      `${name}: column ${labelOf(risk)} cannot hold both risks and ids. Change --id-column.`,
    );
  }
  if (header) checkTitles(table, rows, header, risk);
  const { shift, unitsRow } = findScale(risk, data);
  const others = columnsOf(header, data.slice(Number(unitsRow))).filter(({ index }) => index !== risk.index);
  // A cell past the header's end is a fault of its row, which the reading reports.
  const inside = others.filter(({ index }) => !header || index < header.cells.length);
  const id = numbered ? undefined : (chosenId ?? findIdColumn(inside, name));
  if (header && choice.idColumn === undefined && !id) checkEmptyIds(name, inside);
  const start = data[0]!.number + Number(unitsRow);
  return { header, titles, start, risk, id, shift, width: (header ?? data[0]!).cells.length };
}

function checkEmptyIds(name: string, columns: readonly Column[]): void {
  const empty = columns.find(({ header }) => idRank(header ?? "") === 3);
  if (!empty) return;
  throw new InputError(
    `${name}: column ${quoted(empty.header!)} is empty. Fill in the ids, or number the samples with --id-column none.`,
  );
}
