// Lists of samples that give no risks, such as a column of barcodes. With no numbers to go by, words and shapes tell.
import { type ColumnChoice, isNamed } from "../tables/columns.js";
import { isRemark, sharesShape } from "../tables/header-row.js";
import { idRank, namesOtherThing, riskRank } from "../tables/header-words.js";
import { cellOf, filledCount, type Row, sampleOf, type Table } from "../tables/table.js";
import { isRisk, looksLikeId, readNumber } from "./risk.js";

/** How far down a header is looked for, below titles. */
const HEADER_DEPTH: number = 20;

function hasDigit({ cells }: Row): boolean {
  return cells.some((cell) => /\d/.test(cell));
}

/** The row that names the ids, or else a row of words above rows that all hold digits. In doubt, a row is a sample. */
export function headerWithoutRisks(
  table: Table,
  rows: readonly Row[],
  { idColumn }: ColumnChoice,
): Row | undefined {
  if (table.headed !== undefined) return table.headed ? rows[0] : undefined;
  const widest = Math.max(...rows.slice(rows.length >> 1).map(filledCount));
  const fits = (row: Row, at: number): boolean =>
    (filledCount(row) > 1 || widest === 1 || at === rows.length - 1) &&
    !rows.slice(at + 1, at + 3).some((below) => sharesShape(row, below));
  const namesIds = (cell: string): boolean =>
    (idRank(cell) > 1 || isNamed(cell, idColumn ?? "\0")) && !/\d|:$/.test(cell) && cell.length > 1;
  const top = rows.slice(0, HEADER_DEPTH);
  // Ids such as ID-A read like headers, and then only the plainest header counts.
  const idsLookLikeHeaders = rows.length > 1 && rows.at(-1)!.cells.some(namesIds);
  const headsIds = (cell: string): boolean => namesIds(cell) && (!idsLookLikeHeaders || idRank(cell) === 3);
  const candidates = top.filter((row, at) => fits(row, at) && row.cells.some(headsIds));
  const named = candidates.find((row) => filledCount(row) >= widest) ?? candidates[0];
  if (named) return named;
  const last = top.findLastIndex((row) => !hasDigit(row));
  const standsOut = last >= 0 && last < rows.length - 1 && rows.slice(last + 1).every(hasDigit);
  const startsBlock = last === 0 || (last > 0 && rows[last - 1]!.number < rows[last]!.number - 1);
  return standsOut && startsBlock && fits(rows[last]!, last) ? rows[last] : undefined;
}

/** Whether a column is called as risks are, or holds one and is not called something else. */
function givesRisks(table: Table, choice: ColumnChoice): boolean {
  const rows = sampleOf(table).filter((row) => !isRemark(row));
  const header = headerWithoutRisks(table, rows, choice);
  const data = header ? rows.slice(rows.indexOf(header) + 1) : rows;
  const headerOf = (index: number): string => (header ? cellOf(header, index) : "");
  const isOther = (name: string): boolean =>
    riskRank(name) === 0 && (idRank(name) > 1 || namesOtherThing(name));
  // A list with nothing else in it would leave the prevalence unused, so there 26/27 is an id too.
  const isBare = data.every(({ cells }) => cells.length === 1);
  const isId = (cell: string): boolean =>
    looksLikeId(cell) || (isBare && /^(?!1\/)\d+\/\d+$|^\d\d+E-/i.test(cell));
  const withIds = new Set(data.flatMap(({ cells }) => cells.flatMap((cell, at) => (isId(cell) ? at : []))));
  const counts = (cell: string, index: number): boolean =>
    riskRank(headerOf(index)) > 0
      ? !!readNumber(cell)
      : isRisk(readNumber(cell)) &&
        !isOther(headerOf(index)) &&
        !(withIds.has(index) && /^\d+[/e]/i.test(cell));
  const top = header ?? rows[0];
  return (
    (top?.cells.some((cell) => riskRank(cell) === 2 && (header !== undefined || cell !== "P")) ?? false) ||
    data.some(({ cells }) => cells.some(counts))
  );
}

/** Whether every sample is to take the prevalence. */
export function isWithoutRisks(table: Table, choice: ColumnChoice): boolean {
  return choice.column === undefined ? !givesRisks(table, choice) : choice.column === "none";
}

/** Whether a table has several rows and nothing that could be a risk, even a mistyped one such as 5. */
export function looksLikeIds(table: Table): boolean {
  const rows = sampleOf(table);
  const couldBeRisk = (cell: string): boolean =>
    riskRank(cell) > 0 || (readNumber(cell)?.value ?? Number.POSITIVE_INFINITY) <= 1000;
  return rows.length > 1 && !rows.some(({ cells }) => cells.some(couldBeRisk));
}
