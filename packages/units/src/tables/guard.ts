// A spreadsheet that opens a CSV file runs `=1+1`, and turns `007` into 7 and `MARCH1` into a date.
// A leading apostrophe keeps such a cell text.

/** The header of the column that marks a worksheet. Its cells hold the format's version. */
export const VERSION_HEADER: string = "worksheet_version";
export const WORKSHEET_VERSION: string = "1";

const STAYS_ITSELF: RegExp = /^(\p{L}|[1-9]\d{0,10}$)/u;
const DATE_OR_TRUTH: RegExp =
  /^((jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\p{L}*[ ./-]*\d[\d ,./-]*|true|false|wahr|falsch|vrai|faux|verdadero|vero|falso)$/iu;

export function isKeptAsItIs(text: string): boolean {
  return STAYS_ITSELF.test(text) && !DATE_OR_TRUTH.test(text);
}

export function guard(text: string): string {
  return isKeptAsItIs(text) ? text : `'${text}`;
}

/**
 * A cell that a spreadsheet shows just as the text is: `="007"`, without the apostrophe of {@link guard}.
 * That is left for text which starts as a formula does, or which such a formula cannot hold.
 */
export function keptAsText(text: string): string {
  if (text === "" || isKeptAsItIs(text)) return text;
  return /^[^=+\-@'"\p{Cc}][^"\p{Cc}]{0,250}$/u.test(text) ? `="${text}"` : guard(text);
}

/** Semicolons and tabs are quoted too: a spreadsheet may split on either, and run what follows as a formula. */
export function csvCell(text: string): string {
  return /[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function unguard(cell: string): string {
  return cell.startsWith("'") ? cell.slice(1) : cell;
}

/** The text in a cell. Laboratory systems write `="007"` to keep an id text in a spreadsheet. */
export function unwrapped(cell: string): string {
  const text = cell.startsWith('="') ? (/^="([^"]*)"$/.exec(cell)?.[1]?.trim() ?? cell) : cell;
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}
