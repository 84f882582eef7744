// An exported file carries only those declarations of the library that its proofs use.
import { remembered } from "@gpta/support";
import { FRACTIONS } from "./fractions.js";
import { COMPARISONS, KERNEL, RESOLUTION } from "./kernel.js";
import { INDICES, LOGIC } from "./logic.js";
import { POLYNOMIALS } from "./polynomials.js";

interface Declaration {
  readonly text: string;
  readonly defines: readonly string[];
}

const SOURCES: readonly string[] = [POLYNOMIALS, COMPARISONS, KERNEL, RESOLUTION, FRACTIONS, LOGIC, INDICES];

/** Each starts with its comment or its keyword, at the margin. */
const START: RegExp = /^(?=\(\*\*)|^(?<!\*\)\n)(?=(?:Definition|Fixpoint|Lemma|Inductive|Record|Ltac) )/m;

const codeOf = (text: string): string => text.replace(/\(\*[\s\S]*?\*\)/g, "");
const wordsOf = (text: string): string[] => codeOf(text).match(/[A-Za-z_][\w']*/g) ?? [];

function namesDefinedBy(text: string): string[] {
  const [keyword, name] = wordsOf(text);
  const members = keyword === "Record" ? /:= (\w+)|^ {2}(\w+) :/gm : /(?::=|\|) ([A-Z]\w*)/g;
  const hasMembers = keyword === "Record" || keyword === "Inductive";
  return [name!, ...(hasMembers ? Array.from(text.matchAll(members), (match) => match[1] ?? match[2]!) : [])];
}

const declarations: () => Declaration[] = remembered(() =>
  SOURCES.flatMap((source) =>
    source
      .trim()
      .split(START)
      .map((text) => ({
        text: text.trim(),
        defines: namesDefinedBy(text),
      })),
  ),
);

export const libraryNames = (): string[] => declarations().flatMap(({ defines }) => defines);

/** What these texts need of the library, in an order in which it compiles. */
export function libraryFor(texts: readonly string[]): string[] {
  const wanted = new Set(texts.flatMap(wordsOf));
  const chosen: Declaration[] = [];
  for (const declaration of declarations().toReversed()) {
    if (!declaration.defines.some((name) => wanted.has(name))) continue;
    chosen.unshift(declaration);
    for (const word of wordsOf(declaration.text)) wanted.add(word);
  }
  return chosen.map(({ text }) => text);
}
