import { InputError } from "@gpta/core";
import {
  idRank,
  namesOtherChance,
  namesOtherThing,
  namesUncertainty,
  riskRank,
  shiftOf,
  words,
} from "./header-words.js";
import { isRisk, readNumber } from "./risk.js";
import { cellOf, type Row } from "./table.js";
import { listed, quoted } from "./text.js";

/** The user's word on which columns to read. */
export interface ColumnChoice {
  /** The column of risks: its header, its number from 1, or its letter. */
  readonly column?: string | undefined;
  /** The column of ids, likewise, or "none" to number the units. */
  readonly idColumn?: string | undefined;
}

/** One column, as the first rows show it. */
export interface Column {
  readonly index: number;
  /** Undefined in a file without a header. */
  readonly header: string | undefined;
  /** Its cells that are not empty. */
  readonly cells: readonly string[];
}

export function columnsOf(header: Row | undefined, rows: readonly Row[]): Column[] {
  const width = Math.max(header?.cells.length ?? 0, ...rows.map(({ cells }) => cells.length));
  return Array.from({ length: width }, (_, index) => ({
    index,
    header: header && cellOf(header, index),
    cells: rows.map((row) => cellOf(row, index)).filter(Boolean),
  }));
}

/** What messages call a column. */
export function labelOf({ index, header }: Column): string {
  return header ? quoted(header) : String(index + 1);
}

function share({ cells }: Column, test: (cell: string) => unknown): number {
  return cells.length === 0 ? 0 : cells.filter(test).length / cells.length;
}

function distinctShare({ cells }: Column): number {
  return cells.length === 0 ? 0 : new Set(cells).size / cells.length;
}

function holdsRisks(column: Column): boolean {
  const shift = shiftOf(column.header ?? "");
  return share(column, (cell) => isRisk(readNumber(cell, shift))) >= 0.5;
}

/** Whether a header is the one that a flag names. */
export function isNamed(header: string, name: string): boolean {
  return header === name || (words(name) !== "" && words(header) === words(name));
}

/** The column that a flag gives by its header, its number or its spreadsheet letter. */
export function chosenColumn(columns: readonly Column[], choice: string, flag: string, name: string): Column {
  const exact = columns.filter(({ header }) => header === choice);
  const named = exact.length > 0 ? exact : columns.filter(({ header }) => header && isNamed(header, choice));
  if (named.length > 1) {
    const numbers = listed(named.map(({ index }) => String(index + 1)));
    throw new InputError(
      `${name}: columns ${numbers} are all called ${quoted(choice)}. Give ${flag} a number.`,
    );
  }
  const position = /^[A-Z]$/.test(choice)
    ? choice.charCodeAt(0) - 64
    : /^\d+$/.test(choice)
      ? Number(choice)
      : 0;
  const column = named[0] ?? columns[position - 1];
  if (column) return column;
  throw new InputError(
    `${name}: there is no column ${quoted(choice)}. Give ${flag} one of ${listed(columns.map(labelOf))}.`,
  );
}

function doubt(name: string, columns: readonly Column[], what: string, remedy: string): InputError {
  return new InputError(
    `${name}: columns ${listed(columns.map(labelOf))} could each hold the ${what}. ${remedy}`,
  );
}

/** The columns that may hold the risks: those named so, or else those that look so, or else any with numbers. */
function riskCandidates(columns: readonly Column[]): readonly Column[] {
  const rank = ({ header }: Column): number => riskRank(header ?? "");
  const numeric = (column: Column): boolean => share(column, readNumber) > 0;
  const plainlyNamed = columns.some((column) => rank(column) === 2);
  const named = columns.filter(
    (column) => rank(column) > 0 && !(plainlyNamed && namesUncertainty(column.header!)),
  );
  const unnamed = columns.filter(({ header }) => !header || (idRank(header) < 2 && !namesOtherThing(header)));
  const choices = [
    named.filter((column) => holdsRisks(column) || (rank(column) === 2 && numeric(column))),
    named.filter(numeric),
    named.filter((column) => rank(column) === 2),
    unnamed.filter(holdsRisks),
    named,
    unnamed.filter(numeric).slice(-1),
    columns.length === 1 ? columns : [],
  ];
  return choices.find((choice) => choice.length > 0) ?? [];
}

export function findRiskColumn(columns: readonly Column[], name: string): Column {
  const [column, ...rivals] = riskCandidates(columns);
  if (!column) {
    throw new InputError(
      `${name}: no column holds risks, such as 0.05 or 5%. ` +
        `Give --column one of ${listed(columns.map(labelOf))}, or add a column "risk".`,
    );
  }
  if (rivals.length > 0) {
    const sideways = rivals.length > 1 ? " If the samples run across the page, give each a row instead." : "";
    throw doubt(name, [column, ...rivals], "risks", `Choose one with --column.${sideways}`);
  }
  if (namesOtherChance(column.header ?? "")) {
    throw new InputError(
      `${name}: by its header, column ${labelOf(column)} may not hold the chance of being defective. ` +
        `If it does, confirm with --column ${labelOf(column)}. If not, add a column "risk".`,
    );
  }
  return column;
}

/** The columns that may hold the ids, among those that do not hold the risks. */
function idCandidates(columns: readonly Column[]): readonly Column[] {
  const rank = ({ header, cells }: Column): number =>
    header === undefined || cells.length === 0 ? 0 : idRank(header);
  const top = Math.max(...columns.map(rank));
  const named = columns.filter((column) => rank(column) === top);
  const varied = (column: Column): boolean => distinctShare(column) > 0.5;
  if (top > 1) return named.some(varied) ? named.filter(varied) : named;
  const filled = columns.filter(({ cells }) => cells.length > 0);
  if (filled.length === 1 && filled[0]!.header === undefined) return filled;
  const possible = filled.filter(
    (column) =>
      varied(column) &&
      !namesOtherThing(column.header ?? "") &&
      share(column, (cell) => /^\d{1,4}([-./])\d\d?\1\d{2,4}\b|^\d*[.,]\d+$|%$/.test(cell)) < 0.5,
  );
  const text = possible.filter((column) => share(column, readNumber) < 0.5);
  if (text.length > 0) return text;
  return possible.filter((column) => rank(column) > 0 || column.index === 0);
}

export function findIdColumn(columns: readonly Column[], name: string): Column | undefined {
  const candidates = idCandidates(columns);
  if (candidates.length <= 1) return candidates[0];
  throw doubt(
    name,
    candidates,
    "ids",
    "Choose one with --id-column, or number the samples with --id-column none.",
  );
}
