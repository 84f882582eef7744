// The file is ASCII and uses only LaTeX's own fonts and amsmath, so the smallest installation compiles it. It defines
// no macro, so its body can be pasted into a paper.
import { latexOfAssertion, latexOfDefinition, latexOfExpression } from "@gpta/syntax";
import type { Block, Phrase, WrittenProof } from "./document.js";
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

/** Past this many characters, a formula may not fit on a line. */
const LONG: number = 150;
/** TeX holds a whole paragraph in its memory. */
const SIGNS_IN_A_PARAGRAPH: number = 300;

/** A formula that TeX can break after each sign. It cannot between `\left` and `\right`. */
function math(source: string): string {
  const breakable = source.replace(/\\text\{ (and|or) \}/g, "$&\\allowbreak");
  if (source.length <= LONG) return `$${breakable}$`;
  let [depth, signs] = [0, 0];
  const parted = breakable.replace(/\\(left|right)(?=[(|)])|\\.|[{}]| [+-] /g, (piece, size) => {
    if (size) return "";
    if (piece === "{" || piece === "}") depth += piece === "{" ? 1 : -1;
    const isDue = piece[0] === " " && depth === 0 && ++signs % SIGNS_IN_A_PARAGRAPH === 0;
    return isDue ? `$\\par $ {}${piece}` : piece;
  });
  return `$${parted}$`;
}

const phrase = (one: Phrase): string =>
  typeof one === "string"
    ? escaped(one)
    : math("condition" in one ? latexOfAssertion(one) : latexOfExpression(one));
const sentence = (phrases: readonly Phrase[]): string => phrases.map(phrase).join("");

const displayed = (text: string): string =>
  `{\\leftskip=2em \\hangindent=2em \\everymath{\\displaystyle}\\noindent ${text}\\par}`;

function sourceOf(block: Block): string {
  switch (block.kind) {
    case "section":
    case "subsection":
      return `\\${block.kind}*{${sentence(block.title)}}`;
    case "paragraph":
      return `${block.lead ? `\\medskip\\textbf{${escaped(block.lead)}} ` : ""}${sentence(block.text)}`;
    case "display":
      return displayed(sentence(block.text));
    case "definition":
      return latexOfDefinition(block.definition)
        .map((equation) => displayed(math(equation)))
        .join(" ");
  }
}

/** The proof as a whole LaTeX document. */
export function proofAsLatex(proof: WrittenProof): string {
  return [
    "\\documentclass{article}\n\\usepackage{amsmath}\n\\begin{document}",
    "\\begingroup\\raggedright\\setlength{\\parskip}{0.5ex}\\setlength{\\lineskip}{3pt}",
    ...proof.map((block) => wrapped(sourceOf(block)).join("\n")),
    "\\endgroup\n\\end{document}\n",
  ].join("\n\n");
}
