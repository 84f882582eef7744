import { NeedsOptionError, type Remedy } from "../errors.js";
import { isRisk, readNumber } from "../samples/risk.js";
import { listed, quoted } from "../text.js";
import {
  idRank,
  namesOtherChance,
  namesOtherThing,
  namesUncertainty,
  riskRank,
  shiftOf,
  words,
} from "./header-words.js";
import { cellOf, type Row } from "./table.js";

/** The user's word on which columns to read. */
export interface ColumnChoice {
  /** The column of risks: its header, its number from 1, or its letter. With a prevalence, it may be "none". */
  readonly column?: string | undefined;
  /** The column of ids, likewise, or "none" to number the units. */
  readonly idColumn?: string | undefined;
  /** The numbers are the chances of being good, so that each risk is 1 minus its number. */
  readonly chanceOfGood?: boolean | undefined;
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

/** What an option calls a column. */
export function chosenBy({ index, header }: Column): string {
  return header || String(index + 1);
}

export function share({ cells }: Column, test: (cell: string) => unknown): number {
  return cells.length === 0 ? 0 : cells.filter(test).length / cells.length;
}

function holdsRisks(column: Column): boolean {
  const shift = shiftOf(column.header ?? "");
  return share(column, (cell) => isRisk(readNumber(cell, shift))) >= 0.5;
}

/** Whether a header is the one that an option names. */
export function isNamed(header: string, name: string): boolean {
  return header === name || (words(name) !== "" && words(header) === words(name));
}

/** The column that an option gives by its header, its number or its spreadsheet letter. */
export function chosenColumn(
  columns: readonly Column[],
  choice: string,
  option: Remedy["option"],
  name: string,
): Column {
  const exact = columns.filter(({ header }) => header === choice);
  const named = exact.length > 0 ? exact : columns.filter(({ header }) => header && isNamed(header, choice));
  if (named.length > 1) {
    const numbers = listed(named.map(({ index }) => String(index + 1)));
    throw new NeedsOptionError(`${name}: columns ${numbers} are all called ${quoted(choice)}.`, {
      purpose: "To give its number",
      option,
    });
  }
  const position = /^[A-Z]$/.test(choice)
    ? choice.charCodeAt(0) - 64
    : /^\d+$/.test(choice)
      ? Number(choice)
      : 0;
  const column = named[0] ?? columns[position - 1];
  if (column) return column;
  throw new NeedsOptionError(
    `${name}: there is no column ${quoted(choice)}. The columns are ${listed(columns.map(labelOf))}.`,
    { purpose: "To choose one", option },
  );
}

/** The columns that may hold the risks: those named so, or else those that look so, or else any with numbers. */
export function riskCandidates(columns: readonly Column[]): readonly Column[] {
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

/** Nobody pools samples that are nearly all defective, so such numbers are likely the chances of being good. */
function isNearOne(column: Column): boolean {
  const shift = shiftOf(column.header ?? "");
  const nearOne = (cell: string): boolean => {
    const reading = readNumber(cell, shift);
    return isRisk(reading) && reading.value >= 0.9;
  };
  return column.header !== undefined && riskRank(column.header) < 2 && share(column, nearOne) > 0.5;
}

export function findRiskColumn(columns: readonly Column[], name: string, chanceOfGood: boolean): Column {
  const [column, ...rivals] = riskCandidates(columns);
  if (!column) {
    throw new NeedsOptionError(
      `${name}: no column holds risks, such as 0.05 or 5%. The columns are ${listed(columns.map(labelOf))}.`,
      { purpose: "To choose one", option: "column" },
      { purpose: "To give every sample the same risk", option: "prevalence" },
    );
  }
  if (rivals.length > 0) {
    const sideways = rivals.length > 1 ? " If the samples run across the page, give each a row instead." : "";
    throw new NeedsOptionError(
      `${name}: columns ${listed([column, ...rivals].map(labelOf))} could each hold the risks.${sideways}`,
      { purpose: "To choose one", option: "column" },
    );
  }
  const byHeader = namesOtherChance(column.header ?? "");
  if (chanceOfGood || !(byHeader || isNearOne(column))) return column;
  throw new NeedsOptionError(
    `${name}: by its ${byHeader ? "header" : "numbers"}, column ${labelOf(column)} may not hold the chance of being defective.`,
    { purpose: "If it does", option: "column", value: chosenBy(column) },
    { purpose: "If it holds the chance of being good", option: "chanceOfGood" },
  );
}
