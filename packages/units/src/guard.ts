// A spreadsheet that opens a CSV file runs `=1+1`, and turns `007` into 7 and `MARCH1` into a date.
// A leading apostrophe keeps such a cell text.

/** The header of the column that marks a worksheet. Its cells hold the format's version. */
export const VERSION_HEADER: string = "worksheet_version";
export const WORKSHEET_VERSION: string = "1";

const STAYS_ITSELF: RegExp = /^(\p{L}|[1-9]\d{0,10}$)/u;
const DATE_OR_TRUTH: RegExp =
  /^((jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\p{L}*[ ./-]*\d[\d ,./-]*|true|false|wahr|falsch|vrai|faux|verdadero|vero|falso)$/iu;

export function guard(text: string): string {
  return STAYS_ITSELF.test(text) && !DATE_OR_TRUTH.test(text) ? text : `'${text}`;
}

export function unguard(cell: string): string {
  return cell.startsWith("'") ? cell.slice(1) : cell;
}

/** The text in a cell. Laboratory systems write `="007"` to keep an id text in a spreadsheet. */
export function unwrapped(cell: string): string {
  const text = cell.startsWith('="') ? (/^="([^"]*)"$/.exec(cell)?.[1]?.trim() ?? cell) : cell;
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}
