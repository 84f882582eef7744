import { InputError } from "@gpta/core";
import Papa from "papaparse";
import { isRisk, readNumber } from "../samples/risk.js";
import type { Splitter } from "./delimited.js";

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

/** For a text whose cells may be in quotation marks. */
export const splitQuoted: Splitter = (text, delimiter, name, visit) => {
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
      if (cells.some((cell) => swallowsRow(cell, delimiter, cells.length))) {
        throw new InputError(
          `${name}, row ${number}: a quoted cell runs on over what looks like the next sample. ` +
            "Remove the stray quotation marks, or the line break in the cell.",
        );
      }
      if (!visit(cells)) parser.abort();
    },
  });
};
