// What one row of a file of results says.
import type { Fault } from "../errors.js";
import { words } from "../header-words.js";
import { repeatsHeader } from "../rows.js";
import type { ResultEntry } from "../run/entry.js";
import type { Test } from "../run/model.js";
import { cellOf, type Row } from "../table.js";
import { quoted } from "../text.js";
import { holdsFragileId, type RunIds } from "./ids.js";
import { holdsResultWord, type ResultLayout } from "./layout.js";
import { isDash, resultIn, WRITE_A_RESULT } from "./words.js";

export type ResultRow =
  /** `respelled` is the id as the row has it, where that is not quite the sample's. */
  | { readonly kind: "entry"; readonly entry: ResultEntry; readonly respelled?: string | undefined }
  | { readonly kind: "heading" | "pending" | "other" }
  | { readonly kind: "control" | "unknown"; readonly id: string; readonly result: string }
  | ({ readonly kind: "fault" } & Fault);

const CONTROL: RegExp =
  /\b(controls?|ctrl|ctl|kontrolle|blank|calibrator|ntc|[pn]c|qc|[hl]pc)\d*\b|^(pos|neg)(itive|ative)?( ?(c|ctrl|control))?( ?\d+)?$/;

function fault(cause: string): ResultRow {
  return { kind: "fault", cause };
}

/** Why the row's result cannot be taken as it stands. */
function resultFault(
  { cells }: Row,
  { result: column, inWords, validity }: ResultLayout,
): string | undefined {
  const cell = cells[column.index] ?? "";
  const result = resultIn(cell);
  if (!result) return `${quoted(cell)} is not a result. ${WRITE_A_RESULT}`;
  if (isDash(cell) && inWords)
    return `among results in words, a dash may mean negative or no result. ${WRITE_A_RESULT}`;
  if (result !== "positive" && result !== "negative") return undefined;
  const objection = validity.map((at) => cells[at] ?? "").find((other) => resultIn(other) === "invalid");
  return (
    objection &&
    `the result is ${result}, but the row also says ${quoted(objection)}. Keep the one that is right.`
  );
}

/** An entry for a test, with the sample that stands beside it, so that the run can check that the test holds it. */
function testEntry(
  test: Test,
  beside: string,
  result: ResultEntry["result"],
  layout: ResultLayout,
  ids: RunIds,
): ResultEntry {
  if (beside === "" || ids.test(beside) === test) return { test: test.id, result };
  // Our own sheet names its run and its test, so there it does no harm if a spreadsheet has rewritten an id.
  const isRewritten =
    layout.own && result !== "withdrawn" && ids.exactSample(beside) === undefined && holdsFragileId(test);
  return { test: test.id, sample: isRewritten ? undefined : (ids.sample(beside) ?? beside), result };
}

export function readResultRow(row: Row, layout: ResultLayout, ids: RunIds): ResultRow {
  const { header } = layout;
  if (header && row.number < header.number && holdsResultWord(row, ids)) {
    return fault("it looks like a result, but stands above the header. Move the header to the top.");
  }
  if (header && (row.number <= header.number || repeatsHeader(row, header))) return { kind: "heading" };
  const beside = layout.sample ? cellOf(row, layout.sample.index) : "";
  const id = cellOf(row, layout.id.index) || beside;
  const cell = cellOf(row, layout.result.index);
  const result = resultIn(cell);
  const isShifted = header !== undefined && row.cells.slice(header.cells.length).some(Boolean);
  if ((isShifted || !ids.knows(id)) && (!result || cell === "") && holdsResultWord(row, ids)) {
    return fault("it seems to hold a result, but not in the columns of the other rows.");
  }
  if (!ids.knows(id)) {
    if (!result || result === "pending") return { kind: "other" };
    if (id === "") return fault(`the result ${quoted(cell)} has no id beside it.`);
    return { kind: CONTROL.test(words(id)) ? "control" : "unknown", id, result };
  }
  const cause = resultFault(row, layout);
  if (cause) return fault(cause);
  if (!result || result === "pending") return { kind: "pending" };
  const test = ids.test(id);
  if (test) return { kind: "entry", entry: testEntry(test, beside, result, layout, ids) };
  return {
    kind: "entry",
    entry: { sample: ids.sample(id), result },
    respelled: ids.exactSample(id) ? undefined : id,
  };
}
