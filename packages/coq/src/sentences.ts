// Cuts a Coq source into sentences. This serves to order files and to show definitions; Coq alone decides what holds.

export interface Sentence {
  /** As written, with the comment that stands right above it. */
  readonly text: string;
  /** Without comments and the full stop, and with single blanks. */
  readonly code: string;
}

/** The source with each comment replaced by as many blanks, so that positions stay. Comments nest. */
function blankComments(source: string): string {
  let depth = 0;
  return source.replace(/"[^"]*"|\(\*|\*\)|[\s\S]/g, (piece) => {
    if (piece === "(*") depth += 1;
    if (depth === 0) return piece;
    if (piece === "*)") depth -= 1;
    return " ".repeat(piece.length);
  });
}

/** A full stop ends a sentence if a blank follows it. Strings and the `..` of notations are passed over. */
const STOPS: RegExp = /"[^"]*"|\.\.|\.(?=\s|$)/g;

export function sentencesOf(source: string): Sentence[] {
  const blanked = blankComments(source);
  const sentences: Sentence[] = [];
  let start = 0;
  for (const { 0: match, index: stop } of blanked.matchAll(STOPS)) {
    if (match !== ".") continue;
    const codeStart = start + blanked.slice(start, stop + 1).search(/\S/);
    // A comment before a blank line is a heading, and one on the line of the last sentence belongs to that.
    const above = source.slice(start, codeStart).replace(start > 0 ? /^.*/ : /^/, "");
    const comment = above.split(/\n\s*\n/).at(-1)!;
    sentences.push({
      text: (comment + source.slice(codeStart, stop + 1)).trim(),
      code: blanked.slice(codeStart, stop).replace(/\s+/g, " ").trim(),
    });
    start = stop + 1;
  }
  return sentences;
}
