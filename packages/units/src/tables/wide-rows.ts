import { InputError, limits } from "@gpta/core";

export const MAX_COLUMNS: number = 16_384;

/** A line of up to this many characters is cheap to cut into cells. */
const LONG_LINE: number = 1 << 20;

export function tooWide(place: string): InputError {
  return new InputError(`${place}: it has more than ${MAX_COLUMNS} columns. Give each sample a row.`);
}

function hasMoreCells(line: string, delimiter: string, most: number): boolean {
  let cells = 1;
  for (let at = line.indexOf(delimiter); at >= 0; at = line.indexOf(delimiter, at + 1)) {
    cells += 1;
    if (cells > most) return true;
  }
  return false;
}

/** Refuses a line of millions of cells before they take up memory. A line of numbers may be a whole list of risks. */
export function checkLongLines(text: string, delimiter: string, name: string): void {
  for (let from = 0; from + LONG_LINE < text.length; ) {
    const lastEnd = text.lastIndexOf("\n", from + LONG_LINE);
    if (lastEnd >= from) {
      from = lastEnd + 1;
      continue;
    }
    const end = text.indexOf("\n", from) + 1 || text.length;
    const line = text.slice(from, end);
    const most = /^\P{L}*\d/u.test(line.slice(0, 100)) ? limits.units + 1 : LONG_LINE;
    if (hasMoreCells(line, delimiter, most))
      throw tooWide(`${name}, row ${text.slice(0, from).split("\n").length}`);
    from = end;
  }
}
