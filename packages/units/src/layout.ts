import { InputError } from "@gpta/core";
import {
  type Column,
  type ColumnChoice,
  chosenColumn,
  columnsOf,
  findIdColumn,
  findRiskColumn,
  labelOf,
} from "./columns.js";
import { findHeader, firstDataRow, isCommentedHeader, isRemark } from "./header-row.js";
import { shiftOf } from "./header-words.js";
import {
  checkEmptyIds,
  checkNumbersForIds,
  checkRisksInIds,
  checkScaleInTitles,
  checkTitles,
} from "./layout-checks.js";
import { cellOf, type Row, sampleOf, type Table } from "./table.js";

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
  if (choice.idColumn === undefined && !id) (header ? checkEmptyIds : checkNumbersForIds)(name, inside);
  if (!header && choice.idColumn === undefined && id) checkRisksInIds(name, id);
  if (shift === 0 && choice.column === undefined) checkScaleInTitles(table, titles, risk);
  const start = data[0]!.number + Number(unitsRow);
  return { header, titles, start, risk, id, shift, width: (header ?? data[0]!).cells.length };
}
