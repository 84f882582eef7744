// Every run has a T1, so an export of another day can fit this run in all but its dates.

import type { LabRun } from "../run/model.js";
import { words } from "../tables/header-words.js";
import { quoted } from "../text.js";

const DATE: RegExp = /\b(date|datum|time|timestamp|tested|analy[sz]ed|completed)\b/;
const OF_THE_SAMPLE: RegExp = /\b(birth|collect|sampl|draw|recei|order|expir|calibr|lot)/;

export function mayDateTests(header: string): boolean {
  return DATE.test(words(header)) && !OF_THE_SAMPLE.test(words(header));
}

/** The end of the latest day that the cell can mean, in local time. 03/02/2026 can mean two. */
function endOfDay(cell: string): number | undefined {
  const [, first, second, third] = (/^(\d+)[-./](\d\d?)[-./](\d+)/.exec(cell) ?? []).map(Number);
  if (first === undefined || second === undefined || third === undefined) return undefined;
  const end = (year: number, month: number, day: number): number =>
    month > 12 ? -Infinity : new Date(year, month - 1, day + 1).getTime();
  if (first > 1900) return end(first, second, third);
  return third > 1900 ? Math.max(end(third, second, first), end(third, first, second)) : undefined;
}

/** A warning, if the cells hold dates and all are before the run's first day. A clock may be wrong, so it is no error. */
export function earlierDayNote(cells: readonly string[], { started }: LabRun): string[] {
  const dates = [...new Set(cells)].filter((cell) => endOfDay(cell) !== undefined);
  if (dates.length === 0 || dates.some((cell) => endOfDay(cell)! > Date.parse(started))) return [];
  return [
    `Warning: the file is dated ${quoted(dates[0]!)}, before this run began. If it is of another day, take its results back.`,
  ];
}
