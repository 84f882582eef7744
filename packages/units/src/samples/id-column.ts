// Which column holds the ids. Numbering the samples in place of their own ids is a last resort.

import { NeedsOptionError, type Remedy } from "../errors.js";
import { type Column, labelOf, share } from "../tables/columns.js";
import {
  gradesRisk,
  idRank,
  namesMeasurement,
  namesNumbering,
  namesOtherThing,
  riskRank,
  words,
} from "../tables/header-words.js";
import { listed } from "../text.js";
import { readNumber } from "./risk.js";

export const NUMBER_THEM: Remedy = { purpose: "To number the samples", option: "idColumn", value: "none" };

const DATE: RegExp = /^\d{1,4}([-./])\d\d?\1\d{2,4}\b/;
const PERSON: RegExp = /names?$|^(patient|person|subject|donor|nom|nombre)$/;
const LAB_NUMBER: RegExp = /\b(din|donation|accession|bar ?code|lab ?(no|nr|number))\b/;
const QUANTITY: RegExp = /^-?\d*[.,]\d+$|%$/;

function distinctShare({ cells }: Column): number {
  return cells.length === 0 ? 0 : new Set(cells).size / cells.length;
}

function rankOf({ header, cells }: Column): number {
  return header === undefined || cells.length === 0 ? 0 : idRank(header);
}

function isVaried(column: Column): boolean {
  return distinctShare(column) > 0.5;
}

/** Whether its cells are 0, 1, 2, … or 1, 2, 3, …, which says no more than numbering the samples does. */
function countsRows({ cells }: Column): boolean {
  return [0, 1].some((first) => cells.every((cell, at) => cell === String(first + at)));
}

/** The columns whose cells look like names, or else like numbers at the start of the row. */
function likelyColumns(columns: readonly Column[], rows: number): readonly Column[] {
  const possible = columns.filter(
    (column) =>
      isVaried(column) &&
      column.cells.length * 2 >= rows &&
      !namesOtherThing(column.header ?? "") &&
      share(column, (cell) => DATE.test(cell) || QUANTITY.test(cell)) < 0.5,
  );
  const text = possible.filter((column) => share(column, readNumber) < 0.5);
  return text.length > 0 ? text : possible.filter((column) => rankOf(column) > 0 || column.index === 0);
}

/** Whether a column tells the samples apart, but for a slip or two, and is no measurement. */
function tellsApart(column: Column, rows: number): boolean {
  const { header, cells } = column;
  if (header === undefined || namesMeasurement(header)) return false;
  if (riskRank(header) > 0 && share(column, (cell) => gradesRisk(cell) || QUANTITY.test(cell)) > 0)
    return false;
  if (rows === 1 && namesOtherThing(header)) return false;
  const isQuantity = share(column, (cell) => QUANTITY.test(cell)) >= 0.5 && !namesNumbering(header);
  return !isQuantity && new Set(cells).size >= 0.8 * rows;
}

function idCandidates(columns: readonly Column[], rows: number): readonly Column[] {
  const top = Math.max(...columns.map(rankOf));
  const named = columns.filter((column) => rankOf(column) === top);
  if (top > 1) return named.some(isVaried) ? named.filter(isVaried) : named;
  const filled = columns.filter(({ cells }) => cells.length > 0);
  if (filled.length === 1 && filled[0]!.header === undefined) return filled;
  const likely = likelyColumns(filled, rows);
  if (!likely.every(countsRows)) return likely;
  const distinct = filled.filter((column) => !likely.includes(column) && tellsApart(column, rows));
  return distinct.length > 0 ? distinct : likely;
}

/** The column of ids in a table without risks. There, a column of words looks no better than one of barcodes. */
export function findBareIdColumn(columns: readonly Column[], rows: number, name: string): Column | undefined {
  const filled = columns.filter(({ cells }) => cells.length > 0);
  if (filled.length === 1) return filled[0];
  if (columns.some(({ header }) => header && idRank(header) > 1)) return findIdColumn(columns, rows, name);
  const varied = filled.filter(
    (column) => isVaried(column) && !countsRows(column) && !namesMeasurement(column.header ?? ""),
  );
  return theOnly(varied.length > 0 ? varied : filled, name);
}

/** The column of ids among those that do not hold the risks. They were made from this many rows. */
export function findIdColumn(columns: readonly Column[], rows: number, name: string): Column | undefined {
  const candidates = idCandidates(columns, rows);
  const impersonal = candidates.filter((column) => !namesPeople(column));
  if (impersonal.length > 0 || candidates.length === 0) return theOnly(impersonal, name);
  // Two people may share a name, and a name does not belong on a tube.
  const numbers = columns.filter(
    (column) =>
      tellsApart(column, rows) &&
      rankOf(column) !== 1 &&
      !countsRows(column) &&
      (isLabNumber(column) || share(column, (cell) => /\d{3}/.test(cell) && !DATE.test(cell)) > 0.5),
  );
  const known = numbers.filter(isLabNumber);
  return theOnly(known.length > 0 ? known : [...candidates, ...numbers], name);
}

function isLabNumber({ header = "" }: Column): boolean {
  return LAB_NUMBER.test(words(header)) && !namesMeasurement(header);
}

function namesPeople(column: Column): boolean {
  return PERSON.test(words(column.header ?? "")) && share(column, (cell) => /\d/.test(cell)) < 0.5;
}

function theOnly(candidates: readonly Column[], name: string): Column | undefined {
  if (candidates.length <= 1) return candidates[0];
  throw new NeedsOptionError(
    `${name}: columns ${listed(candidates.map(labelOf))} could each hold the ids.`,
    { purpose: "To choose one", option: "idColumn" },
    NUMBER_THEM,
  );
}
