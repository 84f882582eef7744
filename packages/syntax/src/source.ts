import { LimitError, withWorkLimit } from "@gpta/kernel";
import { decodeText } from "./decode.js";
import { problemLimits } from "./limits.js";

/** Text that cannot be read. The message names the place, the cause and the remedy. */
export class ProblemError extends Error {
  override readonly name: string = "ProblemError";

  constructor(
    readonly file: string,
    /** From 1. */
    readonly line: number,
    /** From 1, in characters. */
    readonly column: number,
    cause: string,
  ) {
    super(visible(`${file}, line ${line}, column ${column}: ${cause}`));
  }
}

/** Spells out the characters that a terminal would obey or hide. */
export function visible(text: string): string {
  const code = (character: string): string => character.codePointAt(0)!.toString(16).toUpperCase();
  return text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (character) => `U+${code(character).padStart(4, "0")}`);
}

/** At most `length` characters of the text. */
export function shorten(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 2)];
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join("")}…`;
}

/** The user's text, for a message. */
export function quote(text: string): string {
  return `"${shorten(text, 40)}"`;
}

/** A text being read, with line feeds for all its line breaks. Places in it are offsets. */
export class Source {
  readonly text: string;
  /** Where the reader is working: a limit that is passed is reported there. */
  at = 0;
  #lineStarts: number[] | undefined;

  constructor(
    content: string | Uint8Array,
    readonly name: string,
  ) {
    if (content.length > problemLimits.bytes) {
      const cause = `it is larger than the limit of ${problemLimits.bytes / 1e6} MB. Split it into several files.`;
      throw new ProblemError(name, 1, 1, cause);
    }
    const text = typeof content === "string" ? content : decodeText(content);
    // Files that were joined have a byte-order mark at the start of each, and DOS ends a file with Ctrl-Z.
    this.text = (text.endsWith("\x1a") ? text.slice(0, -1) : text)
      .replace(/\r\n?/g, "\n")
      .replace(/^\uFEFF+/gm, "");
    const zero = this.text.indexOf("\0");
    if (zero >= 0) this.fail(zero, "this is not a text file. Save it as plain text, in UTF-8.");
  }

  lineOf(offset: number): number {
    this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), (match) => match.index + 1)];
    let [low, high] = [0, this.#lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.#lineStarts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  fail(offset: number, cause: string): never {
    const before = this.text.slice(0, offset);
    const column = [...before.slice(before.lastIndexOf("\n") + 1)].length + 1;
    throw new ProblemError(this.name, this.lineOf(offset), column, cause);
  }

  /** Runs a reader under the kernel's work limit, and gives a place to any limit that it passes. */
  read<T>(reader: () => T): T {
    try {
      return withWorkLimit(reader);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return this.fail(this.at, `this is past a limit: ${error.message}. Make the problem smaller.`);
    }
  }
}
