// What stands among a lab's samples and must not be pooled with them: controls, empty wells and the titles of plates.
import { NeedsOptionError } from "../errors.js";
import { shapedAlike } from "../tables/header-row.js";
import { controlKind, namesRowKind } from "../tables/plates.js";
import { cellOf, filledCount, placeOf, type Row, type Table } from "../tables/table.js";
import { quoted } from "../text.js";
import type { Layout } from "./layout.js";

const TITLE: RegExp = /^(plate|platte|plaque|rack|box|batch|tray|run|work ?list)(\s*[:#]|\s+\S|[_-]?\d\d?$)/i;
/** Under "Type", "water" and "positive" may describe a sample. */
const SURE_KIND: RegExp = /[ck]ontr|ctrl|ntc|qc|blank|empty|calibrator/i;

function isOdd(cell: string): boolean {
  return controlKind(cell) !== undefined || TITLE.test(cell);
}

/** Tells which rows are no samples, and gives the name to call each by. */
export function notSampleIn({ header, id, risk }: Layout): (row: Row) => string | undefined {
  if (!id) return () => undefined;
  const plain = id.cells.filter((cell) => !isOdd(cell));
  // PC1 is a sample where PC100 is one, or where all the ids are like it.
  const isLikeSamples = (cell: string): boolean =>
    plain.length > 0 ? plain.some((other) => shapedAlike(cell, other)) : /\d/.test(cell);
  const areTitlesFew = id.cells.filter((cell) => TITLE.test(cell)).length <= plain.length;
  const kinds = header?.cells.flatMap((cell, at) => (namesRowKind(cell) ? at : [])) ?? [];
  return (row) => {
    const name = cellOf(row, id.index);
    // "Control 1" with a risk of its own is a subject of a study.
    if (risk && /^control ?\d+$/i.test(name) && cellOf(row, risk.index) !== "") return undefined;
    if (controlKind(name) || (areTitlesFew && TITLE.test(name) && filledCount(row) === 1))
      return isLikeSamples(name) ? undefined : name;
    const kind = kinds.find((at) => SURE_KIND.test(cellOf(row, at)) && controlKind(cellOf(row, at)));
    return kind === undefined ? undefined : name || cellOf(row, kind);
  };
}

/** In a bare list, "Monday 2 March" above barcodes may be a title or a sample. */
export function checkFirstId(table: Table, { header, id, risk, start }: Layout): void {
  const [first = "", ...rest] = id?.cells ?? [];
  const isProse = (cell: string): boolean => /\s|^\d{1,4}([-./])\d\d?\1\d{2,4}$/.test(cell);
  const others = rest.slice(1).filter((cell) => !isOdd(cell));
  if (header || risk || !isProse(first) || isOdd(first) || others.length < 2 || others.some(isProse)) return;
  throw new NeedsOptionError(
    `${placeOf(table, start)}: ${quoted(first)} is unlike the ids below it. If it is a title, delete it, or put the header "id" below it.`,
    { purpose: "If it is a sample", option: "allRows" },
  );
}
