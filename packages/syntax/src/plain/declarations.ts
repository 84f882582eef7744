// A first look through a plain problem, for the names that it defines. A line may use those of a later line.
import { arityAt } from "./definitions.js";
import type { Token } from "./lexer.js";
import { isName, isSymbol } from "./tokens.js";
import { isFunction } from "./words.js";

export interface Declarations {
  /** The number of arguments of each name that a `let` defines. */
  readonly defined: ReadonlyMap<string, number>;
  /** Where each list is first named. */
  readonly lists: ReadonlyMap<string, Token>;
}

const isWord = (token: Token | undefined, word: string): boolean =>
  token?.kind === "name" && token.text.toLowerCase() === word;

/** How many tokens the `for all` has that starts here; 0 if none does. */
export function forAllLength(all: readonly Token[], index: number): number {
  if (isSymbol(all[index], "forall") || isWord(all[index], "forall")) return 1;
  return isWord(all[index], "for") && ["all", "every", "each"].some((word) => isWord(all[index + 1], word))
    ? 2
    : 0;
}

/** Each line's tokens, without the colon that may follow the first. */
function linesOf(all: readonly Token[]): Token[][] {
  const lines: Token[][] = [[]];
  for (const token of all) {
    const line = lines.at(-1)!;
    if (token.kind === "end") lines.push([]);
    else if (line.length !== 1 || !isSymbol(token, ":")) line.push(token);
  }
  return lines;
}

/** Where the equations of a `let` line start. */
function equationStarts(line: readonly Token[]): number[] {
  const starts = [1];
  let depth = 0;
  for (const [i, { kind, text }] of line.entries()) {
    if (kind !== "symbol") continue;
    if (text === "(" || text === "\\{") depth++;
    if (text === ")" || text === "\\}") depth--;
    if (text === "," && depth === 0 && !isWord(line[i + 1], "for")) starts.push(i + 1);
  }
  return starts.filter((i) => isName(line[i]));
}

/** The names that a `for all` assumption applies to something with an index in it, as p in `p(i + 1)`. */
function appliedToIndex(line: readonly Token[]): Token[] {
  const length = isSymbol(line[0], "assume") ? forAllLength(line, 1) : 0;
  if (length === 0) return [];
  const indices = new Set([line[1 + length]?.text]);
  const applied: Token[] = [];
  const open: (Token | undefined)[] = [];
  for (const [i, token] of line.entries()) {
    if (isSymbol(token, "("))
      open.push(isName(line[i - 1]) && !isSymbol(line[i + 2], "=") ? line[i - 1] : undefined);
    else if (isSymbol(token, ")")) open.pop();
    else if (isName(token) && isSymbol(line[i + 1], "=") && /^[({]$/.test(line[i - 1]!.text))
      indices.add(token.text);
    else if (isName(token) && indices.has(token.text) && open.at(-1)) applied.push(open.at(-1)!);
  }
  return applied;
}

export function declarationsOf(all: readonly Token[]): Declarations {
  const defined = new Map<string, number>();
  const lists = new Map<string, Token>();
  const lines = linesOf(all);
  for (const line of lines) {
    if (isWord(line[0], "list"))
      for (const token of line.slice(1).filter(isName)) lists.set(token.text, token);
    if (!isWord(line[0], "let")) continue;
    for (const i of equationStarts(line))
      if (!defined.has(line[i]!.text)) defined.set(line[i]!.text, arityAt(line, i));
  }
  // A name that stands anywhere without a parenthesis is a factor, as in `c(i + 1)`.
  const factors = new Set(
    all.filter((token, i) => isName(token) && !isSymbol(all[i + 1], "(")).map(({ text }) => text),
  );
  for (const token of lines.flatMap(appliedToIndex)) {
    const isOther = defined.has(token.text) || factors.has(token.text) || isFunction(token.text);
    if (!isOther && !lists.has(token.text)) lists.set(token.text, token);
  }
  return { defined, lists };
}
