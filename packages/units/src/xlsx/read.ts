import { InputError } from "@gpta/core";
import { collectUnits } from "../collect.js";
import type { ColumnChoice } from "../columns.js";
import { isNamed } from "../columns.js";
import { riskRank } from "../header-words.js";
import { isRisk, readNumber } from "../risk.js";
import { sampleOf, type Table } from "../table.js";
import { listed, quoted } from "../text.js";
import type { Units } from "../units.js";
import { sheetTable } from "./sheet.js";
import { openWorkbook, type Sheet } from "./workbook.js";

function titles(sheets: readonly Sheet[]): string {
  return listed(sheets.map(({ title }) => quoted(title)));
}

function chosenSheet(sheets: readonly Sheet[], choice: string, name: string): Sheet {
  const sheet =
    sheets.find(({ title }) => title === choice) ??
    sheets.find(({ title }) => title.toLowerCase() === choice.toLowerCase()) ??
    sheets[Number(choice) - 1];
  if (sheet) return sheet;
  throw new InputError(
    `${name}: there is no sheet ${quoted(choice)}. Give --sheet one of ${titles(sheets)}.`,
  );
}

/** A sheet with a faulty column of risks counts too, or another sheet would be read in its place. */
function mayHoldUnits(table: Table, { column }: ColumnChoice): boolean {
  const rows = sampleOf(table);
  const names = (cell: string): boolean =>
    riskRank(cell) === 2 || (column !== undefined && isNamed(cell, column));
  return rows.some(({ cells }, at) =>
    cells.some((cell, index) => {
      const headsNumbers = (): boolean => readNumber(rows[at + 1]?.cells[index] ?? "") !== undefined;
      return (
        isRisk(readNumber(cell)) ||
        (at + 1 < rows.length && names(cell)) ||
        (riskRank(cell) > 0 && headsNumbers())
      );
    }),
  );
}

/** The units of the one sheet that holds any, or of the sheet that the user names. */
export function readWorkbook(
  bytes: Uint8Array,
  name: string,
  choice: ColumnChoice,
  sheetName: string | undefined,
): Units {
  const workbook = openWorkbook(bytes, name);
  const several = workbook.sheets.length > 1;
  const sheets =
    sheetName === undefined
      ? workbook.sheets.filter(({ hidden }) => !hidden)
      : [chosenSheet(workbook.sheets, sheetName, name)];
  const opened = sheets.map((sheet) => {
    const hiddenRows = new Set<number>();
    const place = several ? `${name}, sheet ${quoted(sheet.title)}` : name;
    return {
      sheet,
      hiddenRows,
      table: sheetTable(sheet.xml(), workbook, place, (row) => hiddenRows.add(row)),
    };
  });
  const [found, ...rivals] =
    opened.length === 1 ? opened : opened.filter(({ table }) => mayHoldUnits(table, choice));
  if (!found) {
    throw new InputError(
      `${name}: no sheet holds risks, such as 0.05 or 5%. Give --sheet one of ${titles(workbook.sheets)}.`,
    );
  }
  if (rivals.length > 0) {
    const which = titles([found, ...rivals].map(({ sheet }) => sheet));
    throw new InputError(`${name}: sheets ${which} could each hold the samples. Choose one with --sheet.`);
  }
  const units = collectUnits(
    found.table,
    choice,
    several ? [`The samples are from sheet ${quoted(found.sheet.title)}.`] : [],
  );
  const { size } = found.hiddenRows;
  return size === 0
    ? units
    : { ...units, notes: [...units.notes, `Hidden or filtered rows are read too: ${size} in all.`] };
}
