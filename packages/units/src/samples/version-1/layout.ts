// Where version 1 looks for the header and the ids. Its mistakes are kept on purpose: see read.ts.
import { type Column, type ColumnChoice, isNamed, share } from "../../tables/columns.js";
import { blockAbove, hasRisk, MISSING, sharesShape } from "../../tables/header-row.js";
import { idRank, namesOtherThing, riskRank } from "../../tables/header-words.js";
import { cellOf, filledCount, type Row } from "../../tables/table.js";
import { isRisk, readNumber } from "../risk.js";

/** "Tube barcode" and its like, which now rank between 1 and 2, meant nothing then. */
function firstIdRank(header: string): number {
  const rank = idRank(header);
  return Number.isInteger(rank) ? rank : 0;
}

export function namesIds(header: string): boolean {
  return firstIdRank(header) > 1;
}

function rankAsHeader(row: Row, below: readonly Row[], { column }: ColumnChoice): number {
  const ranks = row.cells.map((cell, index) => {
    const rank = column && !/^(\d+|[A-Z])$/.test(column) && isNamed(cell, column) ? 3 : riskRank(cell);
    if (rank > 0 && below.some((other) => readNumber(cellOf(other, index)))) return rank + 2;
    return rank > 1 && below.length > 0 ? rank - 1 : 0;
  });
  const rank = Math.max(...ranks);
  return rank > 0 && row.cells.some(namesIds) ? rank + 0.5 : rank;
}

function namedHeader(rows: readonly Row[], choice: ColumnChoice): Row | undefined {
  const narrow = rows.filter((row) => filledCount(row) > 1).length * 2 < rows.length;
  const ranks = rows.map((row, at) => {
    const isTitle = !narrow && filledCount(row) < 2 && row.cells[0] !== "";
    return hasRisk(row) || isTitle ? 0 : rankAsHeader(row, rows.slice(at + 1, at + 21), choice);
  });
  const top = Math.max(...ranks);
  return top > 0 ? rows[ranks.indexOf(top)] : undefined;
}

function unnamedHeader(rows: readonly Row[]): Row | undefined {
  const isWanted = rows.some(hasRisk)
    ? (cell: string) => isRisk(readNumber(cell))
    : (cell: string) => readNumber(cell);
  const first = rows.findIndex(({ cells }) => cells.some(isWanted));
  const data = rows[first];
  if (!data) return undefined;
  const column = data.cells.findIndex(isWanted);
  const block = blockAbove(rows, first);
  const above = (block.length > 0 ? block : rows.slice(0, first).slice(-1)).filter(
    (row) => cellOf(row, column) !== "" && (filledCount(row) > 1 || filledCount(data) === 1 || column > 0),
  );
  const isHeader = (row: Row): boolean =>
    !MISSING.test(cellOf(row, column)) &&
    !/[.,]\d|\d ?%/.test(cellOf(row, column)) &&
    !sharesShape(row, data);
  return above.find((row) => row.cells.some(namesIds)) ?? above.find(isHeader);
}

export function firstHeader(rows: readonly Row[], choice: ColumnChoice): Row | undefined {
  return namedHeader(rows, choice) ?? unnamedHeader(rows);
}

const DATE_OR_QUANTITY: RegExp = /^\d{1,4}([-./])\d\d?\1\d{2,4}\b|^\d*[.,]\d+$|%$/;

/** The column of ids among those that do not hold the risks. */
export function firstIdColumn(columns: readonly Column[]): Column | undefined {
  const rank = ({ header, cells }: Column): number =>
    header === undefined || cells.length === 0 ? 0 : firstIdRank(header);
  const isVaried = ({ cells }: Column): boolean => new Set(cells).size * 2 > cells.length;
  const top = Math.max(...columns.map(rank));
  const named = columns.filter((column) => rank(column) === top);
  if (top > 1) return named.find(isVaried) ?? named[0];
  const filled = columns.filter(({ cells }) => cells.length > 0);
  if (filled.length === 1 && filled[0]!.header === undefined) return filled[0];
  const possible = filled.filter(
    (column) =>
      isVaried(column) &&
      !namesOtherThing(column.header ?? "") &&
      share(column, (cell) => DATE_OR_QUANTITY.test(cell)) < 0.5,
  );
  return (
    possible.find((column) => share(column, readNumber) < 0.5) ??
    possible.find((column) => rank(column) > 0 || column.index === 0)
  );
}
