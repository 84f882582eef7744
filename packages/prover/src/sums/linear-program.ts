// The only file that speaks to HiGHS.
import type { CallMetadata, Highs, InitOptions, Model } from "highs";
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

interface Matrix {
  readonly format: "csc";
  readonly numRows: number;
  readonly numCols: number;
  readonly starts: number[];
  readonly indices: number[];
  readonly values: number[];
}

/** HiGHS ignores entries up to its option `small_matrix_value`, which can be no lower than this. */
const SMALLEST_ENTRY: number = 1e-12;
/** Columns are scaled so that their largest entry is 1. So are the rows in which it is then below this. */
const TINY_ROW: number = 1e-6;

/** HiGHS cannot be interrupted from outside, so it runs for about this many matrix entries at a time. */
const ENTRIES_IN_A_SLICE: number = 3e7;
/** On some programs HiGHS goes round for ever without counting an iteration. No other slice takes nearly so long. */
const SECONDS_FOR_A_SLICE: number = 3;

let loading: Promise<Highs> | undefined;
let wasmBytes: (() => Uint8Array | Promise<Uint8Array>) | undefined;

/**
 * For a bundle, which has no file `highs.wasm` beside it: says where the bytes of `highs/runtime` come from. The
 * function is called once, when a search first needs HiGHS.
 */
export function loadHighsFrom(bytes: () => Uint8Array | Promise<Uint8Array>): void {
  [wasmBytes, loading] = [bytes, undefined];
}

async function load(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the loader lies one level deeper.
  const loader = (await import("highs")).default as unknown as (options: InitOptions) => Promise<Highs>;
  const quiet = { print: () => {}, printErr: () => {} };
  if (!wasmBytes) return loader(quiet);
  const compiled = await WebAssembly.compile((await wasmBytes()) as Uint8Array<ArrayBuffer>);
  // This build ignores the option `wasmBinary`, and has Emscripten's hook instead.
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: unknown) => void): unknown =>
      WebAssembly.instantiate(compiled, imports).then(receive, reject);
    loader({ ...quiet, instantiateWasm } as InitOptions).then(resolve, reject);
  });
}

/** The columns in compressed form. Row 0 adds up the weights that are counted, and each other row is a monomial. */
async function matrixOf(columns: readonly Column[], clock: Clock): Promise<Matrix> {
  const rows = new Rows();
  const sizes = columns.map(({ entries }) => largest(entries.values()));
  const rowSizes: number[] = [];
  for (const [i, { entries }] of columns.entries()) {
    await clock.tick();
    for (const [monomial, value] of entries) {
      const row = rows.of(monomial);
      rowSizes[row] = Math.max(rowSizes[row] ?? 0, Math.abs(value / sizes[i]!));
    }
  }
  const [starts, indices, values]: [number[], number[], number[]] = [[0], [], []];
  for (const [i, { entries, counted }] of columns.entries()) {
    if (counted) {
      indices.push(0);
      values.push(1);
    }
    for (const [monomial, entry] of entries) {
      const row = rows.of(monomial);
      // HiGHS would take a row of tiny entries for satisfied, whatever the weights.
      const value = entry / sizes[i]! / (rowSizes[row]! < TINY_ROW ? rowSizes[row]! : 1);
      // It would also drop such an entry, with a warning. The exact solve that follows takes it into account.
      if (entry === 0 || Math.abs(value) <= SMALLEST_ENTRY) continue;
      indices.push(1 + row);
      values.push(value);
    }
    starts.push(indices.length);
  }
  return { format: "csc", numRows: 1 + rows.count, numCols: columns.length, starts, indices, values };
}

function largest(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) most = Math.max(most, Math.abs(value));
  return most;
}

/** HiGHS warns when it changes what it was given. We give it nothing to change, so a warning is our fault. */
function assertAccepted({ status, warnings }: CallMetadata): void {
  if (status !== 0) throw new Error(`HiGHS did not take its input as given: ${warnings.join(" ")}`);
}

/**
 * The cheapest weights for which the columns cancel, in floating point; undefined if none are found.
 * Throws if HiGHS refuses the options or the model.
 */
export async function cancel(columns: readonly Column[], clock: Clock): Promise<Vertex | undefined> {
  if (!columns.some((column) => column.counted)) return undefined;
  const matrix = await matrixOf(columns, clock);
  const { numRows, numCols, values } = matrix;
  if (!values.every(Number.isFinite)) return undefined;

  loading ??= load().catch((cause) => {
    const remedy = "Under ulimit -v, start Node with --disable-wasm-trap-handler";
    throw /memory/i.test(`${cause}`) ? new Error(`HiGHS has no memory. ${remedy}.`, { cause }) : cause;
  });
  const highs = await loading;
  const totals = Array.from({ length: numRows }, (_, row) => (row === 0 ? 1 : 0));
  const slice = Math.max(5, Math.min(500, Math.round(ENTRIES_IN_A_SLICE / (values.length + numRows ** 2))));
  const model = highs.createModel();
  try {
    assertAccepted(
      model.options.set({
        output_flag: false,
        presolve: "off",
        solver: "simplex",
        simplex_iteration_limit: slice,
        small_matrix_value: SMALLEST_ENTRY,
        primal_feasibility_tolerance: 1e-9,
      }),
    );
    assertAccepted(
      model.passModel({
        numRows,
        numCols,
        colCost: columns.map((column) => column.cost),
        colLower: columns.map((column) => (column.free ? -highs.infinity : 0)),
        colUpper: columns.map(() => highs.infinity),
        rowLower: totals,
        rowUpper: totals,
        matrix,
      }),
    );
    return await solve(highs, model, Math.ceil((1000 + 20 * numRows) / slice), clock);
  } finally {
    model.dispose();
  }
}

async function solve(highs: Highs, model: Model, slices: number, clock: Clock): Promise<Vertex | undefined> {
  const { modelStatus, basisStatus } = highs.constants;
  for (let slice = 0; slice < slices; slice++) {
    await clock.tick();
    model.options.set({ time_limit: model.getRunTime() + Math.min(SECONDS_FOR_A_SLICE, clock.secondsLeft) });
    // A program that is too ill-conditioned for HiGHS is one more attempt that failed.
    if (model.raw.run().status === -1) return undefined;
    const status = model.getModelStatus();
    if (status === modelStatus.iterationLimit) continue;
    if (status === modelStatus.timeLimit) await clock.tick();
    if (status !== modelStatus.optimal) return undefined;
    const basis = [...model.getBasis().colStatus].flatMap((s, i) => (s === basisStatus.basic ? [i] : []));
    return { weights: model.getSolution().colValue, basis };
  }
  return undefined;
}
