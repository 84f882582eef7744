// Libraries such as read-excel-file drop a cell's format. With it go the zeros of the id 007, and the difference
// between 7% and 0.07 under the header "Risk (%)".
import { NeedsOptionError, type Remedy } from "../../errors.js";
import { listed, quoted } from "../../text.js";
import type { OpenedTable, Wanted } from "../table.js";
import { sheetTable } from "./sheet.js";
import { openWorkbook, type Sheet } from "./workbook.js";

const CHOOSE: Remedy = { purpose: "To choose one", option: "sheet" };

function titles(sheets: readonly Sheet[]): string {
  return listed(sheets.map(({ title }) => quoted(title)));
}

function chosenSheet(sheets: readonly Sheet[], choice: string, name: string): Sheet {
  const sheet =
    sheets.find(({ title }) => title === choice) ??
    sheets.find(({ title }) => title.toLowerCase() === choice.toLowerCase()) ??
    sheets[Number(choice) - 1];
  if (sheet) return sheet;
  throw new NeedsOptionError(
    `${name}: there is no sheet ${quoted(choice)}. The sheets are ${titles(sheets)}.`,
    CHOOSE,
  );
}

/** The one visible sheet that may hold what is wanted, or the sheet that the user names. */
export function openSheet(
  bytes: Uint8Array,
  name: string,
  sheetName: string | undefined,
  { content, inSheet, serialDays }: Wanted,
): OpenedTable {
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
      table: sheetTable(sheet.xml(), { ...workbook, serialDays }, place, (row) => hiddenRows.add(row)),
    };
  });
  const [found, ...rivals] = opened.length === 1 ? opened : opened.filter(({ table }) => inSheet(table));
  if (!found) {
    throw new NeedsOptionError(
      `${name}: no sheet holds ${content === "samples" ? "risks, such as 0.05 or 5%" : content}. The sheets are ${titles(workbook.sheets)}.`,
      CHOOSE,
    );
  }
  if (rivals.length > 0) {
    const which = titles([found, ...rivals].map(({ sheet }) => sheet));
    throw new NeedsOptionError(`${name}: sheets ${which} could each hold the ${content}.`, CHOOSE);
  }
  const { table, sheet, hiddenRows } = found;
  return {
    table,
    notes: several ? [`The ${content} are from sheet ${quoted(sheet.title)}.`] : [],
    laterNotes: () =>
      hiddenRows.size > 0 ? [`Hidden or filtered rows are read too: ${hiddenRows.size} in all.`] : [],
  };
}
