// Sorts the lines of a paper's file into its own headings and the mathematics, which the problem reader gets.
import type { Source } from "../source.js";

const KEYWORDS = ["title", "author", "abstract", "link", "term", "claim", "where", "expect", "uses"] as const;

export type Keyword = (typeof KEYWORDS)[number];

/** A line that starts with one of the paper's own words. */
export interface Heading {
  readonly keyword: Keyword;
  /** The rest of the line. */
  readonly text: string;
  /** Where the keyword starts in the source. */
  readonly offset: number;
}

/** What stands above the first claim, or one claim from its own line on. */
export interface Section {
  readonly headings: Heading[];
  /** The other lines, by their index in the file. */
  readonly mathematics: Map<number, string>;
}

/** Spellings that people will write for a keyword. */
const ALIASES: Readonly<Record<string, Keyword>> = {
  authors: "author",
  use: "uses",
  expects: "expect",
  expected: "expect",
};
const FIRST_WORD: RegExp = /^(\s*)([a-z]+)(?:\s*:|\s|$)(.*)$/is;

function headingOf(line: string, start: number): Heading | undefined {
  const [, indent = "", typed = "", text = ""] = FIRST_WORD.exec(line) ?? [];
  const word = typed.toLowerCase();
  const keyword = Object.hasOwn(ALIASES, word) ? ALIASES[word] : KEYWORDS.find((known) => known === word);
  return keyword && { keyword, text: text.replace(/\s+/g, " ").trim(), offset: start + indent.length };
}

/** The first section is shared. Each later one starts with its `claim` heading. */
export function sectionsOf({ text }: Source): Section[] {
  const sections: Section[] = [{ headings: [], mathematics: new Map() }];
  let start = 0;
  for (const [index, line] of text.split("\n").entries()) {
    const heading = headingOf(line, start);
    if (heading?.keyword === "claim") sections.push({ headings: [], mathematics: new Map() });
    if (heading) sections.at(-1)!.headings.push(heading);
    else if (!/^\s*(#|$)/.test(line)) sections.at(-1)!.mathematics.set(index, line);
    start += line.length + 1;
  }
  return sections;
}

/** The mathematics of these sections, each line at its place in the file, so that messages name the true line. */
export function problemText(sections: readonly Section[]): string {
  const lines: string[] = [];
  for (const { mathematics } of sections) for (const [index, line] of mathematics) lines[index] = line;
  return lines.join("\n");
}

/** The offset of the line with this index. */
export function startOfLine({ text }: Source, index: number): number {
  return text.split("\n", index).reduce((sum, line) => sum + line.length + 1, 0);
}
