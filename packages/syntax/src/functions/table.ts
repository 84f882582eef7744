// The table of functions. Every pass looks a function up here, and knows none by name.
import { abs } from "./abs.js";
import { atan } from "./atan.js";
import { binom } from "./binom.js";
import { cos } from "./cos.js";
import { euler, exp } from "./exp.js";
import { max, maxOver, min, minOver } from "./extremes.js";
import { factorial } from "./factorial.js";
import { ceil, floor } from "./floor.js";
import type { Lemma, MathFunction, SeriesKind, Spelling } from "./function.js";
import { generalLemmas } from "./general.js";
import { cosh, sinh, tanh } from "./hyperbolic.js";
import { ln, log } from "./ln.js";
import { pi } from "./pi.js";
import { power } from "./power.js";
import { product } from "./product.js";
import { root } from "./root.js";
import { sin } from "./sin.js";
import { sum } from "./sum.js";
import { tan } from "./tan.js";

const byItsName = <T extends { readonly name: string }>(all: readonly T[]): Map<string, T> =>
  new Map(all.map((one) => [one.name, one]));

const FUNCTIONS: Map<string, MathFunction> = byItsName([
  ...[power, root, abs, min, max],
  ...[floor, ceil, factorial, binom],
  ...[exp, euler, ln, log, sinh, cosh, tanh],
  ...[sin, cos, tan, atan, pi],
]);

const SERIES: ReadonlyMap<string, SeriesKind> = byItsName([sum, product, maxOver, minOver]);

/** A spelling, with its function. */
export interface Spelled extends Spelling {
  readonly function: MathFunction;
}

const SPELLINGS: Map<string, Spelled> = new Map();

/** Adds a function to the language. */
export function registerFunction(added: MathFunction): void {
  FUNCTIONS.set(added.name, added);
  for (const spelling of added.spellings) SPELLINGS.set(spelling.word, { ...spelling, function: added });
}

for (const one of FUNCTIONS.values()) registerFunction(one);

/** The function that a word or a sign stands for. */
export const spelledAs = (word: string): Spelled | undefined => SPELLINGS.get(word);

/** The kind of series that a word stands for. */
export const seriesSpelledAs = (word: string): SeriesKind | undefined =>
  allSeries().find(({ spellings }) => spellings.includes(word));

/** Every function of the language. */
export const allFunctions = (): MathFunction[] => [...FUNCTIONS.values()];

/** Every kind of series. */
export const allSeries = (): SeriesKind[] => [...SERIES.values()];

/** Every lemma of which a plan may list instances. */
export const allLemmas = (): Lemma[] => [
  ...generalLemmas,
  ...[...allFunctions(), ...allSeries()].flatMap(({ lemmas = [] }) => lemmas),
];

function found<T>(entry: T | undefined, name: string): T {
  if (entry === undefined) throw new RangeError(`the language has no function "${name}"`);
  return entry;
}

/** The function of an `apply` node. */
export const functionNamed = (name: string): MathFunction => found(FUNCTIONS.get(name), name);

/** The kind of a `series` node. */
export const seriesNamed = (name: string): SeriesKind => found(SERIES.get(name), name);
