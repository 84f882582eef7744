// A first look through a problem, for the names that it declares and defines. A line may use those of a later line.
import type { Token } from "./lexer.js";
import { isName, isSymbol } from "./tokens.js";
import { isFunction } from "./words.js";

export type Sort = "real" | "integer";

export interface Declarations {
  /** The names of the `real` and `integer` lines. */
  readonly declared: ReadonlyMap<string, { readonly sort: Sort; readonly token: Token }>;
  /** The number of arguments of each name that a `let` defines. */
  readonly defined: ReadonlyMap<string, number>;
  /** The recurrences: those names that are defined at a number. */
  readonly started: ReadonlySet<string>;
  /** The names with a subscript that give their own recurrence a start, as in `let x(0) = x_0`. */
  readonly startValues: ReadonlySet<string>;
  /** Where each list is first named. */
  readonly lists: ReadonlyMap<string, Token>;
}

type Line = readonly Token[];

const SORTS: ReadonlyMap<string, Sort> = new Map([
  ["real", "real"],
  ["reals", "real"],
  ["integer", "integer"],
  ["integers", "integer"],
]);

const isWord = (token: Token | undefined, word: string): boolean =>
  (token?.kind === "name" || token?.kind === "symbol") && token.text.toLowerCase() === word;

export const isHeadedBy = (line: Line, word: string): boolean => isWord(line[0], word);

/** The sort that a line declares, if it starts with this token. */
export const sortNamedBy = (token: Token | undefined): Sort | undefined =>
  token?.kind === "name" ? SORTS.get(token.text.toLowerCase()) : undefined;

/** How many tokens the `for all` has that starts here; 0 if none does. */
export function forAllLength(all: Line, index: number): number {
  if (isWord(all[index], "forall")) return 1;
  return isWord(all[index], "for") && ["all", "every", "each"].some((word) => isWord(all[index + 1], word))
    ? 2
    : 0;
}

/** Each line's tokens, without the colon that may follow the first. */
export function linesOf(all: readonly Token[]): Line[] {
  const lines: Token[][] = [[]];
  for (const token of all) {
    const line = lines.at(-1)!;
    if (token.kind === "end") lines.push([]);
    else if (line.length !== 1 || !isSymbol(token, ":")) line.push(token);
  }
  return lines;
}

/** The names between a line's `for all` and its colon. */
export function forAllIndices(line: Line): string[] {
  const length = forAllLength(line, 1);
  const colon = length === 0 ? 0 : line.findIndex((token) => isSymbol(token, ":"));
  return line
    .slice(1 + length, Math.max(colon, 0))
    .filter(isName)
    .map(({ text }) => text);
}

/** The k of each `sum(k = …` and `\sum_{k = …` in a line. */
export function seriesIndices(line: Line): string[] {
  return line
    .filter(
      (token, i) => isName(token) && isSymbol(line[i + 1], "=") && /^[({]$/.test(line[i - 1]?.text ?? ""),
    )
    .map(({ text }) => text);
}

/** The equations of a `let` line. */
function equationsIn(line: Line): Line[] {
  const equations: Token[][] = [[]];
  let depth = 0;
  for (let i = 1; i < line.length; i++) {
    const token = line[i]!;
    if (isSymbol(token, "(") || isSymbol(token, "\\{")) depth++;
    if (isSymbol(token, ")") || isSymbol(token, "\\}")) depth--;
    if (isSymbol(token, ",") && depth === 0 && !isWord(line[i + 1], "for")) equations.push([]);
    else equations.at(-1)!.push(token);
  }
  return equations.filter(([name]) => isName(name));
}

/** The number of arguments on an equation's left side. */
function arityOf(equation: Line): number {
  if (!isSymbol(equation[1], "(")) return 0;
  const close = equation.findIndex((token) => isSymbol(token, ")"));
  return 1 + equation.slice(0, close).filter((token) => isSymbol(token, ",")).length;
}

/** The names that a `for all` assumption applies to something with an index in it, as p in `p(i + 1)`. */
function appliedToIndex(line: Line): Token[] {
  if (!isHeadedBy(line, "assume") || forAllLength(line, 1) === 0) return [];
  const indices = new Set([...forAllIndices(line), ...seriesIndices(line)]);
  const applied: Token[] = [];
  const open: (Token | undefined)[] = [];
  for (const [i, token] of line.entries()) {
    if (isSymbol(token, "("))
      open.push(isName(line[i - 1]) && !isSymbol(line[i + 2], "=") ? line[i - 1] : undefined);
    else if (isSymbol(token, ")")) open.pop();
    else if (isName(token) && indices.has(token.text) && open.at(-1)) applied.push(open.at(-1)!);
  }
  return applied;
}

export function declarationsOf(all: readonly Token[]): Declarations {
  const declared = new Map<string, { sort: Sort; token: Token }>();
  const defined = new Map<string, number>();
  const [started, startValues] = [new Set<string>(), new Set<string>()];
  const lists = new Map<string, Token>();
  const lines = linesOf(all);
  for (const line of lines) {
    const sort = sortNamedBy(line[0]);
    if (sort) for (const token of line.slice(1).filter(isName)) declared.set(token.text, { sort, token });
    if (isHeadedBy(line, "list"))
      for (const token of line.slice(1).filter(isName)) lists.set(token.text, token);
    for (const equation of isHeadedBy(line, "let") ? equationsIn(line) : []) {
      const name = equation[0]!.text;
      if (!defined.has(name)) defined.set(name, arityOf(equation));
      if (!isSymbol(equation[1], "(") || equation[2]?.kind !== "number") continue;
      started.add(name);
      for (const { text } of equation) if (text.startsWith(`${name}_`)) startValues.add(text);
    }
  }
  // A name that stands anywhere without a parenthesis is a factor, as in `c(i + 1)`.
  const factors = new Set(
    all.filter((token, i) => isName(token) && !isSymbol(all[i + 1], "(")).map(({ text }) => text),
  );
  for (const token of lines.flatMap(appliedToIndex)) {
    const { text } = token;
    const isOther = defined.has(text) || factors.has(text) || isFunction(text) || text.endsWith("_");
    if (!isOther && !lists.has(text)) lists.set(text, token);
  }
  return { declared, defined, started, startValues, lists };
}
