// What one row says of its test. Its calls, its Ct values and all that stands beside them must agree.
import type { Fault } from "../errors.js";
import { type Column, chosenBy, labelOf } from "../tables/columns.js";
import { words } from "../tables/header-words.js";
import { cellOf, type Row } from "../tables/table.js";
import { quoted } from "../text.js";
import type { Measure } from "./columns.js";
import type { ResultLayout } from "./layout.js";
import type { Reading } from "./targets.js";
import {
  analyteIn,
  ctIn,
  isDash,
  isResultWord,
  MOST_CYCLES,
  type ResultWord,
  resultIn,
  saysFailed,
  saysPassed,
  truthIn,
  WRITE_A_RESULT,
} from "./words.js";

export interface Call {
  readonly result: ResultWord;
  /** Why the result is not simply what the row says. */
  readonly reason?: string | undefined;
  /** The column whose Ct speaks against a negative call. */
  readonly against?: Measure | undefined;
}

/** No lab calls a signal negative that comes before this cycle, so without a cut-off, only such a one is in doubt. */
const EARLY_CYCLE: number = 35;

const GIVE_CUTOFF = { purpose: "To give the highest Ct that is positive", option: "ctCutoff" } as const;

function unreadCt({ cell, measure }: Reading): Fault {
  const lostPoint = /^\d{4,}$|^\d+[.,]\d{3}[.,]/.test(cell)
    ? " A spreadsheet may have dropped its decimal point."
    : "";
  return {
    cause: `${quoted(cell)} under ${labelOf(measure)} is no Ct.${lostPoint} Write a number up to ${MOST_CYCLES}, or Undetermined.`,
  };
}

function disagreement(first: Reading, second: Reading): Fault {
  const says = ({ cell, measure }: Reading): string => `${quoted(cell)} under ${labelOf(measure)}`;
  return {
    cause: `it says ${says(first)}, but ${says(second)}.`,
    remedy: { purpose: "To say which column gives the result", option: "column" },
  };
}

/** Whether the curve rose, by the instrument's own judgement. Null if it is not sure, and undefined if it does not say. */
function roseIn(readings: readonly Reading[]): boolean | null | undefined {
  const cell = readings.find(({ measure }) => measure.holds === "amplification")?.cell ?? "";
  if (truthIn(cell) === false && !/^(no?|false|0)$/i.test(cell)) return undefined;
  const text = words(cell.toLowerCase());
  return /^no ?amp/.test(text) ? false : /^amp/.test(text) || (truthIn(cell) ?? null);
}

/** The word of the row's calls. One for the whole test must be borne out by those for its targets. */
function wordOf(calls: readonly Reading[]): ResultWord | Fault {
  for (const { cell, measure } of calls) {
    if (!resultIn(cell)) return { cause: `${quoted(cell)} is not a result. ${WRITE_A_RESULT}` };
    if (isDash(cell) && measure.cells.some(isResultWord))
      return { cause: `among results in words, a dash may mean negative or no result. ${WRITE_A_RESULT}` };
  }
  const overall = calls.filter(({ measure }) => measure.target === "");
  const leading = overall.length > 0 ? overall : calls;
  const first = leading.find(({ cell }) => cell !== "") ?? leading[0];
  if (!first) return "pending";
  const word = resultIn(first.cell)!;
  const differs = ({ cell }: Reading): boolean => cell !== "" && resultIn(cell) !== word;
  const parts = calls.filter((call) => !leading.includes(call) && call.cell !== "");
  // One positive target is enough for a positive test, but not for a second opinion such as a retest.
  const isExcused =
    word !== "negative" && word !== "pending" && (word !== "positive" || !parts.every(differs));
  const rival = leading.find(differs) ?? (isExcused ? undefined : parts.find(differs));
  return rival ? disagreement(first, rival) : word;
}

function callByCts(cts: readonly (number | null)[], cutoff: number | undefined): Call | Fault {
  if (cutoff === undefined) return { cause: "it gives a Ct, and no cut-off is known.", remedy: GIVE_CUTOFF };
  const positives = cts.filter((ct) => ct !== null && ct <= cutoff).length;
  if (positives === 0) return { result: "negative" };
  return positives === cts.length
    ? { result: "positive" }
    : { result: "inconclusive", reason: "its replicates disagree" };
}

/** The result that the readings of the row's target give. */
export function callOf(readings: readonly Reading[], cutoff: number | undefined): Call | Fault {
  const calls = readings.filter(({ measure }) => measure.holds === "call");
  const word = wordOf(calls);
  if (typeof word !== "string") return word;
  // Beside a call, a column of Cts that is empty throughout was not filled in.
  const numbers = readings.filter(
    ({ measure }) => measure.holds === "ct" && (calls.length === 0 || measure.cells.length > 0),
  );
  const isCalled = calls.some(({ cell }) => cell !== "");
  if (isCalled && word !== "positive" && word !== "negative") return { result: word };
  if (!isCalled && (calls.length > 0 ? numbers.every(({ cell }) => cell === "") : numbers.length === 0))
    return { result: "pending" };
  const unread = numbers.find(({ cell }) => ctIn(cell, cutoff) === undefined);
  const said = unread && resultIn(unread.cell);
  if (unread)
    return said === "invalid" || said === "inconclusive" || said === "pending"
      ? { result: said }
      : unreadCt(unread);

  const cts = numbers.map(({ cell }) => ctIn(cell, cutoff) as number | null);
  const lowest = Math.min(...cts.map((ct) => ct ?? Infinity));
  const call = isCalled ? { result: word } : callByCts(cts, cutoff);
  if ("cause" in call) return call;
  if (call.result === "negative" && cutoff === undefined && lowest < EARLY_CYCLE)
    return { cause: `the result is negative, but its Ct is ${lowest}.`, remedy: GIVE_CUTOFF };
  const isEarly = lowest <= (cutoff ?? (call.result === "positive" ? MOST_CYCLES : 0));
  if (isCalled && cts.length > 0 && isEarly !== (word === "positive")) {
    const against = isEarly ? numbers[cts.indexOf(lowest)]!.measure : undefined;
    const ct = lowest === Infinity ? "it has no Ct" : `its Ct is ${lowest}`;
    return { result: "inconclusive", reason: `it is called ${word}, but ${ct}`, against };
  }
  const rose = roseIn(readings);
  const isLate = cts.length > 0 && lowest < Infinity;
  if (rose === null || (call.result === "positive" ? rose === false : rose === true && !isLate))
    return {
      result: "inconclusive",
      reason: "the instrument's judgement of its curve does not bear out its result",
    };
  return call;
}

/** Whether the readings of an internal control show that the test worked. Nothing at all does not. */
export function controlWorked(readings: readonly Reading[], cutoff: number | undefined): boolean | Fault {
  const verdicts: boolean[] = [];
  for (const reading of readings) {
    const { cell, measure } = reading;
    if (measure.holds === "amplification") continue;
    const ct = measure.holds === "ct" ? ctIn(cell, cutoff) : undefined;
    if (ct !== undefined) verdicts.push(ct !== null && ct <= (cutoff ?? MOST_CYCLES));
    else if (cell === "") continue;
    else if (saysPassed(cell) || resultIn(cell) === "positive") verdicts.push(true);
    else if (saysFailed(cell) || resultIn(cell) || ctIn(cell, cutoff) === null) verdicts.push(false);
    else if (measure.holds === "ct") return unreadCt(reading);
    else return notUnderstood(measure, cell, "whether the internal control worked");
  }
  return verdicts.length > 0 && verdicts.every(Boolean) && roseIn(readings) !== false;
}

function ignoring(column: Column): Fault["remedy"] & {} {
  return {
    purpose: "If that has no bearing on the results",
    option: "ignoreColumns",
    value: chosenBy(column),
  };
}

function notUnderstood(column: Column, cell: string, what: string): Fault {
  return {
    cause: `${quoted(cell)} under ${labelOf(column)} does not say ${what}.`,
    remedy: ignoring(column),
  };
}

const FINISHED: RegExp =
  /^(f|final(i[sz]ed)?|complete(d)?|done|finished|released|reported|resulted|approved|authori[sz]ed|reviewed|verified|validated|success(ful)?|normal|no (flags?|errors?)|freigegeben)$/;
/** The LightCycler's remarks on a Cp that is late or outside a standard curve. The cut-off judges those. */
const ON_QUANTITY: RegExp = /^[>E] ?- ?(late cp call|extrapolated)[^,?]*$|^[>E]$/i;
const DOUBT: RegExp =
  /\b(invalid|fail\w*|errors?|abort\w*|cancel\w*|void|reject\w*|re ?(run|test|do|draw|collect)\w*|repeat\w*|contaminat\w*|inhibit\w*|insufficient|low volume|qns|ha?emoly\w*|clot\w*|leak\w*|spill\w*|mix\w* ?up|mislabel\w*|swap\w*|wrong|do not|don t|ignore|disregard|inconclusive|indeterminate|equivocal|borderline|uncertain|doubtful|questionable|presumptive|preliminary|ungultig|wiederhol\w*)\b/;
/** What casts doubt by a "no" or a "not", which before a word above would lift it. */
const LACK: RegExp =
  /\b(not (valid|tested|run|done|loaded|pipetted)|no (ic|internal control|sample)|(ic|internal control) (not|absent|missing|neg\w*|undet\w*)|well (was )?empty|empty well)\b/;
const SOUNDS_POSITIVE: RegExp =
  /(?<!\b(not|non|no) )\b(pos|positive?|detected|reactive)\b(?! (control|ctrl))/;
const SOUNDS_NEGATIVE: RegExp = /\b(neg|negative?|(not|non) ?(detected|reactive))\b(?! (control|ctrl))/;

/** A word's manner: R and NR, P and N, 1 and 0, true and false. */
function mannerOf(cell: string): number {
  return [/^n?r$/i, /^[pn]$/i, /^[01]$/, /^(true|false)$/i].findIndex((pattern) => pattern.test(cell));
}

/** Whether a column that we do not know shows a signal: tersely as the results do, or as an amount. */
function showsSignal(cell: string, { header = "" }: Column, { measures }: ResultLayout): boolean {
  if (/\b(s ?co|viral load|copies|iu ml)\b/.test(words(header.toLowerCase())))
    return /^[> ]*[1-9]/.test(cell);
  if (analyteIn(header) !== "") return resultIn(cell) === "positive" || truthIn(cell) === true;
  const manner = mannerOf(cell);
  const isSoWritten = ({ holds, cells }: Measure): boolean =>
    holds === "call" && mannerOf(cells[0] ?? "") === manner;
  return manner >= 0 && resultIn(cell) === "positive" && measures.some(isSoWritten);
}

/** What the row's other cells hold against its result, which is positive or negative. */
export function objectionTo(result: ResultWord, row: Row, layout: ResultLayout): Call | Fault | undefined {
  for (const column of layout.others) {
    const { role, index, header = "" } = column;
    const cell = cellOf(row, index);
    if (cell === "" || (role !== "status" && role !== "problem" && role !== "unknown")) continue;
    const text = words(cell.toLowerCase());
    if (/^\?( ?- ?detector call uncertain.*)?$/i.test(cell) && role === "status")
      return { result: "inconclusive", reason: "the instrument is uncertain of it" };
    const isFine = saysPassed(cell) || FINISHED.test(text) || ON_QUANTITY.test(cell);
    const truth = truthIn(cell);
    const objects =
      role === "unknown"
        ? DOUBT.test(text.replace(/\b(no|not|non|without) \w+/g, "")) ||
          saysFailed(cell) ||
          (result === "negative" && (LACK.test(text) || showsSignal(cell, column, layout))) ||
          (result === "negative" ? SOUNDS_POSITIVE : SOUNDS_NEGATIVE).test(text)
        : role === "problem"
          ? !isFine && truth !== false
          : !isFine &&
            truth !== true &&
            (truth === undefined ||
              (/\p{L}/u.test(cell) ? !/^(none|n ?a)$/.test(text) : /valid/i.test(header)));
    if (!objects) continue;
    return {
      cause: `the result is ${result}, but the row also says ${quoted(cell)} under ${labelOf(column)}. Keep the one that is right.`,
      remedy: ignoring(column),
    };
  }
  return undefined;
}

/** Whether the lab has left the well out of the analysis. */
export function isOmitted(row: Row, { others }: ResultLayout): boolean | Fault {
  for (const column of others) {
    const cell = cellOf(row, column.index);
    if (cell === "" || (column.role !== "omit" && column.role !== "include")) continue;
    const truth = truthIn(cell);
    if (truth === undefined) return notUnderstood(column, cell, "whether the well counts");
    if (truth === (column.role === "omit")) return true;
  }
  return false;
}
