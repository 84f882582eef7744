import { InputError } from "@gpta/core";
import { textOfBytes } from "@gpta/support";
import { quoted } from "../text.js";

const SAVE_AGAIN: string = "Save it as CSV or xlsx, without a password.";

/** Files that people mistake for a table, by their first bytes. */
const OTHER_FORMATS: readonly (readonly [start: string, what: string])[] = [
  ["\xd0\xcf\x11\xe0", `it is an old Excel file (.xls), or one with a password. ${SAVE_AGAIN}`],
  ["%PDF-", `it is a PDF. ${SAVE_AGAIN}`],
  ["{\\rtf", "it is rich text (RTF). Save it as plain text."],
  ["\x1f\x8b", "it is compressed with gzip. Unpack it first."],
];

/** Any control character but tabs, line ends, and the mark with which DOS ends a file. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const CONTROL_CHARACTER: RegExp = /[\0-\x08\x0b\x0e-\x19\x1b-\x1f\x7f-\x9f]|\x1a(?!$)/;

/** Whether the bytes begin with these, given one to a character. */
export function startsWith(bytes: Uint8Array, start: string): boolean {
  return [...start].every((character, at) => bytes[at] === character.charCodeAt(0));
}

function textOf(bytes: Uint8Array, name: string): string {
  const other = OTHER_FORMATS.find(([start]) => startsWith(bytes, start));
  if (other) throw new InputError(`${name}: ${other[1]}`);
  const text = textOfBytes(bytes);
  const at = text.search(CONTROL_CHARACTER);
  if (at < 0) return text;
  throw new InputError(
    `${name}, line ${text.slice(0, at).split(/\r\n?|\n/).length}: it holds the control character ${quoted(text[at]!)}, ` +
      "so the file is damaged, or is not text. Save it as CSV in UTF-8, or as xlsx.",
  );
}

/** The text of a file in UTF-8, in Windows-1252, or in UTF-16 with a byte-order mark. */
export function decode(source: Uint8Array | string, name: string): string {
  let text = typeof source === "string" ? source : textOf(source, name);
  if (text.startsWith("\ufeff")) text = text.slice(1);
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  // A copy from a chat or a README brings its code fence along. The line stays, so that rows keep their numbers.
  if (text.startsWith("```")) text = text.replace(/^```\w*[ \t]*$/gm, "");
  return text;
}
