import { isRisk, readNumber } from "../samples/risk.js";
import { type ColumnChoice, isNamed } from "./columns.js";
import { gradesRisk, idRank, riskRank } from "./header-words.js";
import { cellOf, filledCount, type Row, type Table } from "./table.js";

const RULE: RegExp = /^[-=_:+| ]{4,}$/;
export const MISSING: RegExp =
  /^([-–—?.#<>≤≥~\d]|(n\/?a|nan|null|none|nil|inf|infinity|unknown|missing|pending|tbd|high|medium|low)$)/i;

/** A comment, or a line drawn under a header. `#12` is an id and `#N/A` a failed formula. */
export function isRemark({ cells }: Row): boolean {
  if (RULE.test(cells.join(""))) return true;
  const comment = cells.length === 1 ? /^(#+(\s|$)|#[a-z]|\/\/)/ : /^(#+($|\s(?!\d+$))|\/\/)/;
  return comment.test(cells[0]!) && !cells.slice(1).some((cell) => isRisk(readNumber(cell)));
}

/** Some programs write the header as a comment, and its `%` must not be lost. */
export function isCommentedHeader({ cells }: Row, next: Row | undefined): boolean {
  const headsNumber = (cell: string, at: number): boolean =>
    riskRank(cell) === 2 && !!readNumber(next!.cells[at]!);
  return cells.length === next?.cells.length && cells.some(headsNumber);
}

export function hasRisk({ cells }: Row): boolean {
  return cells.some((cell) => isRisk(readNumber(cell)));
}

function namesIds({ cells }: Row): boolean {
  return cells.some((cell) => idRank(cell) > 1);
}

/** Whether the row is a sample whose cell in this column speaks of a risk, as `S01,high risk` is. */
function isSampleInWords(rows: readonly Row[], at: number, column: number): boolean {
  const row = rows[at]!;
  if (rows.slice(at + 1, at + 3).some((below) => sharesShape(row, below))) return true;
  if (namesIds(row) || riskRank(row.cells[column]!) === 2) return false;
  const continuesTable = (above: Row): boolean =>
    filledCount(above) >= filledCount(row) &&
    !above.cells.some((cell) => cell.endsWith(":")) &&
    (namesIds(above) || isRisk(readNumber(cellOf(above, column))));
  return gradesRisk(row.cells[column]!) || blockAbove(rows, at).some(continuesTable);
}

/** The first of the rows that most surely name the column of risks. */
function namedHeader(rows: readonly Row[], { column }: ColumnChoice): Row | undefined {
  const narrow = rows.filter((row) => filledCount(row) > 1).length * 2 < rows.length;
  const ranks = rows.map((row, at) => {
    const below = rows.slice(at + 1, at + 21);
    const rankOf = (cell: string, index: number): number => {
      const rank = column && !/^(\d+|[A-Z])$/.test(column) && isNamed(cell, column) ? 3 : riskRank(cell);
      if (rank === 0 || (rank < 3 && isSampleInWords(rows, at, index))) return 0;
      const numeric = below.some((other) => readNumber(cellOf(other, index)));
      return numeric ? rank + 2 : rank > 1 && below.length > 0 ? rank - 1 : 0;
    };
    if (hasRisk(row) || (!narrow && filledCount(row) < 2 && row.cells[0] !== "")) return 0;
    // A row that also names the ids beats a row of group names above it.
    const rank = Math.max(...row.cells.map(rankOf));
    return rank > 0 && namesIds(row) ? rank + 0.5 : rank;
  });
  const top = Math.max(...ranks);
  return top > 0 ? rows[ranks.indexOf(top)] : undefined;
}

/** Whether two cells are ids of one shape, as `S-001` and `S-002` are. */
export function shapedAlike(cell: string, other: string): boolean {
  const shape = (text: string): string => text.replace(/\d+/g, "0");
  return /\d/.test(cell) && !isRisk(readNumber(cell)) && shape(cell) === shape(other);
}

export function sharesShape(row: Row, other: Row): boolean {
  return row.cells.some((cell, at) => shapedAlike(cell, cellOf(other, at)));
}

/** The rows right above `rows[at]`, back to an empty row. */
export function blockAbove(rows: readonly Row[], at: number): Row[] {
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
    (row) =>
      cellOf(row, column) !== "" &&
      (filledCount(row) > 1 || filledCount(data) === 1 || column > 0) &&
      !sharesShape(row, data),
  );
  const isHeader = (row: Row): boolean =>
    !MISSING.test(cellOf(row, column)) &&
    !gradesRisk(cellOf(row, column)) &&
    !/[.,]\d|\d ?%/.test(cellOf(row, column));
  return above.find(namesIds) ?? above.find(isHeader);
}

export function findHeader(table: Table, rows: readonly Row[], choice: ColumnChoice): Row | undefined {
  if (table.headed !== undefined) return table.headed ? rows[0] : undefined;
  return namedHeader(rows, choice) ?? unnamedHeader(rows);
}

/** Without a header, only a line of text that an empty row sets apart is a title. */
export function firstDataRow(rows: readonly Row[]): number {
  const first = rows.findIndex(({ cells }) => cells.some((cell) => readNumber(cell)));
  const from = first - blockAbove(rows, Math.max(first, 0)).length;
  const isTitle = (row: Row): boolean => filledCount(row) === 1 && !MISSING.test(row.cells.find(Boolean)!);
  return from > 0 && rows.slice(0, from).every(isTitle) ? from : 0;
}
