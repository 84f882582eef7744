import { WORKSHEET_HEADER } from "../sheets/worksheet.js";
import { unguard, unwrapped } from "../tables/guard.js";
import { cellOf, type Row } from "../tables/table.js";
import type { Layout } from "./layout.js";
import type { OwnColumn } from "./units.js";

/** Gathers the lab's own columns of a table, one sample at a time. */
export class OwnColumns {
  readonly #columns: readonly { index: number; name: string; cells: string[] }[];
  readonly #textOf: (cell: string) => string;

  constructor({ header, risk, id, width, versionIndex }: Omit<Layout, "titles" | "garbled">) {
    const isWorksheet = versionIndex !== undefined;
    this.#textOf = isWorksheet ? unguard : unwrapped;
    this.#columns = Array.from({ length: width }, (_, index) => ({
      index,
      name: (header && this.#textOf(cellOf(header, index))) || `column ${index + 1}`,
      cells: [],
    })).filter(
      ({ index, name }) =>
        index !== risk?.index && index !== id?.index && !(isWorksheet && WORKSHEET_HEADER.includes(name)),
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
