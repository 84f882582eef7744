// The pieces of LaTeX that people paste, and the tokens that they stand for.
import { GREEK_LETTERS, isFunction } from "./words.js";

const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join("|"), "y");

/** What stands around a displayed formula. */
const FRAME: RegExp =
  /\$|\\[()[\]]|\\(?:begin|end)\{(?:equation|align|aligned|split)\*?\}|\\(?:label|tag)\{[^{}\n]{0,200}\}|\\no(?:number|tag)(?![a-zA-Z])/;

/** What only sets spaces, sizes or the mode. An `&` or a new row is passed over only where a chain of comparisons goes on. */
export const SPACING: RegExp = anyOf(
  FRAME,
  /\\[bB]igg?[lr]?(?=\|)/,
  /\\[,;:! ]|\\(?:q?quad|displaystyle|textstyle)(?![a-zA-Z])/,
  /\\(?:left|right|[bB]igg?[lr]?)(?=\s*(?:[()[\]]|\\[{}]|\\[lr](?:vert|floor|ceil)|[⌊⌋⌈⌉]))/,
  /(?:\\\\\s{0,200})?&(?= ?(?:[<=>≤≥]|\\[lg]eq?(?:slant)?(?![a-zA-Z])))/,
);

const FRAMES: string = `(?:[ \\t]|${FRAME.source}){0,200}`;

/** What ends a sentence or a row after a formula. Before anything but a new line of the problem, a comma lists. */
export const PUNCTUATION: RegExp = anyOf(
  new RegExp(String.raw`(?:\.|\\\\)(?=${FRAMES}(?:#|\n|$))`),
  new RegExp(String.raw`,(?=(?:\s|${FRAME.source}){0,200}(?:$|(?<=\n[ \t]*)(?:assume|show|let|hint)\b))`),
);

/** The combining mark of each accent. */
export const ACCENTS: Readonly<Record<string, string>> = { hat: "\u0302", tilde: "\u0303", bar: "\u0304" };

/** One letter under an accent, as in `\hat{p}` and `\bar\alpha`. */
export const ACCENTED: RegExp =
  /\\(?:wide)?(hat|tilde|bar)(?![a-zA-Z]) *(?:\{ *(\\[a-zA-Z]{1,30}|[a-zA-Z]) *\}|(\\[a-zA-Z]{1,30}|[a-zA-Z]))/y;

/** A subscript that is a word, as in `p_{\max}` and `k_\text{opt}`, after its `_`. */
export const LABEL: RegExp =
  /\{\\(?:max|min|(?:text|mathrm)\{[a-zA-Z]{1,30}\}|rm [a-zA-Z]{1,30})\}|\\(?:max|min)(?![a-zA-Z])|\\(?:text|mathrm)\{[a-zA-Z]{1,30}\}/y;

/** A raised star or raised primes, which are part of a name. */
export const MARK: RegExp =
  /\^(?:\*|\\(?:ast|star|prime)(?![a-zA-Z])|\{(?:\*|\\ast|\\star|(?:\\prime){1,4})\})/y;

/** What a label and a mark add to a name. */
export function suffixOf(label: string, mark: string): string {
  const word = /(\w+)\}*$/.exec(label)?.[1] ?? "";
  return word + (mark && ("'".repeat(mark.split("prime").length - 1) || "*"));
}

export const COMMAND: RegExp =
  /\\(?:(?:left|right)\s*\||(?:sum|prod) ?(?:\\(?:no)?limits ?)?_|(?:operatorname|mathrm)\s*\{\s*[a-zA-Z]{1,30}\s*\}|text\{(?:e| *and *| *or *)\}|[a-zA-Z]{1,30}|[{}])/y;

const SPELLINGS: Readonly<Record<string, string>> = {
  "<=": "le leq leqslant leqq",
  ">=": "ge geq geqslant geqq",
  "!=": "ne neq",
  "<": "lt",
  ">": "gt",
  "*": "cdot times",
  "/": "div",
  and: "land wedge text{and}",
  or: "lor vee text{or}",
  not: "lnot neg",
  implies: "implies Rightarrow Longrightarrow",
  iff: "iff Leftrightarrow Longleftrightarrow",
  forall: "forall",
  ":=": "coloneqq triangleq",
  "∈": "in",
  "∞": "infty",
  "\\over": "over",
  "\\choose": "choose",
  "|(": "left| lvert",
  ")|": "right| rvert",
  "\\frac": "frac dfrac tfrac",
  "\\sqrt": "sqrt",
  "\\sum": "sum_ sum\\limits_ sum\\nolimits_",
  "\\prod": "prod_ prod\\limits_ prod\\nolimits_",
  "⌊": "lfloor",
  "⌋": "rfloor",
  "⌈": "lceil",
  "⌉": "rceil",
  "\\{": "{",
  "\\}": "}",
};

const SYMBOLS: ReadonlyMap<string, string> = new Map(
  Object.entries(SPELLINGS).flatMap(([symbol, all]) => all.split(" ").map((one) => [one, symbol] as const)),
);

/** What a command is in the plain syntax, if anything. */
export function standardOf(written: string): { kind: "symbol" | "name"; text: string } | undefined {
  const command = written.slice(1).replace(/\s/g, "");
  const symbol = SYMBOLS.get(command);
  if (symbol) return { kind: "symbol", text: symbol };
  ACCENTED.lastIndex = 0;
  const [, accent, braced, bare] = ACCENTED.exec(written) ?? [];
  if (accent) {
    const base = (braced ?? bare)!;
    const letter = base.length === 1 ? base : GREEK_LETTERS.get(base.slice(1));
    return letter ? { kind: "name", text: letter + ACCENTS[accent] } : undefined;
  }
  if (command === "ell") return { kind: "name", text: "ℓ" };
  const upright = /\{(\w+)\}/.exec(command)?.[1];
  if (upright) return { kind: "name", text: upright };
  const sized = /^[dt](?=binom$)/.test(command) ? command.slice(1) : command;
  const name = GREEK_LETTERS.get(command) ?? (isFunction(sized) ? sized : undefined);
  return name === undefined ? undefined : { kind: "name", text: name };
}
