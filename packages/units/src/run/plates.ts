// Where each test goes on a plate: row by row from A1, with the last wells left for the controls.
import { type LabRun, labelled, type RunOptions, type Test } from "./model.js";

const COLUMNS = { 96: 12, 384: 24 } as const;
const CONTROL_WELLS: number = 2;
export const MOST_CONTROL_WELLS: number = 48;

/** A plate as a table. */
export interface PlateMap {
  readonly plate: string;
  /** Row A first. Each well has the id of its test, or "control", or "" if it stays empty. */
  readonly rows: readonly (readonly string[])[];
}

export function rowLetter(row: number): string {
  return String.fromCharCode(65 + row);
}

function wellsForTests({ plate, controlWells = CONTROL_WELLS }: RunOptions): number {
  return plate! - controlWells;
}

/**
 * New tests with their wells. They always begin a new plate: an earlier one may be in the instrument already, and the
 * export of a well that was left empty looks like a negative result.
 */
export function withWells(run: LabRun, tests: readonly Test[]): readonly Test[] {
  if (run.options.plate === undefined) return tests;
  const [columns, capacity] = [COLUMNS[run.options.plate], wellsForTests(run.options)];
  const used = new Set(run.tests.flatMap(({ plate }) => plate ?? [])).size;
  return tests.map((test, at) => {
    const place = at % capacity;
    return {
      ...test,
      plate: labelled(run, `P${used + 1 + Math.floor(at / capacity)}`),
      well: rowLetter(Math.floor(place / columns)) + ((place % columns) + 1),
    };
  });
}

/** The plates that these tests are on. */
export function plateMaps(options: RunOptions, tests: readonly Test[]): PlateMap[] {
  if (options.plate === undefined) return [];
  const columns = COLUMNS[options.plate];
  const placed = new Map(tests.map(({ id, plate, well }) => [`${plate} ${well}`, id]));
  return Array.from(new Set(tests.flatMap(({ plate }) => plate ?? [])), (plate) => ({
    plate,
    rows: Array.from({ length: options.plate! / columns }, (_, row) =>
      Array.from({ length: columns }, (_, column) =>
        row * columns + column >= wellsForTests(options)
          ? "control"
          : (placed.get(`${plate} ${rowLetter(row)}${column + 1}`) ?? ""),
      ),
    ),
  }));
}
