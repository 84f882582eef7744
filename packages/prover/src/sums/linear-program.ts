// The only file that speaks to HiGHS.
import type { Highs, InitOptions } from "highs";
import type { Clock } from "../clock.js";
import { Rows, type Sketch } from "./sketch.js";

export interface Column {
  readonly entries: Sketch;
  readonly cost: number;
  /** Whether its weight may be negative. */
  readonly free: boolean;
  /** Whether it is among the columns whose weights add up to 1. */
  readonly counted: boolean;
}

/** A vertex: each column's weight, and the numbers of the columns in its basis. */
interface Vertex {
  readonly weights: Float64Array;
  readonly basis: readonly number[];
}

/** HiGHS cannot be interrupted from outside, so it runs for about this many matrix entries at a time. */
const ENTRIES_IN_A_SLICE: number = 3e7;

let loading: Promise<Highs> | undefined;

async function load(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the loader lies one level deeper.
  const loader = (await import("highs")).default as unknown as (options: InitOptions) => Promise<Highs>;
  return loader({ print: () => {}, printErr: () => {} });
}

/** The cheapest weights for which the columns cancel, in floating point; undefined if none are found. */
export async function cancel(columns: readonly Column[], clock: Clock): Promise<Vertex | undefined> {
  if (!columns.some((column) => column.counted)) return undefined;
  const rows = new Rows();
  const [starts, indices, values]: [number[], number[], number[]] = [[0], [], []];
  for (const { entries, counted } of columns) {
    await clock.tick();
    let largest = 0;
    for (const value of entries.values()) largest = Math.max(largest, Math.abs(value));
    if (counted) {
      indices.push(0);
      values.push(1);
    }
    for (const [monomial, value] of entries) {
      indices.push(1 + rows.of(monomial));
      values.push(value / largest);
    }
    starts.push(indices.length);
  }
  if (!values.every(Number.isFinite)) return undefined;

  loading ??= load();
  const highs = await loading;
  const [numRows, numCols] = [1 + rows.count, columns.length];
  const totals = Array.from({ length: numRows }, (_, row) => (row === 0 ? 1 : 0));
  const slice = Math.max(5, Math.min(500, Math.round(ENTRIES_IN_A_SLICE / (values.length + numRows ** 2))));
  const model = highs.createModel();
  try {
    model.options.set({
      output_flag: false,
      presolve: "off",
      solver: "simplex",
      simplex_iteration_limit: slice,
      small_matrix_value: 1e-12,
      primal_feasibility_tolerance: 1e-9,
    });
    model.passModel({
      numRows,
      numCols,
      colCost: columns.map((column) => column.cost),
      colLower: columns.map((column) => (column.free ? -highs.infinity : 0)),
      colUpper: columns.map(() => highs.infinity),
      rowLower: totals,
      rowUpper: totals,
      matrix: { format: "csc", numRows, numCols, starts, indices, values },
    });
    const { modelStatus, basisStatus } = highs.constants;
    for (let iterations = 0; iterations < 1000 + 20 * numRows; iterations += slice) {
      await clock.tick();
      model.run();
      const status = model.getModelStatus();
      if (status === modelStatus.iterationLimit) continue;
      if (status !== modelStatus.optimal) break;
      const basis = [...model.getBasis().colStatus].flatMap((s, i) => (s === basisStatus.basic ? [i] : []));
      return { weights: model.getSolution().colValue, basis };
    }
    return undefined;
  } catch (error) {
    // A program that is too ill-conditioned for HiGHS is one more attempt that failed.
    if (error instanceof highs.errors.HighsError) return undefined;
    throw error;
  } finally {
    model.dispose();
  }
}
