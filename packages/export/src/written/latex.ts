// The file is ASCII and uses only LaTeX's own fonts and amsmath, so the smallest installation compiles it. It defines
// no macro, so its body can be pasted into a paper.
import { latexOfExpression } from "@gpta/syntax";
import type { Phrase, WrittenProof } from "./document.js";
import { type Line, withAppendix } from "./folding.js";
import { latexOfPhrase } from "./formulas.js";
import { wrapped } from "./text.js";

const SYMBOLS: Readonly<Record<string, string>> = {
  "\\": "$\\backslash$",
  "{": "$\\{$",
  "}": "$\\}$",
  "<": "$<$",
  ">": "$>$",
  "|": "$|$",
  "*": "$*$",
  $: "{\\char36}",
  "&": "\\&",
  "#": "\\#",
  "%": "\\%",
  _: "\\_",
  "^": "\\^{}",
  "~": "\\~{}",
  '"': "{'}{'}",
  "`": "{`}",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "≠": "$\\ne$",
  "−": "$-$",
  "√": "$\\surd$",
  "…": "\\ldots{}",
  "–": "--",
  "—": "---",
  "‘": "{`}",
  "’": "'",
  "“": "``",
  "”": "''",
  ß: "\\ss{}",
  ø: "\\o{}",
};

/** TeX's accent for each combining mark. */
const ACCENTS: Readonly<Record<string, string>> = {
  "\u0300": "`",
  "\u0301": "'",
  "\u0302": "^",
  "\u0303": "~",
  "\u0308": '"',
  "\u030b": "H",
  "\u030c": "v",
  "\u0327": "c",
};

function escapedCharacter(character: string): string {
  const [letter, mark, more] = character.normalize("NFD");
  const accent = mark && !more && /[a-z]/i.test(letter!) ? ACCENTS[mark] : undefined;
  if (accent) return `\\${accent}{${letter}}`;
  // The printer of names knows Greek letters, and gives any other character by its number.
  return SYMBOLS[character] ?? `$${latexOfExpression({ kind: "variable", name: character })}$`;
}

const escaped = (text: string): string =>
  text
    .normalize("NFC")
    .replace(/[^a-zA-Z\d !'()+,\-./:;=?@[\]]/gu, escapedCharacter)
    .replaceAll("  ", "\\quad ");

/** About how many characters of a formula fit on an indented line. */
const ROOM: number = 44;
/** Deeper cases are indented no further. */
const DEEPEST: number = 4;
/** TeX holds a whole paragraph in its memory. */
const SIGNS_IN_A_PARAGRAPH: number = 300;

function math(source: string): string {
  let [depth, signs] = [0, 0];
  const parted = source.replace(/\\(left|right)(?=[(|)])|\\.|[{}]| [+-] /g, (piece) => {
    if (piece === "{" || piece === "\\left") depth++;
    if (piece === "}" || piece === "\\right") depth--;
    // As a last resort, a line may end between any two factors.
    if (piece === "\\," && depth === 0) return "\\,\\penalty900 ";
    const isDue = piece[0] === " " && depth === 0 && ++signs % SIGNS_IN_A_PARAGRAPH === 0;
    return isDue ? `$\\par $ {}${piece}` : piece;
  });
  return `$${parted.replaceAll("\\penalty900 \\allowbreak", "\\allowbreak")}$`;
}

const sentence = (phrases: readonly Phrase[]): string =>
  phrases.map((one) => (typeof one === "string" ? escaped(one) : math(latexOfPhrase(one, ROOM)))).join("");

function sourceOf(line: Line): string {
  const text = sentence(line.text);
  const indent = Math.min(line.depth, DEEPEST);
  switch (line.kind) {
    case "heading":
      return `\\subsection*{${text}}`;
    case "paragraph": {
      const led = line.lead ? `\\smallskip\\textbf{${escaped(line.lead)}} ${text}` : text;
      return indent > 0 ? `{\\leftskip=${indent}em ${led}\\par}` : led;
    }
    case "display": {
      const label = line.label ? `\\hspace*{1em plus 1fill}${line.label}` : "";
      return `{\\leftskip=${indent + 2}em \\hangindent=2em \\everymath{\\displaystyle}\\noindent ${text}${label}\\par}`;
    }
  }
}

/** The proof as a whole LaTeX document. */
export function proofAsLatex(proof: WrittenProof): string {
  return [
    "\\documentclass{article}\n\\usepackage{amsmath}\n\\begin{document}",
    "\\begingroup\\raggedright\\setlength{\\parskip}{0.7ex}\\setlength{\\lineskip}{3pt}",
    ...withAppendix(proof).map((line) => wrapped(sourceOf(line)).join("\n")),
    "\\endgroup\n\\end{document}\n",
  ].join("\n\n");
}
