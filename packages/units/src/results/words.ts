// The words in which labs give a result.

import type { ResultEntry } from "../run/model.js";
import { unguard, unwrapped } from "../tables/guard.js";
import { words } from "../tables/header-words.js";

export type ResultWord = ResultEntry["result"] | "pending";

/** "Undetermined" and "no result" are left out on purpose: labs mean different things by them. */
const WORDS: readonly (readonly [ResultWord, RegExp])[] = [
  [
    "positive",
    /^(p|pos|positi(ve?|f|vo)|true|(target |rna |dna )?detected|det|r|rea[ck]tive?|nachgewiesen)$/,
  ],
  [
    "negative",
    /^(n|neg|negati(ve?|f|vo)|false|(target |rna |dna )?(not|non|none|un) ?detected|t?nd|n d|(not|non) ?reactive|nr|nicht (nachgewiesen|reaktiv))$/,
  ],
  ["invalid", /^(inv|invalide?|inconclusive|indeterminate|equivocal|failed|error|ungultig)$/],
  ["pending", /^(pending|in progress|running|waiting|not (tested|run|done)|ausstehend)$/],
  ["withdrawn", /^withdrawn$/],
  ["retracted", /^retracted$/],
];

const DASH: RegExp = /^[-−–—]$/;
const SIGNS: ReadonlyMap<string, ResultWord> = new Map([
  ["+", "positive"],
  ["1", "positive"],
  ["0", "negative"],
  ["", "pending"],
  ["?", "pending"],
]);

/** The cell without what keeps it text in a spreadsheet, and without invisible marks. */
function plain(cell: string): string {
  return /^[a-z]*$/i.test(cell)
    ? cell
    : unguard(unwrapped(cell))
        .replace(/\p{Cf}/gu, "")
        .trim();
}

export function isDash(cell: string): boolean {
  return DASH.test(plain(cell));
}

/** Whether the cell is a sign or a digit, which many a column holds without being one of results. */
function isSign(cell: string): boolean {
  return isDash(cell) || SIGNS.has(plain(cell));
}

/** What a cell says, in any case. Any other mark in it, as in "pos?" or "≠ detected", leaves it unread. */
export function resultIn(cell: string): ResultWord | undefined {
  const text = plain(cell).replace(/^(pos\w*) ?\(\+\)$|^(neg\w*) ?\(-\)$/i, "$1$2");
  if (isSign(text)) return SIGNS.get(text) ?? "negative";
  if (!/^\p{L}[\p{L}\p{M}\s_.‐‑-]*$/u.test(text)) return undefined;
  const spelled = words(text.toLowerCase());
  return WORDS.find(([, pattern]) => pattern.test(spelled))?.[0];
}

/** Whether the cell gives a test's result in a word that means nothing else, as "N" and "true" may. */
export function isResultWord(cell: string): boolean {
  const isTerse = cell.length === 1 || isSign(cell) || /^(true|false)$/i.test(cell);
  return !isTerse && ["positive", "negative", "invalid"].includes(resultIn(cell) ?? "");
}

export const WRITE_A_RESULT: string = "Write positive, negative, invalid or pending.";
