// The words and numbers in which labs and instruments give a result.
import { InputError } from "@gpta/core";
import type { ResultEntry } from "../run/model.js";
import { unguard, unwrapped } from "../tables/guard.js";
import { words } from "../tables/header-words.js";

export type ResultWord = ResultEntry["result"] | "pending";

/** "Undetermined" and "no result" are left out on purpose: labs mean different things by them. */
const WORDS: readonly (readonly [ResultWord, RegExp])[] = [
  [
    "positive",
    /^(p|pos|positi(ve?|f|vo)|true|detected|det|r|rea[ck]tive?|presen(ce|t)|nachgewiesen|nachweisbar|detecte|detectado)$/,
  ],
  [
    "negative",
    /^(n|neg|negati(ve?|f|vo)|false|(no|not|non|none|un) ?detect(ed|e|ado)|t?nd|n d|(not|non) ?reactive|nr|absen(ce|t)|not present|nicht (nachgewiesen|nachweisbar|reaktiv))$/,
  ],
  ["invalid", /^(inv|invalid[eo]?|(non|no) valid[eo]|failed|error|ungultig)$/],
  ["inconclusive", /^(inc|inconclusive|indeterminate|equivocal|borderline|grenzwertig)$/],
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

/**
 * A word of what a test looks for, as in "SARS-CoV-2 RNA". Only such words may stand beside a result: any other,
 * such as "presumptive" or "control", could change its meaning.
 */
const ANALYTE: RegExp =
  /^(sars|n?cov|covid|2019|hiv|h[abcdemps]v|hpv|hbs ?ag|wnv|cmv|ebv|rsv|zik[av]|denv|dengue|flu|influenza|mtb|mrsa|b19|n[12]|orf1ab|west|nile)$/;
const BESIDE_ANALYTE: RegExp = /^(target|rna|dna|virus|gene|for|[ab12]|19)$/;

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

function isAnalyteWord(word: string): boolean {
  return ANALYTE.test(word) || ANALYTE.test(word.replace(/(\d+|[ab])$/, ""));
}

/** Names that are too short or too plain to tell in a sentence, as "E gene" and "Target 2" are. */
const ANALYTE_ALONE: RegExp =
  /^([ens]|n3|rdrp|orf ?1 ?(ab?)?)( gene?)?$|^(target|analyte|virus|viral|sample|pool|test|pcr)( ?\d)?$/;

/** Whether a target's name shows that it is something that a test looks for, and so no internal control. */
export function namesAnalyte(name: string): boolean {
  return analyteIn(name) !== "" || ANALYTE_ALONE.test(words(name.toLowerCase()));
}

/** What a result says that it is of: "flu a" for "Flu A detected", and nothing for "Detected". */
export function analyteIn(cell: string): string {
  const parts = words(cell.toLowerCase()).split(" ");
  return parts.some(isAnalyteWord)
    ? parts.filter((word) => isAnalyteWord(word) || /^([ab]|\d+)$/.test(word)).join(" ")
    : "";
}

/** What a cell says, in any case. Any other mark in it, as in "pos?" or "≠ detected", leaves it unread. */
export function resultIn(cell: string): ResultWord | undefined {
  const text = plain(cell).replace(/^(pos\w*) ?\(\+\)$|^(neg\w*) ?\(-\)$/i, "$1$2");
  if (isSign(text)) return SIGNS.get(text) ?? "negative";
  if (!/^(\p{L}|2019)[\p{L}\p{M}\d\s_.:‐‑-]*$/u.test(text)) return undefined;
  const parts = words(text.toLowerCase()).split(" ");
  const isNamed = parts.some((word) => isAnalyteWord(word) || /^(target|rna|dna)$/.test(word));
  const said = isNamed ? parts.filter((word) => !isAnalyteWord(word) && !BESIDE_ANALYTE.test(word)) : parts;
  const spelled = said.join(" ");
  // "SARS-CoV-2 N" is a gene.
  if (isNamed && spelled.length < 2) return undefined;
  return WORDS.find(([, pattern]) => pattern.test(spelled))?.[0];
}

/** Whether the cell gives a test's result in a word that means nothing else, as "N" and "true" may. */
export function isResultWord(cell: string): boolean {
  const isTerse = cell.length === 1 || isSign(cell) || /^(true|false)$/i.test(cell);
  return !isTerse && ["positive", "negative", "invalid", "inconclusive"].includes(resultIn(cell) ?? "");
}

export const WRITE_A_RESULT: string = "Write positive, negative, inconclusive, invalid or pending.";

/** No PCR runs more cycles. A larger number has lost its decimal point, or is no Ct. */
export const MOST_CYCLES: number = 60;

export function checkCutoff(ctCutoff: number | undefined): void {
  if (ctCutoff !== undefined && !(ctCutoff >= 1 && ctCutoff <= MOST_CYCLES))
    throw new InputError(`The Ct cut-off must be a number from 1 to ${MOST_CYCLES}, such as 38.`);
}

const NO_SIGNAL: RegExp = /^(undet(ermined)?|nan|n ?a|n def|none|null|no (c[tqp]|amp(lification)?|signal))$/;

/** Whether a cell says "no signal" in a way that only a column of Cts does. */
export function saysNoCt(cell: string): boolean {
  return /^(undet|no c[tqp]$)/i.test(cell);
}

/** The Ct in a cell: null where there was no signal, and undefined if it is none that we can read. */
export function ctIn(cell: string, cutoff: number | undefined): number | null | undefined {
  const text = plain(cell);
  if (/^(|[-−–—]+|0([.,]0*)?|-1([.,]0*)?)$/.test(text)) return null;
  const [, above, digits] = /^(> ?)?(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)$/i.exec(text) ?? [];
  if (digits === undefined) {
    const isWord = /^\p{L}[\p{L} ./]*$/u.test(text) && NO_SIGNAL.test(words(text.toLowerCase()));
    return isWord || (isResultWord(text) && resultIn(text) === "negative") ? null : undefined;
  }
  const ct = Number(digits.replace(",", "."));
  if (ct < 1 || ct > MOST_CYCLES) return undefined;
  return above ? (ct >= (cutoff ?? 0) ? null : undefined) : ct;
}

/** Whether a cell says that a check went well. */
export function saysPassed(cell: string): boolean {
  return /^(ok|okay|valid[eo]?|gultig|pass(ed)?|accept(ed|able)|in range|good)$/.test(
    words(plain(cell).toLowerCase()),
  );
}

/** Whether a cell says that a check failed, or that a test was not finished. */
export function saysFailed(cell: string): boolean {
  const failed =
    /^(fail(ure)?|abort(ed)?|cancell?ed|rejected|void|not (valid|ok)|incomplete|out of range|inhibit(ed|ion))$/;
  return resultIn(cell) === "invalid" || failed.test(words(plain(cell).toLowerCase()));
}

/** True for yes, false for no or nothing, and undefined for anything else. */
export function truthIn(cell: string): boolean | undefined {
  const text = words(plain(cell).toLowerCase());
  if (/^(true|yes|y|x|1|checked|wahr|ja|vrai|oui|verdadero|si|vero)$/.test(text)) return true;
  const isNo = /^(false|no|n|0|unchecked|none|n ?a|falsch|nein|faux|non|falso)$/.test(text);
  return isNo || /^[-−–—]*$/.test(plain(cell)) ? false : undefined;
}
