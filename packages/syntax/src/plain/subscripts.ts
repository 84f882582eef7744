// Papers write the entries of a sequence as p_i, p_1 and p_{i+1}. This spells them p(i), p(1) and p(i + 1).
import { declarationsOf, forAllIndices, isHeadedBy, linesOf, seriesIndices } from "./declarations.js";
import type { Token } from "./lexer.js";
import { isSymbol, type Tokens } from "./tokens.js";
import { isFunction } from "./words.js";

/** A subscript such as `3`, `i` or `2n`. It is empty where a group follows, as in `p_{i+1}`. */
const SUBSCRIPTED: RegExp = /^([^_]+)_(\d*)(\p{L}?)$/u;

interface Entry {
  readonly stem: string;
  readonly number: string;
  readonly letter: string;
}

function entryAt(line: readonly Token[], index: number): Entry | undefined {
  const { kind, text } = line[index]!;
  const [, stem, number = "", letter = ""] = (kind === "name" && SUBSCRIPTED.exec(text)) || [];
  const hasGroup = isSymbol(line[index + 1], "{") || isSymbol(line[index + 1], "(");
  return stem && !isFunction(stem) && (number || letter || hasGroup) ? { stem, number, letter } : undefined;
}

const entriesIn = (line: readonly Token[]): Entry[] => line.flatMap((_, i) => entryAt(line, i) ?? []);

/** The H of `let H_n = …`, where the right side has n, and n or another subscript of H runs through whole numbers. */
function closedForms(lines: readonly (readonly Token[])[]): string[] {
  const general = new Set(lines.flatMap(forAllIndices));
  const indexed = new Set(
    lines.flatMap((line) => {
      const indices = new Set([...forAllIndices(line), ...seriesIndices(line)]);
      return entriesIn(line).flatMap(({ stem, letter }) => (indices.has(letter) ? [stem] : []));
    }),
  );
  return lines.flatMap((line) => {
    const entry = isHeadedBy(line, "let") && /^:?=$/.test(line[2]?.text ?? "") && entryAt(line, 1);
    if (!entry || !(general.has(entry.letter) || indexed.has(entry.stem))) return [];
    const right = line.slice(3);
    const letters = [...right.map(({ text }) => text), ...entriesIn(right).map(({ letter }) => letter)];
    return entry.letter && letters.includes(entry.letter) ? [entry.stem] : [];
  });
}

/** The tokens from the stem to the closing parenthesis, all within the name's own place. */
function spelledOut(token: Token, { stem, number, letter }: Entry): Token[] {
  const part = (kind: Token["kind"], text: string): Token => ({ ...token, kind, text, start: token.end });
  return [
    { ...token, text: stem },
    part("symbol", "("),
    ...(number ? [part("number", number)] : []),
    ...(letter ? [part("name", letter)] : []),
    part("symbol", ")"),
  ];
}

/**
 * Spells out each entry, and gives the lists that their subscripts bring in, each where it is first named. A stored
 * text keeps its names.
 */
export function spellOutEntries(tokens: Tokens): Map<string, Token> {
  const { all } = tokens;
  const lists = new Map<string, Token>();
  if (!all.some(({ kind, text }) => kind === "name" && text.includes("_"))) return lists;
  const { declared, defined, started, startValues, lists: named } = declarationsOf(all);
  const lines = linesOf(all);
  const integers = [...declared].flatMap(([name, { sort }]) => (sort === "integer" ? [name] : []));
  const standsAlone = new Set(
    all.filter(({ kind }, i) => kind === "name" && !isSymbol(all[i + 1], "(")).map(({ text }) => text),
  );
  const isIntroduced = (stem: string): boolean => named.has(stem) || defined.get(stem) === 1;

  const sequences = new Set([...named.keys(), ...started, ...closedForms(lines)]);
  const entries: [Token, Entry][] = [];
  for (const line of lines) {
    const [running, general] = [new Set(seriesIndices(line)), new Set([...forAllIndices(line), ...integers])];
    for (const [i, token] of line.entries()) {
      const entry = entryAt(line, i);
      if (!entry || declared.has(token.text) || startValues.has(token.text)) continue;
      const { stem, number, letter } = entry;
      if (isIntroduced(stem) ? defined.has(token.text) : standsAlone.has(stem)) continue;
      const hasIndex = running.has(letter) || general.has(letter) || !(number || letter);
      if (hasIndex || !letter || isHeadedBy(line, "let")) entries.push([token, entry]);
      // A goal brings in no list by its own index: the F of `for all n: F_n < 2^n` lacks its definition.
      const bringsIn = running.has(letter) || isHeadedBy(line, "assume") || isHeadedBy(line, "let");
      if (!hasIndex || !(bringsIn || isIntroduced(stem))) continue;
      sequences.add(stem);
      if (!lists.has(stem)) lists.set(stem, { ...token, text: stem });
    }
  }

  const replaced = new Map(entries.filter(([, { stem }]) => sequences.has(stem)));
  if (tokens.isStored) {
    for (const [token, { stem, number, letter }] of replaced)
      tokens.note(token, `${token.text} is read as a variable, and not as ${stem}(${number}${letter}).`);
    return new Map();
  }
  /** For each brace that is open, whether it holds a subscript. */
  const braces: boolean[] = [];
  tokens.all = all.flatMap((token, i): Token[] => {
    const entry = replaced.get(token);
    if (entry)
      return entry.number || entry.letter ? spelledOut(token, entry) : [{ ...token, text: entry.stem }];
    if (isSymbol(token, "{")) braces.push(replaced.has(all[i - 1]!) && all[i - 1]!.text.endsWith("_"));
    if (isSymbol(token, "{") && braces.at(-1)) return [{ ...token, text: "(" }];
    return isSymbol(token, "}") && braces.pop() ? [{ ...token, text: ")" }] : [token];
  });
  return lists;
}
