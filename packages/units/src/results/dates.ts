// A label can be used again next week, so a file's dates must fit the run too.
import { words } from "../tables/header-words.js";

const DAY: number = 86_400_000;

const DATE: RegExp = /\b(date|datum|fecha|time|timestamp|datetime|tested|analy[sz]ed|completed)\b|datum$/;
const OF_THE_TEST: RegExp = /\b(run|test|analy|result|complet|measur|end\b|finish)/;
const OF_THE_SAMPLE: RegExp = /\b(sampl|specimen|probe)/;
const OF_ANOTHER_THING: RegExp =
  /\b(birth|dob|geburt|collect|entnahme|abnahme|draw|taken|recei|eingang|order|request|regist|admi|onset|donat|extract|trap|previous|prior|expir|exp\b|calibr|mainten|servic|install|manufact|lot\b|kit\b|version|template|protocol|method|file name)/;

/** Whether a header, or the words before a date, show that it is not the day of the test. */
export function datesAnotherThing(title: string): boolean {
  const text = words(title);
  return OF_ANOTHER_THING.test(text) || (OF_THE_SAMPLE.test(text) && !OF_THE_TEST.test(text));
}

export function namesDate(header: string): boolean {
  return DATE.test(words(header)) && !/\bby\b/.test(words(header));
}

/** Whether a line gives the day on which the instrument ran, and not that on which its file was made. */
export function datesTheRun(line: string): boolean {
  return OF_THE_TEST.test(words(line));
}

const MONTHS: readonly RegExp[] =
  "jan|ene,feb|fev,mar|mrz,apr|avr|abr,ma[iy],jun|juin,jul|juil,aug|aou|ago,sep,o[ck]t,nov,de[cz]|dic"
    .split(",")
    .map((starts) => new RegExp(`^(${starts})`));

const IN_DIGITS: RegExp =
  /(?<![\d.:])(\d{4}|\d\d?)([-./_]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d|[.:]\d)|(?<!\d)(\d{4})([-./])(\d\d?)\6(\d)(?!\d)/;
const DAY_FIRST: RegExp = /(?<![\d:])(\d\d?)(?:st|nd|rd|th)? ?([a-z]{3,9}) ?(\d{4}|\d\d(?![:\d]))/;
const MONTH_FIRST: RegExp = /\b([a-z]{3,9}) (\d\d?)(?:st|nd|rd|th)? (?:[\d:]{5,8} (?:[a-z]+ )?)?(\d{4})/;

/** The start of a day in local time, if there is such a day. */
function dayOf(year: string, month: number, day: string): number[] {
  const full = Number(year) + (year.length === 2 ? 2000 : 0);
  const date = new Date(full, month - 1, Number(day));
  return year.length > 1 && day.length < 3 && date.getMonth() === month - 1 ? [date.getTime()] : [];
}

/** Each day that the first date in a text can mean. 03/02/2026 can mean two. */
export function daysIn(text: string): number[] {
  const [, first = "", , second = "", third = "", year, , month, day] = IN_DIGITS.exec(text) ?? [];
  if (year) return dayOf(year, Number(month), day!);
  if (first.length === 4) return dayOf(first, Number(second), third);
  if (first) {
    const yearFirst = third.length === 2 ? dayOf(first, Number(second), third) : [];
    return [...dayOf(third, Number(second), first), ...dayOf(third, Number(first), second), ...yearFirst];
  }
  const spelled = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[\s,./-]+/g, " ");
  const monthOf = (name: string): number => MONTHS.findIndex((pattern) => pattern.test(name)) + 1;
  const [dayFirst, monthFirst] = [DAY_FIRST.exec(spelled), MONTH_FIRST.exec(spelled)];
  if (dayFirst && monthOf(dayFirst[2]!)) return dayOf(dayFirst[3]!, monthOf(dayFirst[2]!), dayFirst[1]!);
  return monthFirst ? dayOf(monthFirst[3]!, monthOf(monthFirst[1]!), monthFirst[2]!) : [];
}

/** The same for a cell that is known to hold a date, which may then be a bare number: 20260302, or a spreadsheet's 46083. */
export function daysInDateCell(cell: string): number[] {
  const [, year, month, day] = /^(20\d\d)(\d\d)(\d\d)(?:[T _]?\d{4,6}Z?)?$/.exec(cell) ?? [];
  if (year) return dayOf(year, Number(month), day!);
  if (/^1\d{9}(\d{3})?$/.test(cell)) return [new Date(Number(cell.padEnd(13, "0"))).setHours(0, 0, 0, 0)];
  const serial = /^([3-6]\d{4})([.,]\d+)?$/.exec(cell)?.[1];
  return serial ? [new Date(1899, 11, 30 + Number(serial)).getTime()] : daysIn(cell);
}

/**
 * Whether a date lies before the run's first day. Of its readings, one that lies in the future is no excuse.
 * Hours are not compared, since an instrument's clock and time zone are seldom exact.
 */
export function isBeforeRun(days: readonly number[], started: string, now: Date): boolean {
  const firstDay = new Date(started).setHours(0, 0, 0, 0);
  return days.some((day) => day < firstDay) && !days.some((day) => day >= firstDay && day <= +now + DAY);
}
