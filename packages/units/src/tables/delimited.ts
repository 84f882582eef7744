import type { Table } from "./table.js";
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
 * A splitter takes one kind of line end and one separator, and no blank before an opening quote.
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

/** Cuts a text into rows of cells, empty rows included, until `visit` returns false. Errors call the text `name`. */
export type Splitter = (
  text: string,
  delimiter: string,
  name: string,
  visit: (cells: string[]) => boolean,
) => void;

/** For a text without quotation marks. It saves the 20 ms that Papa Parse takes to load, a tenth of a small plan. */
export const splitPlain: Splitter = (text, delimiter, _, visit) => {
  let cut = text.indexOf(delimiter);
  for (let from = 0; from < text.length; ) {
    const lineEnd = text.indexOf("\n", from);
    const end = lineEnd < 0 ? text.length : lineEnd;
    const cells: string[] = [];
    for (; cut >= 0 && cut < end; cut = text.indexOf(delimiter, from)) {
      cells.push(text.slice(from, cut));
      from = cut + 1;
    }
    cells.push(text.slice(from, end));
    if (!visit(cells)) return;
    from = end + 1;
  }
};

/** A text file as a table, with the given separator. */
export function delimitedTable(text: string, name: string, separator: string, split: Splitter): Table {
  const input = regular(text, separator);
  const delimiter = [NONE, BLANKS, WIDE_BLANKS].includes(separator) ? UNIT_SEPARATOR : separator;
  checkLongLines(input, delimiter, name);
  return {
    name,
    rowWord: "row",
    separator,
    each(visit) {
      let number = 0;
      split(input, delimiter, name, (cells) => {
        number++;
        let filled = false;
        for (let at = 0; at < cells.length; at++) {
          cells[at] = cells[at]!.trim();
          filled ||= cells[at] !== "";
        }
        return !filled || visit({ cells, number });
      });
    },
  };
}
