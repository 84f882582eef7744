import { InputError } from "@gpta/core";
import Papa from "papaparse";
import { isRisk, readNumber } from "../samples/risk.js";
import type { Row, Table } from "./table.js";
import { checkLongLines } from "./wide-rows.js";

/** Stands for runs of blanks. */
export const BLANKS: string = " ";
/** Stands for runs of two blanks or more, as in aligned columns whose cells hold single blanks. */
export const WIDE_BLANKS: string = "  ";
/** Stands for no separator: one cell a row. */
export const NONE: string = "";

/** A character that text files do not hold. */
const UNIT_SEPARATOR: string = "\x1f";

const BLOCK_LENGTH: number = 1 << 20;

/** Changes a text some lines at a time: one `replace` over millions of rows holds all its matches at once. */
function byBlocks(text: string, change: (lines: string) => string): string {
  const blocks: string[] = [];
  for (let from = 0, to = 0; from < text.length; from = to) {
    to = text.indexOf("\n", from + BLOCK_LENGTH) + 1 || text.length;
    blocks.push(change(text.slice(from, to)));
  }
  return blocks.join("");
}

/** Puts one mark for each run of at least `least` blanks between two cells. */
function markBlanks(lines: string, least: number): string {
  return lines.replace(/(?<!\S)"[^"\n]*"|[^\S\n]+/g, (found: string, at: number) => {
    if (found.startsWith('"')) return found;
    const [before = "\n", after = "\n"] = [lines[at - 1], lines[at + found.length]];
    if (before === "\n" || after === "\n") return "";
    const inNumber = found.length === 1 && after === "%" && /\d/.test(before);
    return !inNumber && (found.length >= least || found === "\t") ? UNIT_SEPARATOR : found;
  });
}

/**
 * Papa Parse takes one kind of line end and one separator, and no blank before an opening quote.
 * The `\r` of a Windows line end may stay: it is trimmed off its cell.
 */
function regular(text: string, separator: string): string {
  const lines = /\r(?!\n)/.test(text) ? text.split(/\r\n?/).join("\n") : text;
  if (separator === BLANKS || separator === WIDE_BLANKS) {
    return byBlocks(lines, (block) => markBlanks(block, separator.length));
  }
  if (separator === NONE || !lines.includes(' "')) return lines;
  const quotedCell = new RegExp(`(?<=^|[${separator}\\n]) *("[^"]*(?:""[^"]*)*")`, "g");
  return lines.replace(quotedCell, "$1");
}

/** Whether a quoted cell runs over what looks like the next unit's row, as two ditto marks make it do. */
function swallowsRow(cell: string, delimiter: string, width: number): boolean {
  if (!cell.includes("\n")) return false;
  const rows = cell.split("\n").map((line) => line.split(delimiter));
  return rows
    .slice(1)
    .some(
      (cells) => cells.length >= Math.min(width, 2) && cells.some((text) => isRisk(readNumber(text.trim()))),
    );
}

/** Cuts a text into rows of trimmed cells, and visits those that are not empty until `visit` returns false. */
function split(text: string, delimiter: string, name: string, visit: (row: Row) => boolean): void {
  const hasQuotes = text.includes('"');
  let number = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    // The fast mode splits the whole file into lines first, which takes more time and memory.
    fastMode: false,
    step({ data: cells, errors }, parser) {
      number++;
      if (errors.length > 0) {
        throw new InputError(
          `${name}, row ${number}: a quotation mark is not closed, or has text after it. ` +
            'Inside a quoted cell, write it twice: "".',
        );
      }
      if (hasQuotes && cells.some((cell) => swallowsRow(cell, delimiter, cells.length))) {
        throw new InputError(
          `${name}, row ${number}: a quoted cell runs on over what looks like the next sample. ` +
            "Remove the stray quotation marks, or the line break in the cell.",
        );
      }
      let filled = false;
      for (let at = 0; at < cells.length; at++) {
        cells[at] = cells[at]!.trim();
        filled ||= cells[at] !== "";
      }
      if (filled && !visit({ cells, number })) parser.abort();
    },
  });
}

/** A text file as a table, with the given separator. */
export function delimitedTable(text: string, name: string, separator: string): Table {
  const input = regular(text, separator);
  const delimiter = [NONE, BLANKS, WIDE_BLANKS].includes(separator) ? UNIT_SEPARATOR : separator;
  checkLongLines(input, delimiter, name);
  return { name, rowWord: "row", separator, each: (visit) => split(input, delimiter, name, visit) };
}
