import { visible } from "@gpta/support";
import { printAssertion, printDefinition, printExpression } from "@gpta/syntax";
import type { Block, Phrase, WrittenProof } from "./document.js";

const WIDTH: number = 100;
const DEEPEST: number = 8;

/** The text in lines that are broken at blanks, and if possible before a sign that adds or subtracts. */
export function wrapped(text: string, indent: string = "", hanging: string = indent): string[] {
  const lines: string[] = [];
  let [start, margin] = [0, indent];
  while (margin.length + text.length - start > WIDTH) {
    const room = text.slice(start, start + WIDTH - margin.length + 1);
    const sign = Math.max(room.lastIndexOf(" + "), room.lastIndexOf(" - "));
    const blank = sign > room.length / 2 ? sign : room.lastIndexOf(" ");
    const end = blank > 0 ? start + blank : text.indexOf(" ", start + 1);
    if (end < 0) break;
    lines.push(margin + text.slice(start, end).trim());
    [start, margin] = [end + 1, hanging];
  }
  return [...lines, margin + text.slice(start).trim()];
}

const phrase = (one: Phrase): string =>
  typeof one === "string" ? one : "condition" in one ? printAssertion(one) : printExpression(one);
const sentence = (phrases: readonly Phrase[]): string => visible(phrases.map(phrase).join(""));

function linesOf(block: Block): string[] {
  const indent = "depth" in block ? "  ".repeat(Math.min(block.depth ?? 0, DEEPEST)) : "";
  const displayed = (text: string): string[] => wrapped(text, `${indent}    `, `${indent}        `);
  switch (block.kind) {
    case "section":
    case "subsection": {
      const title = sentence(block.title);
      return ["", title, (block.kind === "section" ? "=" : "-").repeat(Math.min(title.length, WIDTH))];
    }
    case "paragraph":
      return [
        ...(block.lead ? [""] : []),
        ...wrapped(sentence(block.lead ? [block.lead, " ", ...block.text] : block.text), indent),
      ];
    case "display":
      return displayed(sentence(block.text));
    case "definition":
      return printDefinition(block.definition)
        .split("\n")
        .flatMap((line) => displayed(visible(line.replace(/^let /, ""))));
  }
}

/** The proof as plain text. */
export const proofAsText = (proof: WrittenProof): string => `${proof.flatMap(linesOf).join("\n").trim()}\n`;
