// What one row below the header holds.
import type { Fault } from "../errors.js";
import { unguard, unwrapped, WORKSHEET_VERSION } from "../tables/guard.js";
import { isRemark } from "../tables/header-row.js";
import { cellOf, type Row, type Table } from "../tables/table.js";
import { quoted } from "../text.js";
import type { Layout } from "./layout.js";
import { holdsRisk } from "./layout-checks.js";
import { isRisk, type Reading, readNumber, riskFault } from "./risk.js";
import { repeatsHeader, scannerFault, shiftFault, summaryWord } from "./rows.js";

export type SampleRow =
  /** The id is undefined where samples are numbered, and the risk where the sample takes the prevalence. */
  | { readonly kind: "sample"; readonly id: string | undefined; readonly risk: Reading | undefined }
  | { readonly kind: "header" | "remark" }
  | ({ readonly kind: "fault" } & Fault);

function idFault(cell: string, id: string, layout: Layout): string | undefined {
  if (id === "") return "the id is empty. Give the sample an id, or delete the row.";
  if (/^\d[.,]\d+E\+\d\d$/.test(id) && layout.versionIndex === undefined) {
    return `id ${quoted(id)} is a barcode that a spreadsheet has rounded. Use the original file, or open its column as text.`;
  }
  if (layout.garbled && /\P{ASCII}/u.test(id)) {
    return `id ${quoted(id)} is garbled: a spreadsheet took a UTF-8 file for another encoding. Use the original file, or open it as UTF-8 and save it again.`;
  }
  if (cell.startsWith("# ") && !layout.id!.cells.every((other) => other.startsWith("#"))) {
    return `${quoted(cell)} looks like a sample that is commented out. Delete the row, or its #.`;
  }
  return undefined;
}

/** Why the row is not one sample, whatever its id and its risk. */
function shapeFault(row: Row, layout: Layout, table: Table): string | undefined {
  if (layout.versionIndex !== undefined) {
    const version = cellOf(row, layout.versionIndex);
    if (version === "" || version === WORKSHEET_VERSION) return shiftFault(row, layout, table);
    return `this worksheet has version ${quoted(version)}. Read it with a newer gpta.`;
  }
  const fault = shiftFault(row, layout, table) ?? scannerFault(row);
  const summary = !fault && table.rowWord === "row" && summaryWord(row, layout);
  return summary
    ? `${quoted(summary)} looks like a summary, not a sample. Delete the row, or rename it.`
    : fault;
}

function emptyRiskFault(id: string, table: Table, hasPrevalence: boolean): Fault | undefined {
  if (!hasPrevalence) {
    return {
      cause: `the risk is empty. Give the sample a risk, or delete the ${table.rowWord}.`,
      remedy: { purpose: "To give one risk to every sample that has none", option: "prevalence" },
    };
  }
  return /[\s:;=,]/.test(id) && holdsRisk(id)
    ? { cause: `${quoted(id)} would be an id, but holds a risk. Separate its cells as in the other rows.` }
    : undefined;
}

export function readSampleRow(row: Row, layout: Layout, table: Table, hasPrevalence: boolean): SampleRow {
  const cell = layout.risk ? cellOf(row, layout.risk.index) : "";
  const reading = readNumber(cell, layout.shift);
  const risk = isRisk(reading) ? reading : undefined;
  if (!risk && table.headed === undefined) {
    if (repeatsHeader(row, layout.header)) return { kind: "header" };
    if (isRemark(row)) return { kind: "remark" };
  }
  const misshapen = shapeFault(row, layout, table);
  if (misshapen) return { kind: "fault", cause: misshapen };
  if (!risk && cell !== "")
    return { kind: "fault", cause: `risk ${quoted(cell)} ${riskFault(cell, layout.shift)}` };
  const idCell = layout.id ? cellOf(row, layout.id.index) : "";
  const id = layout.versionIndex === undefined ? unwrapped(idCell) : unguard(idCell);
  const withoutRisk = !risk && layout.risk && emptyRiskFault(id, table, hasPrevalence);
  if (withoutRisk) return { kind: "fault", ...withoutRisk };
  const cause = layout.id && idFault(idCell, id, layout);
  return cause ? { kind: "fault", cause } : { kind: "sample", id: layout.id && id, risk };
}
