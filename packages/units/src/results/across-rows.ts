// A result on one row counts for a whole test, so the test's other rows must not speak against it.
import { cached } from "@gpta/support";
import { Faults } from "../errors.js";
import type { CtReading, LabRun, Test } from "../run/model.js";
import { TestLog } from "../run/test-log.js";
import type { Table } from "../tables/table.js";
import { listed, quoted } from "../text.js";
import type { Subject } from "./rows.js";
import type { ResultWord } from "./words.js";

/** What one row gives its test or its sample. */
export interface StatedRow {
  readonly number: number;
  readonly subject: Subject;
  readonly result: ResultWord;
  /** Whether a pending row says so, and is not just empty. */
  readonly inWords: boolean;
  readonly ct?: readonly CtReading[];
}

/** Why a row without a result casts doubt on the result that another row gives. */
function objectionOf(read: StatedRow, result: string, log: TestLog): string | undefined {
  if (read.result !== "pending") return undefined;
  const { test, sample } = read.subject;
  if (test === undefined || sample === undefined || log.withdrawn.has(sample)) return undefined;
  if (!log.holdsAll(log.test(test)!, [sample]))
    return `${test} does not hold ${quoted(sample)}. A sample cannot be moved to another pool, nor one column sorted alone.`;
  return read.inWords
    ? `${quoted(sample)} has no result here, but its pool ${test} is ${result}. If it was left out, write withdrawn.`
    : undefined;
}

/** One row may stand for a pool, but a list of its samples that lacks some suggests that they were left out of it. */
function omissionFrom(test: Test, rows: readonly StatedRow[], log: TestLog): string | undefined {
  const named = new Set(rows.map(({ subject }) => subject.sample));
  const isList = named.size > 1 && !named.has(undefined) && log.holdsAll(test, [...named] as string[]);
  const missing = isList ? log.remaining(test.samples).filter((sample) => !named.has(sample)) : [];
  if (missing.length === 0) return undefined;
  return (
    `${test.id} also holds ${listed(missing.map(quoted))}, which ${missing.length > 1 ? "are" : "is"} not listed. ` +
    "Withdraw a sample that was left out of the pool, or else give the result by the test's id alone."
  );
}

export function checkAcrossRows(rows: readonly StatedRow[], run: LabRun, table: Table): void {
  const log = new TestLog(run);
  const faults = new Faults();
  const bySubject = new Map<string, StatedRow[]>();
  for (const row of rows) {
    const { subject } = row;
    cached(bySubject, subject.test ?? subject.sample!, (): StatedRow[] => []).push(row);
  }
  for (const [id, own] of bySubject) {
    const result = own.map((row) => row.result).find((each) => each === "positive" || each === "negative");
    const test = log.test(id);
    if (!result || (test && log.resultOf(test) === result)) continue;
    for (const read of own) {
      const cause = objectionOf(read, result, log);
      if (cause) faults.addRow(table, read.number, { cause });
    }
    const cause = test && omissionFrom(test, own, log);
    if (cause) faults.addRow(table, own[0]!.number, { cause });
  }
  faults.throwIfAny();
}
