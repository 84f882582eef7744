import { InputError, limits, type Probabilities, probabilities } from "@gpta/core";
import { type ColumnChoice, labelOf } from "./columns.js";
import { unguard, VERSION_HEADER, WORKSHEET_VERSION } from "./guard.js";
import { isRemark } from "./header-row.js";
import { GARBLED_MARK } from "./header-words.js";
import { findLayout, type Layout } from "./layout.js";
import { firstRepeat } from "./repeats.js";
import { isRisk, readNumber, riskFault } from "./risk.js";
import { repeatsHeader, shiftFault, summaryWord } from "./rows.js";
import { cellOf, placeOf, type Row, type Table } from "./table.js";
import { quoted } from "./text.js";
import type { Units } from "./units.js";

/** The id in a cell. Laboratory systems write `="007"` to keep an id text in a spreadsheet. */
function idIn(cell: string): string {
  const id = cell.startsWith('="') ? (/^="([^"]*)"$/.exec(cell)?.[1]?.trim() ?? cell) : cell;
  return id.includes("\r") ? id.replace(/\r\n?/g, "\n") : id;
}

function notesOn({ header, titles, risk, id, shift, width }: Layout, table: Table): string[] {
  const scale =
    shift === 0 ? "" : shift === 2 ? ", in percent" : `, per ${(10 ** shift).toLocaleString("en")}`;
  const ids = id ? `ids from column ${labelOf(id)}` : "the samples are numbered from 1";
  const notes = header || width > 1 ? [`Risks are from column ${labelOf(risk)}${scale}; ${ids}.`] : [];
  const [first, last] = [titles[0]?.number, titles.at(-1)?.number];
  if (first !== undefined) {
    const which = first === last ? `${table.rowWord} ${first}` : `${table.rowWord}s ${first} to ${last}`;
    notes.push(`The title in ${which} is passed over.`);
  }
  return notes;
}

/** Under "risk (%)", 0.05 is often five percent all the same, and the mistake is a hundredfold. */
function checkPercentages(
  table: Table,
  { risk, shift }: Layout,
  largestBare: number,
  choice: ColumnChoice,
): void {
  if (shift !== 2 || largestBare === 0 || largestBare >= 0.01 || choice.column !== undefined) return;
  const label = labelOf(risk);
  throw new InputError(
    `${table.name}: column ${label} is headed as percentages, but all its numbers are below 1. ` +
      `If 0.5 there means 0.5%, confirm with --column ${label}. If it means 50%, call the column "risk".`,
  );
}

function doubled(values: Float64Array): Float64Array {
  const longer = new Float64Array(2 * values.length);
  longer.set(values);
  return longer;
}

/** What `probabilities(risks)` gives, without reading each decimal a second time. */
function probabilitiesOf(risks: readonly string[], values: Float64Array): Probabilities {
  const floats = values.slice(0, risks.length);
  const alone = (unit: number): Probabilities => probabilities([risks[unit]!]);
  // Dividing two floats gives the nearest float only if both are exact.
  for (let unit = 0; unit < risks.length; unit++) {
    if (risks[unit]!.length > 16 && risks[unit]!.includes("/")) floats[unit] = alone(unit).floats[0]!;
  }
  return { floats, exact: (unit) => alone(unit).exact(0), writtenAlike: (a, b) => risks[a] === risks[b] };
}

/** Reads every row of a table. A row that is neither a unit nor plainly something else is an error. */
export function collectUnits(table: Table, choice: ColumnChoice, notes: readonly string[] = []): Units {
  const layout = findLayout(table, choice);
  const { header, risk, id, shift, start } = layout;
  const version = header?.cells.indexOf(VERSION_HEADER) ?? -1;
  const garbled = header?.cells[0]?.startsWith(GARBLED_MARK);
  const ids: string[] = [];
  const risks: string[] = [];
  let values: Float64Array = new Float64Array(64);
  const rowNumbers: number[] = [];
  let largestBare = 0;
  let remarks = 0;

  const fault = (row: Row, cause: string): InputError =>
    new InputError(`${placeOf(table, row.number)}: ${cause}`);

  const readId = (row: Row): string => {
    if (!id) return String(ids.length + 1);
    const cell = cellOf(row, id.index);
    const text = version < 0 ? idIn(cell) : unguard(cell);
    if (text === "") throw fault(row, "the id is empty. Give the sample an id, or delete the row.");
    if (garbled && /\P{ASCII}/u.test(text)) {
      throw fault(
        row,
        `id ${quoted(text)} is garbled: a spreadsheet took a UTF-8 file for another encoding. Use the original file, or open it as UTF-8 and save it again.`,
      );
    }
    if (cell.startsWith("# ") && !id.cells.every((other) => other.startsWith("#"))) {
      throw fault(
        row,
        `${quoted(cell)} looks like a sample that is commented out. Delete the row, or its #.`,
      );
    }
    return text;
  };

  table.each((row) => {
    if (row.number < start) return true;
    const cell = cellOf(row, risk.index);
    const reading = readNumber(cell, shift);
    if (!isRisk(reading) && table.headed === undefined) {
      if (header && repeatsHeader(row, layout)) return true;
      if (isRemark(row)) return ++remarks > 0;
    }
    if (version >= 0 && !["", WORKSHEET_VERSION].includes(cellOf(row, version))) {
      throw fault(
        row,
        `this worksheet has version ${quoted(cellOf(row, version))}. Read it with a newer gpta.`,
      );
    }
    const shifted = shiftFault(row, layout, table);
    if (shifted) throw fault(row, shifted);
    const summary = version < 0 && table.rowWord === "row" && summaryWord(row, layout);
    if (summary)
      throw fault(
        row,
        `${quoted(summary)} looks like a summary, not a sample. Delete the row, or rename it.`,
      );
    if (cell === "")
      throw fault(row, `the risk is empty. Give the sample a risk, or delete the ${table.rowWord}.`);
    if (!isRisk(reading)) throw fault(row, `risk ${quoted(cell)} ${riskFault(cell, shift)}`);
    if (ids.length === limits.units) {
      throw fault(
        row,
        `there are more than ${limits.units.toLocaleString("en")} samples, the limit. Split the file.`,
      );
    }
    if (reading.bare) largestBare = Math.max(largestBare, reading.value);
    if (ids.length === values.length) values = doubled(values);
    values[ids.length] = reading.value;
    ids.push(readId(row));
    risks.push(reading.text);
    rowNumbers.push(row.number);
    return true;
  });

  if (ids.length === 0)
    throw new InputError(`${table.name}: it holds no samples. Give each sample a row with its risk.`);
  checkPercentages(table, layout, largestBare, choice);
  const repeat = id && firstRepeat(ids);
  if (repeat) {
    const [first, second] = repeat;
    throw new InputError(
      `${placeOf(table, rowNumbers[second]!)}: id ${quoted(ids[second]!)} is already in ${table.rowWord} ` +
        `${rowNumbers[first]}. Give each sample its own id, or choose another column with --id-column.`,
    );
  }
  return {
    ids,
    p: probabilitiesOf(risks, values),
    risks,
    notes: [
      ...notesOn(layout, table),
      ...notes,
      ...(remarks > 0 ? [`Comments and ruled lines are passed over: ${remarks} among the samples.`] : []),
      ...(version >= 0
        ? ["The pools and states in a worksheet are not read: the results so far are given apart."]
        : []),
    ],
    semicolons: table.separator === ";" && !risk.cells.some((cell) => cell.includes(".")),
  };
}
