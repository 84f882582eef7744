import { visible } from "@gpta/support";
import type { Phrase, WrittenProof } from "./document.js";
import { type Line, withAppendix } from "./folding.js";
import { textOf } from "./formulas.js";

const WIDTH: number = 100;
const DEEPEST: number = 8;

/** Stands for a blank at which no line ends. */
const TIE: string = "\u00a0";

/** The text in lines that are broken at blanks. A formula is broken before a sign, in as few brackets as can be. */
export function wrapped(text: string, indent: string = "", hanging: string = indent): string[] {
  const lines: string[] = [];
  let [start, margin] = [0, indent];
  while (margin.length + text.length - start > WIDTH) {
    const room = WIDTH - margin.length;
    let [end, least, depth] = [-1, Infinity, 0];
    for (let i = 1; i <= room; i++) {
      const character = text[start + i];
      depth += character === "(" ? 1 : character === ")" ? -1 : 0;
      if (character !== " ") continue;
      const isAtSign = /^[-+=<>]/.test(text[start + i + 1] ?? "");
      const cost = room - i + (hanging === indent ? 0 : 30 * depth + (isAtSign ? 0 : 45));
      if (cost <= least) [end, least] = [start + i, cost];
    }
    if (end < 0) end = text.indexOf(" ", start + 1);
    if (end < 0) break;
    lines.push(margin + text.slice(start, end).trim());
    [start, margin] = [end + 1, hanging];
  }
  return [...lines, margin + text.slice(start).trim()].map((line) => line.replaceAll(TIE, " "));
}

/** A short formula stays on one line. */
function phraseOf(phrase: Phrase): string {
  const text = visible(textOf(phrase));
  return typeof phrase === "string" || text.length > WIDTH / 2 ? text : text.replaceAll(" ", TIE);
}

function linesOf(line: Line): string[] {
  const indent = "  ".repeat(Math.min(line.depth, DEEPEST));
  const text = line.text.map(phraseOf).join("");
  switch (line.kind) {
    case "heading":
      return ["", ...wrapped(text), "=".repeat(Math.min(text.length, WIDTH))];
    case "paragraph":
      if (!line.lead) return wrapped(text, indent);
      return [
        ...(line.depth > (line.lead === "Proof." ? 0 : 1) ? [] : [""]),
        ...wrapped(`${visible(line.lead)} ${text}`, indent),
      ];
    case "display":
      return wrapped(line.label ? `${text}   ${line.label}` : text, `${indent}    `, `${indent}        `);
  }
}

/** The proof as plain text. */
export const proofAsText = (proof: WrittenProof): string =>
  `${withAppendix(proof).flatMap(linesOf).join("\n").trim()}\n`;
