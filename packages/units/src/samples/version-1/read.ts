// Version 1 of the page's stored run is the lab's file and a list of results, so the run means what that version
// reads in the file. This reads the same, mistakes included, and leaves out the checks, which such a file has passed.
// fixtures/first-readings.json holds its readings, and guards the parts that today's reader shares.
import { InputError, probabilities } from "@gpta/core";
import { type ColumnChoice, chosenColumn, columnsOf, riskCandidates } from "../../tables/columns.js";
import { startsWith } from "../../tables/decode.js";
import { unguard, unwrapped, VERSION_HEADER } from "../../tables/guard.js";
import { firstDataRow, isCommentedHeader, isRemark } from "../../tables/header-row.js";
import { openTable } from "../../tables/open-table.js";
import { type SeparatorRules, textTable } from "../../tables/separator.js";
import { cellOf, sampleOf, type Table } from "../../tables/table.js";
import { findScale, type Layout } from "../layout.js";
import { OwnColumns } from "../own-columns.js";
import { mayHoldUnits, type ReadOptions } from "../read.js";
import { isRisk, readNumber } from "../risk.js";
import type { Units } from "../units.js";
import { firstHeader, firstIdColumn, namesIds } from "./layout.js";

type FirstOptions = Pick<ReadOptions, "name" | "column" | "idColumn" | "sheet">;

const FIRST_RULES: SeparatorRules = { namesIds, headerAbove: (above) => above.at(-1) };

function encodingOf(head: Uint8Array): string {
  if (startsWith(head, "\xff\xfe")) return "utf-16le";
  if (startsWith(head, "\xfe\xff")) return "utf-16be";
  const zeros = (side: number): number => head.filter((byte, at) => byte === 0 && at % 2 === side).length;
  if (Math.abs(zeros(0) - zeros(1)) <= head.length / 5) return "utf-8";
  return zeros(1) > zeros(0) ? "utf-16le" : "utf-16be";
}

/** A workbook stays as it is. Text that is not Unicode throughout was all taken for Windows-1252. */
function decoded(source: Uint8Array | string): Uint8Array | string {
  if (typeof source === "string" || startsWith(source, "PK\x03\x04")) return source;
  try {
    return new TextDecoder(encodingOf(source.subarray(0, 4096)), { fatal: true }).decode(source);
  } catch {
    return new TextDecoder("windows-1252").decode(source, { stream: true });
  }
}

function firstLayout(table: Table, choice: ColumnChoice): Omit<Layout, "titles" | "garbled"> {
  const { name, headed } = table;
  const rows = sampleOf(table).filter(
    (row, at, all) => headed !== undefined || !isRemark(row) || isCommentedHeader(row, all[at + 1]),
  );
  const stated = headed ? rows[0] : undefined;
  const header = headed === undefined ? firstHeader(rows, choice) : stated;
  const data = rows.slice(header ? rows.indexOf(header) + 1 : headed === false ? 0 : firstDataRow(rows));
  const columns = columnsOf(header, data);
  const chosenId =
    choice.idColumn === undefined || choice.idColumn === "none"
      ? undefined
      : chosenColumn(columns, choice.idColumn, "idColumn", name);
  const risk =
    choice.column === undefined
      ? riskCandidates(columns.filter((column) => column !== chosenId))[0]
      : chosenColumn(columns, choice.column, "column", name);
  if (!risk || !data[0]) throw new InputError(`${name}: it holds no samples.`);
  const { shift, unitsRow } = findScale(risk, data);
  const others = columnsOf(header, data.slice(Number(unitsRow))).filter(
    ({ index }) => index !== risk.index && (!header || index < header.cells.length),
  );
  const version = header?.cells.indexOf(VERSION_HEADER) ?? -1;
  return {
    header,
    start: data[0].number + Number(unitsRow),
    risk,
    id: choice.idColumn === undefined ? firstIdColumn(others) : chosenId,
    shift,
    width: (header ?? data[0]).cells.length,
    versionIndex: version < 0 ? undefined : version,
  };
}

/** The units in the file that version 1 of the page's stored run holds. Use it only to open such a run. */
export async function readUnitsOfVersion1(
  source: Uint8Array | string,
  options: FirstOptions,
): Promise<Units> {
  const name = options.name ?? "The input";
  const { table } = await openTable(decoded(source), name, options, {
    content: "samples",
    inText: (text) => textTable(text, name, FIRST_RULES),
    inSheet: (sheet) => mayHoldUnits(sheet, options),
    serialDays: true,
  });
  const layout = firstLayout(table, options);
  const { start, risk, id, shift, versionIndex } = layout;
  const idIn = versionIndex === undefined ? unwrapped : unguard;
  const own = new OwnColumns(layout);
  const ids: string[] = [];
  const risks: string[] = [];
  table.each((row) => {
    const reading = readNumber(cellOf(row, risk!.index), shift);
    // In a file that was accepted, a row without a risk is a remark, or the header again.
    if (row.number < start || !isRisk(reading)) return true;
    ids.push(id ? idIn(cellOf(row, id.index)) : String(ids.length + 1));
    risks.push(reading.text);
    own.add(row);
    return true;
  });
  const semicolons = table.separator === ";" && !risk!.cells.some((cell) => cell.includes("."));
  return { ids, p: probabilities(risks), risks, notes: [], semicolons, columns: own.filled() };
}
