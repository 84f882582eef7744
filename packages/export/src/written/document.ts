// A proof for people, as data. It is printed as plain text or as LaTeX.
import type { Assertion, Definition, Expression } from "@gpta/syntax";

/** Plain text, or a piece of mathematics. */
export type Phrase = string | Expression | Assertion;

export type Block =
  | { readonly kind: "section" | "subsection"; readonly title: readonly Phrase[] }
  /** A `lead`, such as "Case 1.2.", is set off from the rest. `depth` counts the cases that it stands in. */
  | {
      readonly kind: "paragraph";
      readonly lead?: string;
      readonly text: readonly Phrase[];
      readonly depth?: number;
    }
  /** A line of its own, which is broken if it is long. */
  | { readonly kind: "display"; readonly text: readonly Phrase[]; readonly depth?: number }
  | { readonly kind: "definition"; readonly definition: Definition };

/** A proof for people, ready to be printed as text or LaTeX. */
export type WrittenProof = readonly Block[];

export const paragraph = (...text: Phrase[]): Block => ({ kind: "paragraph", text });
export const display = (...text: Phrase[]): Block => ({ kind: "display", text });

/** The items with a separator between them. */
export const separated = (items: readonly (readonly Phrase[])[], separator: string): Phrase[] =>
  items.flatMap((item, i) => (i === 0 ? item : [separator, ...item]));
