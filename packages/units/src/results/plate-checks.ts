// What speaks against a whole file: a control that failed, a remark that the run did, or a date before ours began.
import type { Fault } from "../errors.js";
import type { LabRun } from "../run/model.js";
import { labelOf } from "../tables/columns.js";
import { words } from "../tables/header-words.js";
import { type ControlKind, controlKind } from "../tables/plates.js";
import { cellOf, type Row } from "../tables/table.js";
import { quoted } from "../text.js";
import { callOf } from "./calls.js";
import { plateControlOf } from "./columns.js";
import { datesAnotherThing, datesTheRun, daysIn, daysInDateCell, isBeforeRun, namesDate } from "./dates.js";
import type { ResultLayout } from "./layout.js";
import type { Reading } from "./targets.js";
import { ctIn, isResultWord, type ResultWord, resultIn, saysFailed, saysPassed, truthIn } from "./words.js";

export const PLATE_FAILED: string = "The plate failed, so none of its results is recorded. Test it again.";

function verdictFault(name: string, kind: ControlKind, result: ResultWord): Fault | undefined {
  const isJudged = kind === "positive" || kind === "negative";
  if (isJudged ? result === kind : result !== "invalid") return undefined;
  const control = `the ${isJudged ? `${kind} ` : ""}control ${quoted(name)}`;
  return result === "pending"
    ? { cause: `${control} has no result, so the plate is not shown to be valid. Fill it in.` }
    : { cause: `${control} is ${result}. ${PLATE_FAILED}` };
}

/** Why a control's readings of the target fail the plate. */
export function controlFault(
  name: string,
  kind: ControlKind,
  readings: readonly Reading[],
  cutoff: number | undefined,
): Fault | undefined {
  const calls = readings.filter(({ measure }) => measure.holds === "call");
  if (calls.some(({ cell }) => saysFailed(cell))) return verdictFault(name, kind, "invalid");
  if (calls.length > 0 && calls.every(({ cell }) => saysPassed(cell))) return undefined;
  // An instrument may leave a control uncalled, and without a cut-off any Ct is then a signal.
  const isCalled = calls.some(({ cell }) => cell !== "");
  const hasCts = readings.some(({ measure }) => measure.holds === "ct");
  const judged = isCalled || !hasCts ? readings : readings.filter((reading) => !calls.includes(reading));
  const call = callOf(judged, cutoff ?? (calls.length > 0 && !isCalled ? Infinity : undefined));
  if ("cause" in call) return call;
  if (kind === "empty" && call.result === "positive")
    return {
      cause: `${quoted(name)} is positive, so the plate may be contaminated or loaded otherwise. ${PLATE_FAILED}`,
    };
  return verdictFault(name, kind, call.result);
}

/** The same for a control that is given in one cell, as a column or a remark gives it. */
function controlCellFault(
  name: string,
  kind: ControlKind,
  cell: string,
  cutoff: number | undefined,
): Fault | undefined {
  if (saysPassed(cell)) return undefined;
  if (saysFailed(cell)) return verdictFault(name, kind, "invalid");
  const ct = ctIn(cell, cutoff);
  const byCt =
    ct === undefined ? undefined : ct !== null && ct <= (cutoff ?? Infinity) ? "positive" : "negative";
  const result = resultIn(cell) ?? byCt;
  return result
    ? verdictFault(name, kind, result)
    : { cause: `${quoted(cell)} does not say whether the control ${quoted(name)} passed.` };
}

/** Why a column that gives a control of the plate, on each row, fails it. */
export function controlColumnFault(
  row: Row,
  { others }: ResultLayout,
  cutoff: number | undefined,
): Fault | undefined {
  for (const { role, header, index } of others) {
    const cell = role === "plate-control" ? cellOf(row, index) : "";
    const fault = cell && controlCellFault(header!, plateControlOf(header)!, cell, cutoff);
    if (fault) return fault;
  }
  return undefined;
}

export function lineOf({ cells }: Row): string {
  return cells.filter(Boolean).join(" ").slice(0, 500);
}

const FAILURE: RegExp =
  /\b(fail(ed|ure)?|invalid|not valid|aborted|cancell?ed|contaminat\w+|do not (report|use|release)|ungultig)\b(?! (\w+ )?(0|no|none|false)$)|\bvalid\w* (no|false)$/;

/** Why a line beside the table, such as "NTC: Detected" or "Run status = Aborted", fails the plate. */
export function remarkFault(row: Row, cutoff: number | undefined): Fault | undefined {
  const line = lineOf(row);
  const parts = line.split(/[\s:=*#]+/).filter(Boolean);
  for (let cut = 1; cut < Math.min(parts.length, 8); cut++) {
    const [name, cell] = [parts.slice(0, cut).join(" "), parts.slice(cut).join(" ")];
    const kind = controlKind(name.replace(/ (result|status|call)$/i, ""));
    // A bare number may count the controls.
    const isVerdict = isResultWord(cell) || /^[+-]$|^\d\d[.,]\d+$|^undet/i.test(cell);
    if (kind && isVerdict && !resultIn(name)) return controlCellFault(name, kind, cell, cutoff);
  }
  if (
    !FAILURE.test(
      words(line.toLowerCase()).replace(/\b(no|0) \w+ (?=\w)|\b(no|0) (fail|invalid|contam)\w*$/g, ""),
    )
  )
    return undefined;
  return { cause: `it says ${quoted(line)}. If the plate failed, test it again. If not, delete this row.` };
}

function tooEarly(date: string, { started }: LabRun): string {
  const day = new Date(started);
  const local = [day.getFullYear(), day.getMonth() + 1, day.getDate()].map((part) =>
    String(part).padStart(2, "0"),
  );
  return `${date} is before this run began, on ${local.join("-")}, so the file is of another run.`;
}

/** Why a date in the row of a result does not fit the run. */
export function dateFault(row: Row, { others }: ResultLayout, run: LabRun, now: Date): Fault | undefined {
  for (const column of others) {
    const cell = column.role === "date" ? cellOf(row, column.index) : "";
    if (truthIn(cell) !== undefined) continue;
    const days = daysInDateCell(cell);
    const date = `${quoted(cell)} under ${labelOf(column)}`;
    const remedy = {
      purpose: "If that is not the day of the test",
      option: "ignoreColumns",
      value: column.header || String(column.index + 1),
    } as const;
    if (isBeforeRun(days, run.started, now)) return { cause: tooEarly(date, run), remedy };
    const isTime = /^\d\d?:\d\d/.test(cell) || !/date|datum|fecha/i.test(column.header ?? "");
    if (days.length === 0 && !isTime)
      return { cause: `${date} is no date. Write it like 2026-03-02.`, remedy };
  }
  return undefined;
}

/** The remark that dates the file before the run. The day on which the instrument ran prevails over any other. */
export function earlyRemark(
  remarks: readonly Row[],
  run: LabRun,
  now: Date,
): (Fault & { row: Row }) | undefined {
  const dated = remarks
    .map((row) => {
      const line = lineOf(row);
      const title = line.replace(/[\d=].*/, "");
      const days = namesDate(title) ? daysInDateCell(/\d.*/.exec(line)?.[0] ?? "") : [];
      return { row, line, title, days: days.length > 0 ? days : daysIn(line) };
    })
    .filter(({ title, days }) => days.length > 0 && !datesAnotherThing(title));
  const ofTheRun = dated.filter(({ title }) => datesTheRun(title));
  const early = (ofTheRun.length > 0 ? ofTheRun : dated).find(({ days }) =>
    isBeforeRun(days, run.started, now),
  );
  return (
    early && {
      row: early.row,
      cause: `${tooEarly(`the date in ${quoted(early.line)}`, run)} If the instrument's clock is wrong, delete this row.`,
    }
  );
}
