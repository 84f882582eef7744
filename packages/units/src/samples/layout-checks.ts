// Doubts that remain once a header and columns are found.
import { InputError } from "@gpta/core";
import { NeedsOptionError } from "../errors.js";
import { type Column, chosenBy, labelOf, share } from "../tables/columns.js";
import { blockAbove, shapedAlike, sharesShape } from "../tables/header-row.js";
import { idRank, riskRank, shiftOf, words } from "../tables/header-words.js";
import { cellOf, filledCount, placeOf, type Row, type Table } from "../tables/table.js";
import { quoted } from "../text.js";
import { NUMBER_THEM } from "./id-column.js";
import { isRisk, looksLikeId, readNumber } from "./risk.js";

/** A unit above the header would be lost among the titles. A line such as "Prevalence: 0.05" is no unit. */
export function checkTitles(table: Table, rows: readonly Row[], header: Row, risk: Column): void {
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

/** A row whose id is shaped like the others is a sample, whatever its risk, and must not pass for a title. */
export function checkIdsInTitles(table: Table, titles: readonly Row[], id: Column): void {
  const isSample = (row: Row): boolean =>
    !row.cells.some((cell) => cell.endsWith(":")) && shapedAlike(cellOf(row, id.index), id.cells[0] ?? "");
  const sample = titles.find(isSample);
  if (!sample) return;
  throw new InputError(
    `${placeOf(table, sample.number)}: ${quoted(cellOf(sample, id.index))} looks like a sample, but stands above the table. ` +
      "Move it down among the others, or delete the row.",
  );
}

/** "Risks in percent" above a header "risk" leaves 0.5 in doubt. */
export function checkScaleInTitles(table: Table, titles: readonly Row[], risk: Column): void {
  const isScale = (cell: string): boolean => shiftOf(cell) > 0 && (riskRank(cell) > 0 || words(cell) === "");
  const title = titles.find(({ cells }) => cells.some(isScale));
  if (!title || !risk.cells.some((cell) => readNumber(cell)?.bare)) return;
  throw new NeedsOptionError(
    `${placeOf(table, title.number)}: the title may give a scale that column ${labelOf(risk)} does not. ` +
      'Put it in the header, like "risk (%)".',
    { purpose: "To take the numbers as they stand", option: "column", value: chosenBy(risk) },
  );
}

export function checkIdsForRisks(name: string, risk: Column): void {
  if (riskRank(risk.header ?? "") > 0 || share(risk, looksLikeId) <= 0.5) return;
  throw new NeedsOptionError(
    `${name}: ${quoted(risk.cells.find(looksLikeId)!)} may be an id or a risk.`,
    { purpose: "If these are ids", option: "prevalence" },
    { purpose: "If they are risks", option: "column", value: chosenBy(risk) },
  );
}

export function holdsRisk(cell: string): boolean {
  return cell.split(/[\s:;=]+|,(?!\d)/).some((part) => isRisk(readNumber(part)));
}

/** Without a header, an id such as `p: 0.1` shows that the line was cut in the wrong place. */
export function checkRisksInIds(name: string, id: Column): void {
  const mixed = id.cells.find(holdsRisk);
  if (mixed === undefined) return;
  throw new InputError(
    `${name}: ${quoted(mixed)} would be an id, but holds a risk. Give each sample a row, under a header "id,risk".`,
  );
}

/** Without a header, numbering the samples 1, 2, … would hide that a line says `Sample 7 0.1`. */
export function checkNumbersForIds(name: string, columns: readonly Column[]): void {
  const numbers = columns.find(
    ({ cells }) =>
      cells.length > 0 && new Set(cells).size === cells.length && cells.every((cell) => /^\d+$/.test(cell)),
  );
  if (!numbers) return;
  throw new NeedsOptionError(
    `${name}: column ${labelOf(numbers)} may hold the ids.`,
    { purpose: "If it does", option: "idColumn", value: chosenBy(numbers) },
    NUMBER_THEM,
  );
}

export function checkEmptyIds(name: string, columns: readonly Column[]): void {
  const empty = columns.find(({ header }) => idRank(header ?? "") === 3);
  if (!empty) return;
  throw new NeedsOptionError(
    `${name}: column ${quoted(empty.header!)} is empty. Fill in the ids.`,
    NUMBER_THEM,
  );
}
