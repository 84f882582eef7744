// What one row of a file of results says.

import type { Fault } from "../errors.js";
import type { ResultEntry, Test } from "../run/model.js";
import { repeatsHeader } from "../samples/rows.js";
import { type Column, labelOf } from "../tables/columns.js";
import { words } from "../tables/header-words.js";
import { cellOf, type Row } from "../tables/table.js";
import { quoted } from "../text.js";
import { holdsFragileId, type RunIds } from "./ids.js";
import { holdsResultWord, type ResultLayout } from "./layout.js";
import { disowns, namesInternalControl } from "./validity.js";
import { isDash, resultIn, WRITE_A_RESULT } from "./words.js";

/** What a row is about. */
export type Subject = Pick<ResultEntry, "test" | "sample">;

export type ResultRow =
  /** `respelled` is the id as the row has it, where that is not quite the sample's. */
  | { readonly kind: "entry"; readonly entry: ResultEntry; readonly respelled?: string | undefined }
  /** A row of a test or a sample without a result. `inWords` if it says so, and is not just empty. */
  | { readonly kind: "pending"; readonly subject: Subject; readonly inWords: boolean }
  /** The row of a test's internal control. */
  | { readonly kind: "internal-control"; readonly subject: Subject; readonly failed: boolean }
  | { readonly kind: "heading" | "other" }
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
  const objection = validity.find(({ header, index }) => disowns(header!, cells[index] ?? "", result));
  return (
    objection &&
    `the result is ${result}, but the row also says ${quoted(cells[objection.index]!)} under ${labelOf(objection)}. Keep the one that is right.`
  );
}

/** The row's test, with the sample that stands beside it, so that the run can check that the test holds it. */
function testSubject(test: Test, beside: string, mayBeRewritten: boolean, ids: RunIds): Subject {
  if (beside === "" || ids.test(beside) === test) return { test: test.id };
  const asWritten = mayBeRewritten && holdsFragileId(test) ? undefined : beside;
  return { test: test.id, sample: ids.sample(beside) ?? asWritten };
}

/** Whether the row heads a further table, whose results or ids stand in other columns. */
function movesColumns({ cells }: Row, { result, id }: ResultLayout): boolean {
  const isMoved = ({ header, index }: Column): boolean =>
    !!header && cells.includes(header) && cells[index] !== header;
  return cells.includes(result.header!) && [result, id].some(isMoved);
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
    if (movesColumns(row, layout))
      return fault("it heads a second table, whose columns differ. Give each table a file of its own.");
    if (!result || result === "pending") return { kind: "other" };
    if (id === "") return fault(`the result ${quoted(cell)} has no id beside it.`);
    return { kind: CONTROL.test(words(id)) ? "control" : "unknown", id, result };
  }
  const test = ids.test(id);
  // Our own sheet names its run and its test, so there it does no harm if a spreadsheet has rewritten an id.
  const mayBeRewritten = layout.own !== undefined && result !== "withdrawn";
  const subject = test ? testSubject(test, beside, mayBeRewritten, ids) : { sample: ids.sample(id) };
  if (layout.target && namesInternalControl(cellOf(row, layout.target.index))) {
    const target = cellOf(row, layout.target.index);
    return { kind: "internal-control", subject, failed: disowns(target, cell, "negative") };
  }
  const cause = resultFault(row, layout);
  if (cause) return fault(cause);
  if (!result || result === "pending") return { kind: "pending", subject, inWords: cell !== "" };
  return {
    kind: "entry",
    entry: { ...subject, result },
    respelled: test || ids.exactSample(id) ? undefined : id,
  };
}
