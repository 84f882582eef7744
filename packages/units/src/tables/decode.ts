import { InputError } from "@gpta/core";
import { decodeBytes } from "@gpta/support";

const SAVE_AGAIN: string = "Save it as CSV or xlsx, without a password.";

/** Files that people mistake for a table, by their first bytes. */
const OTHER_FORMATS: readonly (readonly [start: string, what: string])[] = [
  ["\xd0\xcf\x11\xe0", `it is an old Excel file (.xls), or one with a password. ${SAVE_AGAIN}`],
  ["%PDF-", `it is a PDF. ${SAVE_AGAIN}`],
  ["{\\rtf", "it is rich text (RTF). Save it as plain text."],
  ["\x1f\x8b", "it is compressed with gzip. Unpack it first."],
  ["\xff\xfe\0\0", "it is in UTF-32. Save it as UTF-8."],
  ["\0\0\xfe\xff", "it is in UTF-32. Save it as UTF-8."],
];

/** Whether the bytes begin with these, given one to a character. */
export function startsWith(bytes: Uint8Array, start: string): boolean {
  return [...start].every((character, at) => bytes[at] === character.charCodeAt(0));
}

function textOf(bytes: Uint8Array, name: string, notes: string[]): string {
  const other = OTHER_FORMATS.find(([start]) => startsWith(bytes, start));
  if (other) throw new InputError(`${name}: ${other[1]}`);
  const { text, encoding, damaged } = decodeBytes(bytes);
  if (damaged) throw new InputError(`${name}: it is damaged, or is not text. ${SAVE_AGAIN}`);
  if (encoding === "windows-1252") {
    notes.push("The file is not UTF-8 and was read as Windows-1252. If ids look wrong, save it as UTF-8.");
  }
  return text;
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252. */
export function decode(source: Uint8Array | string, name: string, notes: string[] = []): string {
  let text = typeof source === "string" ? source : textOf(source, name, notes);
  if (text.startsWith("\ufeff")) text = text.slice(1);
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  // A copy from a chat or a README brings its code fence along. The line stays, so that rows keep their numbers.
  if (text.startsWith("```")) text = text.replace(/^```\w*[ \t]*$/gm, "");
  return text;
}
