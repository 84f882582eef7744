// Checks that a row is what it seems: one unit, with each cell in its own column.
import { BLANKS, WIDE_BLANKS } from "../tables/delimited.js";
import { VERSION_HEADER } from "../tables/guard.js";
import { cellOf, filledCount, type Row, type Table } from "../tables/table.js";
import { quoted } from "../text.js";
import type { Layout } from "./layout.js";

export const SUMMARY: RegExp =
  /^(((grand|sub) ?)?totals?|totale|sum|summe|somme|suma|gesamt|mean|average|avg|median|moyenne|mittelwert|durchschnitt)( ?:| risk)?$/i;

/** What a rack scanner writes where it finds no barcode. */
const NO_READ: RegExp =
  /^\W*no[ _-]?(read|scan|tube|(bar)?code)\W*$|^(unreadable|read error|decode failure)$/i;

export function repeatsHeader({ cells }: Row, header: Row | undefined): boolean {
  return (
    header !== undefined &&
    filledCount(header) === cells.filter(Boolean).length &&
    cells.every((cell, at) => cell === cellOf(header, at))
  );
}

/** Why a row of a rack scan is no sample. */
export function scannerFault({ cells }: Row): string | undefined {
  const at = cells.findIndex((cell) => NO_READ.test(cell));
  if (at < 0) return undefined;
  const well = cells.find((cell) => /^[A-P]\d\d?$/.test(cell));
  const where = well ? ` in well ${well}` : cells.length > 1 ? ` in ${quoted(cells.join(", "))}` : "";
  return `${quoted(cells[at]!)}${where} is no sample's id. Scan the tube again, or delete the row if there is none.`;
}

/** Whether a comma in a number, as in `1,5%` or `1/10,000`, may have cut the risk in two. */
function mayBeCut({ cells }: Row, { header, risk, id, shift, width }: Layout): boolean {
  if (!risk || (header && cells.length <= width)) return false;
  const [before = "", cell = "", after = ""] = [-1, 0, 1].map((side) => cells[risk.index + side]);
  if (/^\d+%$/.test(cell)) return /^\d\d?$/.test(before) && risk.index - 1 !== id?.index;
  if (/^\d+$/.test(cell)) return /^\d+(e-\d+| ?%)?$/i.test(after) && (shift > 0 || cell === "0");
  return /(\/|in) ?\d{1,3}$/.test(cell) && /^\d{3}$/.test(after);
}

/**
 * Whether a row of a file with commas has another separator and a decimal comma, so that `B;0,2%`
 * would give `B;0` at 2%. After a blank or a colon only a lone 0 counts: `Sample 1,5%` is common.
 */
function mixesSeparators({ cells }: Row, { header, risk, id }: Layout): boolean {
  if (!risk) return false;
  const cell = cells[risk.index] ?? "";
  if (!/^\d+(e-\d+| ?[%‰])?$/i.test(cell) || header?.cells.includes(VERSION_HEADER)) return false;
  const [before = "", after = ""] = [cells[risk.index - 1], cells[risk.index + 1]];
  if (/[;\t|] *\d+$/.test(before) || /^\d+ ?[%‰]? *[;\t|]/.test(after)) return true;
  const numbered = (other: string): boolean => /[ :=]0*[1-9]\d*$/.test(other);
  return id?.index === risk.index - 1 && /[ :=]0$/.test(before) && !id.cells.some(numbered);
}

/** What may have moved the cells of a text file's row out of their columns, and the remedy. */
export function shiftFault(row: Row, layout: Layout, { separator }: Table): string | undefined {
  if (separator === undefined) return undefined;
  const { cells } = row;
  const { width } = layout;
  if (separator === "," && mayBeCut(row, layout)) {
    return "a comma seems to cut the risk in two. Write it with a decimal point and no comma, like 0.015 or 1.5%.";
  }
  if (separator === "," && mixesSeparators(row, layout)) {
    return "it seems to have another separator and a decimal comma, though commas separate this file's columns. Write it like A,0.015, with a decimal point.";
  }
  const blanks = separator === BLANKS || separator === WIDE_BLANKS;
  if (
    cells.length > width
      ? cells.slice(width).some(Boolean)
      : blanks && cells.length < width && (layout.risk?.index ?? 0) < cells.length
  ) {
    const remedy = blanks
      ? "Separate the columns by commas or tabs."
      : `Name every column in a header, and put quotation marks round a cell that holds ${separator === "\t" ? "a tab" : quoted(separator)}.`;
    return `it has ${cells.length} cells, but the ${layout.header ? "header" : "first row"} has ${width}. ${remedy}`;
  }
  return undefined;
}

/** The word that makes a row a total or a mean, which must not pass for a unit. */
export function summaryWord(row: Row, { id }: Layout): string | undefined {
  const [first, label] = [cellOf(row, 0), id ? cellOf(row, id.index) : ""];
  if (SUMMARY.test(label)) return label;
  return label === "" && SUMMARY.test(first) ? first : undefined;
}
