// A point has finitely many entries of each list, but the assumptions are about all of them.
import { LimitError, type Rational } from "@gpta/kernel";
import { TranslationError } from "../source.js";
import { whole } from "./build.js";
import type { Point } from "./evaluate.js";
import { entriesOf } from "./ranges.js";
import type { Expression, Proposition } from "./tree.js";

/** How many entries past their {@link reachOf} must fit the assumptions, for lists to count as going on. */
export const FURTHER_ENTRIES: number = 100;

/** The last entry that the assumptions tie to those up to `last`. One that starts later counts with its start. */
export function reachOf(proposition: Proposition, last: number): number {
  return proposition.assumptions
    .flatMap((one) => (one.forAll ? entriesOf(proposition, one, Math.max(one.forAll.from, last)) : []))
    .reduce((a, b) => Math.max(a, b), last);
}

/**
 * The point with each list's first entry repeated back to 0, and its last far enough to try every assumption. A list
 * without entries is all zeros. Undefined if that is past the limits.
 */
export function withWholeLists(proposition: Proposition, point: Point): Point | undefined {
  const indices = [...point.keys()].map((key) => Number(/\((\d{1,4})\)$/.exec(key)?.[1] ?? 0));
  let length: number;
  try {
    length = reachOf(proposition, Math.max(0, ...new Set(indices))) + FURTHER_ENTRIES;
  } catch (error) {
    if (error instanceof LimitError || error instanceof TranslationError) return undefined;
    throw error;
  }
  const filled = new Map<string, Rational | Expression>(point);
  for (const { name } of proposition.definitions.filter(({ kind }) => kind === "list")) {
    const keys = Array.from({ length }, (_, index) => `${name}(${index})`);
    let entry = keys.map((key) => point.get(key)).find((value) => value !== undefined) ?? whole(0);
    for (const key of keys) {
      entry = point.get(key) ?? entry;
      filled.set(key, entry);
    }
  }
  return filled;
}
