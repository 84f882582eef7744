// The pieces of LaTeX that people paste, and the tokens that they stand for.
import { GREEK_LETTERS, isFunction } from "./words.js";

/** What only sets spaces, sizes or the mode. */
export const SPACING: RegExp =
  /\$|\\[,;:! ()[\]]|\\(?:q?quad|displaystyle)(?![a-zA-Z])|\\(?:left|right|[bB]igg?[lr]?)(?=\s*(?:[()[\]]|\\[{}]|\\[lr](?:vert|floor|ceil)|[⌊⌋⌈⌉]))/y;

export const COMMAND: RegExp =
  /\\(?:(?:left|right)\s*\||(?:sum|prod)(?:\\limits)?_|(?:operatorname|mathrm)\s*\{\s*[a-zA-Z]{1,30}\s*\}|text\{e\}|[a-zA-Z]{1,30}|[{}])/y;

const SPELLINGS: Readonly<Record<string, string>> = {
  "<=": "le leq leqslant leqq",
  ">=": "ge geq geqslant geqq",
  "!=": "ne neq",
  "<": "lt",
  ">": "gt",
  "*": "cdot times",
  "/": "div",
  and: "land wedge",
  or: "lor vee",
  not: "lnot neg",
  implies: "implies Rightarrow Longrightarrow",
  iff: "iff Leftrightarrow Longleftrightarrow",
  forall: "forall",
  ":=": "coloneqq",
  "|(": "left| lvert",
  ")|": "right| rvert",
  "\\frac": "frac dfrac tfrac",
  "\\sqrt": "sqrt",
  "\\sum": "sum_ sum\\limits_",
  "\\prod": "prod_ prod\\limits_",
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
  const upright = /\{(\w+)\}/.exec(command)?.[1];
  if (upright) return { kind: "name", text: upright };
  const sized = /^[dt](?=binom$)/.test(command) ? command.slice(1) : command;
  const name = GREEK_LETTERS.get(command) ?? (isFunction(sized) ? sized : undefined);
  return name === undefined ? undefined : { kind: "name", text: name };
}
