import { InputError, limits, type Probabilities, probabilities } from "@gpta/core";
import { cached, withCommas } from "@gpta/support";
import { Faults, NeedsOptionError } from "../errors.js";
import { chosenBy, labelOf } from "../tables/columns.js";
import { unwrapped } from "../tables/guard.js";
import { isRemark } from "../tables/header-row.js";
import { cellOf, placeOf, type Table } from "../tables/table.js";
import { quoted } from "../text.js";
import { findLayout, type Layout, type TableOptions } from "./layout.js";
import { checkFirstId, notSampleIn } from "./not-samples.js";
import { layoutNotes, leftOutNote, prevalenceNote, remarksNote } from "./notes.js";
import { OwnColumns } from "./own-columns.js";
import { loosely, repeats } from "./repeats.js";
import { complementOf, type Reading } from "./risk.js";
import { readSampleRow } from "./sample-row.js";
import type { Units } from "./units.js";

/** What the rows of a table have given. */
class Samples {
  readonly ids: string[] = [];
  readonly risks: string[] = [];
  readonly rowNumbers: number[] = [];
  /** The other columns, if they are wanted. */
  own: OwnColumns | undefined;
  readonly remarks: number[] = [];
  /** The names of controls and the like. */
  readonly leftOut: Set<string> = new Set();
  readonly pools: string[] = [];
  largestBare: number = 0;
  withoutRisk: number = 0;
  #values: Float64Array = new Float64Array(64);

  add(id: string, risk: Reading, rowNumber: number): void {
    if (this.ids.length === this.#values.length) {
      const longer = new Float64Array(2 * this.ids.length);
      longer.set(this.#values);
      this.#values = longer;
    }
    this.#values[this.ids.length] = risk.value;
    this.ids.push(id);
    this.risks.push(risk.text);
    this.rowNumbers.push(rowNumber);
  }

  /** What `probabilities(risks)` gives, without reading each decimal a second time. */
  probabilities(): Probabilities {
    const { risks } = this;
    const floats = this.#values.slice(0, risks.length);
    const alone = (unit: number): Probabilities => probabilities([risks[unit]!]);
    // Dividing two floats gives the nearest float only if both are exact.
    for (let unit = 0; unit < risks.length; unit++) {
      if (risks[unit]!.length > 16 && risks[unit]!.includes("/")) floats[unit] = alone(unit).floats[0]!;
    }
    return { floats, exact: (unit) => alone(unit).exact(0), writtenAlike: (a, b) => risks[a] === risks[b] };
  }
}

function readRows(table: Table, layout: Layout, options: TableOptions, faults: Faults): Samples {
  const { prevalence, chanceOfGood, keepColumns, allRows } = options;
  const notSample = allRows ? undefined : notSampleIn(layout);
  const samples = new Samples();
  if (keepColumns) samples.own = new OwnColumns(layout);
  table.each((row) => {
    if (row.number < layout.start) {
      if (row.number !== layout.header?.number && isRemark(row)) samples.remarks.push(row.number);
      return true;
    }
    const other = notSample?.(row);
    if (other !== undefined) return samples.leftOut.add(other).size > 0;
    const read = readSampleRow(row, layout, table, prevalence !== undefined);
    if (read.kind === "fault") return faults.addRow(table, row.number, read);
    if (read.kind === "remark") samples.remarks.push(row.number);
    if (read.kind !== "sample") return true;
    if (samples.ids.length === limits.units) {
      throw new InputError(
        `${placeOf(table, row.number)}: there are more than ${withCommas(limits.units)} samples, the limit. Split the file.`,
      );
    }
    if (read.risk?.bare) samples.largestBare = Math.max(samples.largestBare, read.risk.value);
    if (!read.risk) samples.withoutRisk++;
    const risk = read.risk && chanceOfGood ? complementOf(read.risk) : read.risk;
    samples.add(read.id ?? String(samples.ids.length + 1), risk ?? prevalence!, row.number);
    samples.own?.add(row);
    if (layout.pool) samples.pools.push(unwrapped(cellOf(row, layout.pool.index)));
    return true;
  });
  return samples;
}

function addRepeats({ ids, rowNumbers }: Samples, table: Table, faults: Faults): void {
  for (const [first, second] of repeats(ids)) {
    const goOn = faults.addRow(table, rowNumbers[second]!, {
      cause: `id ${quoted(ids[second]!)} is already in ${table.rowWord} ${rowNumbers[first]}. Give each sample its own id.`,
      remedy: { purpose: "To take the ids from another column", option: "idColumn" },
    });
    if (!goOn) return;
  }
}

/** A pool that is spelled in two ways would be planned as two. */
function addPoolFaults({ pools, rowNumbers }: Samples, table: Table, faults: Faults): void {
  const spellings = new Map<string, string>();
  for (const [unit, pool] of pools.entries()) {
    const first = cached(spellings, loosely(pool), () => pool);
    if (pool !== "" && pool === first) continue;
    const cause =
      pool === ""
        ? "its pool is empty. Name the pool on each of its rows, and give a sample that is tested alone a pool of its own."
        : `its pool ${quoted(pool)} is written ${quoted(first)} above. Spell each pool in one way.`;
    if (!faults.addRow(table, rowNumbers[unit]!, { cause })) return;
  }
}

/** Under "risk (%)", 0.05 is often five percent all the same, and the mistake is a hundredfold. */
function checkPercentages(table: Table, { risk, shift }: Layout, largestBare: number): void {
  if (!risk || shift !== 2 || largestBare === 0 || largestBare >= 0.01) return;
  throw new NeedsOptionError(
    `${table.name}: column ${labelOf(risk)} is headed as percentages, but all its numbers are below 1. ` +
      'If 0.5 there means 50%, call the column "risk".',
    { purpose: "If it means 0.5%", option: "column", value: chosenBy(risk) },
  );
}

/** Reads every row of a table. A row that is not a unit is an error, or is named in a note. */
export function collectUnits(table: Table, options: TableOptions, notes: readonly string[] = []): Units {
  const layout = findLayout(table, options);
  if (!options.allRows) checkFirstId(table, layout);
  const faults = new Faults();
  const samples = readRows(table, layout, options, faults);
  if (layout.id) addRepeats(samples, table, faults);
  addPoolFaults(samples, table, faults);
  faults.throwIfAny();
  const { ids, risks } = samples;
  if (ids.length === 0)
    throw new InputError(`${table.name}: it holds no samples. Give each sample a row with its risk.`);
  if (options.column === undefined) checkPercentages(table, layout, samples.largestBare);
  return {
    ids,
    p: samples.probabilities(),
    risks,
    notes: [
      ...layoutNotes(layout, table, options.chanceOfGood ?? false),
      ...notes,
      ...leftOutNote([...samples.leftOut]),
      ...remarksNote(samples.remarks, table),
      ...(options.prevalence
        ? [prevalenceNote(options.prevalence.text, samples.withoutRisk, ids.length)]
        : []),
    ],
    semicolons: table.separator === ";" && !layout.risk?.cells.some((cell) => cell.includes(".")),
    ...(layout.pool && { pools: samples.pools }),
    ...(samples.own && { columns: samples.own.filled() }),
  };
}
