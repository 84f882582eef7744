import { WORKSHEET_HEADER } from "../sheets/worksheet.js";
import { type Column, chosenColumn } from "../tables/columns.js";
import { unguard, unwrapped } from "../tables/guard.js";
import { words } from "../tables/header-words.js";
import { wellIn } from "../tables/plates.js";
import { cellOf, type Row } from "../tables/table.js";
import type { OwnColumn } from "./units.js";

/** Which of a file's other columns to give: all, those that say where a tube is, or those that are named. */
export type KeptColumns = boolean | "places" | readonly string[];

const PLACE: RegExp =
  /^((source|src|sample|tube|storage) )?((plate|platte|well|rack|box|tray|slot|shelf|freezer|row|col|column|pos|position)( ?(id|no|nr|number|name|label|barcode|pos|position|location|row|col|column|well))?)$|^(tube|storage) location$/;

function isPlace({ header, cells }: Column): boolean {
  return header ? PLACE.test(words(header)) : cells.every(wellIn);
}

/** The indices of the columns to keep, unless all are. */
export function keptIndices(
  columns: readonly Column[],
  kept: KeptColumns,
  name: string,
): number[] | undefined {
  if (typeof kept === "boolean") return undefined;
  if (kept === "places") return columns.filter(isPlace).map(({ index }) => index);
  if (kept.join() === "none") return [];
  return kept.map((choice) => chosenColumn(columns, choice, "keepColumns", name).index);
}

/** The part of a table's layout that says which columns are left. */
interface TakenColumns extends Partial<Readonly<Record<"risk" | "id" | "pool", Column | undefined>>> {
  readonly header: Row | undefined;
  readonly kept?: readonly number[] | undefined;
  readonly width: number;
  readonly versionIndex: number | undefined;
}

/** Gathers the lab's own columns of a table, one sample at a time. */
export class OwnColumns {
  readonly #columns: readonly { index: number; name: string; cells: string[] }[];
  readonly #textOf: (cell: string) => string;

  constructor({ header, risk, id, pool, kept, width, versionIndex }: TakenColumns) {
    const isWorksheet = versionIndex !== undefined;
    const taken = [risk?.index, id?.index, pool?.index];
    this.#textOf = isWorksheet ? unguard : unwrapped;
    this.#columns = (kept ? [...new Set(kept)] : Array.from({ length: width }, (_, index) => index))
      .map((index) => ({
        index,
        name: (header && this.#textOf(cellOf(header, index))) || `column ${index + 1}`,
        cells: [],
      }))
      .filter(
        ({ index, name }) => !taken.includes(index) && !(isWorksheet && WORKSHEET_HEADER.includes(name)),
      );
  }

  add(row: Row): void {
    for (const { index, cells } of this.#columns) cells.push(this.#textOf(cellOf(row, index)));
  }

  /** Those that hold anything. */
  filled(): OwnColumn[] {
    return this.#columns
      .filter(({ cells }) => cells.some(Boolean))
      .map(({ name, cells }) => ({ name, cells }));
  }
}
