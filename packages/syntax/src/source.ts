import { LimitError, withWorkLimit } from "@gpta/kernel";
import { textOfBytes } from "@gpta/support";
import { problemLimits } from "./limits.js";
import type { Place } from "./tree/tree.js";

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

/**
 * Why a proposition has no translation: it is past a `limit`, at least in that form or at that n; no induction is
 * known for it (`unsupported`); or it is `invalid`, as with an index out of range.
 */
export class TranslationError extends ProblemError {
  constructor(
    readonly kind: "limit" | "unsupported" | "invalid",
    file: string,
    at: Place | undefined,
    cause: string,
  ) {
    super(file, at?.line ?? 1, at?.column ?? 1, cause);
  }
}

export function pastLimit(error: LimitError): string {
  return `this is past a limit: ${error.message}. Make the problem smaller.`;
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

/** How many of the rising numbers are at most `most`. */
function countUpTo(sorted: readonly number[], most: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A text being read, with line feeds for all its line breaks. Places in it are offsets. */
export class Source {
  readonly text: string;
  /** Where the reader is working: a limit that is passed is reported there. */
  at = 0;
  #lineStarts: number[] | undefined;
  /** Where the characters end that take two code units. */
  #wideEnds: number[] | undefined;

  constructor(
    content: string | Uint8Array,
    readonly name: string,
  ) {
    if (content.length > problemLimits.bytes) {
      const cause = `it is larger than the limit of ${problemLimits.bytes / 1e6} MB. Split it into several files.`;
      throw new ProblemError(name, 1, 1, cause);
    }
    const text = typeof content === "string" ? content : textOfBytes(content);
    // Files that were joined have a byte-order mark at the start of each, and DOS ends a file with Ctrl-Z.
    this.text = (text.endsWith("\x1a") ? text.slice(0, -1) : text)
      .replace(/\r\n?/g, "\n")
      .replace(/^\uFEFF+/gm, "");
    const zero = this.text.indexOf("\0");
    if (zero >= 0) this.fail(zero, "this is not a text file. Save it as plain text, in UTF-8.");
    // One stray byte has all of a UTF-8 file read as Windows-1252, where "x²" would be the square of "xÂ".
    const isByteWide = typeof content !== "string" && text.length === content.length;
    const garbled = isByteWide ? this.text.search(/[\xc2-\xdf][\xa0-\xbf]/) : -1;
    if (garbled >= 0) this.fail(garbled, "this file mixes UTF-8 with another encoding. Save it in UTF-8.");
  }

  lineOf(offset: number): number {
    this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), (match) => match.index + 1)];
    return countUpTo(this.#lineStarts, offset);
  }

  placeOf(offset: number): Place {
    const line = this.lineOf(offset);
    const start = this.#lineStarts![line - 1]!;
    this.#wideEnds ??= Array.from(this.text.matchAll(/[\u{10000}-\u{10FFFF}]/gu), (match) => match.index + 2);
    const wide = countUpTo(this.#wideEnds, offset) - countUpTo(this.#wideEnds, start);
    return { line, column: offset - start - wide + 1 };
  }

  /** From now on, a limit that is passed is reported on this place's line. */
  moveTo(place: Place | undefined): void {
    if (place) this.at = this.#lineStarts![place.line - 1]! + place.column - 1;
  }

  fail(offset: number, cause: string): never {
    return this.failAt(this.placeOf(offset), cause);
  }

  failAt(place: Place | undefined, cause: string): never {
    throw new ProblemError(this.name, place?.line ?? 1, place?.column ?? 1, cause);
  }

  /** Runs a reader under the kernel's work limit, and gives a place to any limit that it passes. */
  read<T>(reader: () => T): T {
    try {
      return withWorkLimit(reader);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return this.fail(this.at, pastLimit(error));
    }
  }
}
