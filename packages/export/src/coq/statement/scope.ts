// What the parameters and indices in a term stand for.
import type { Definition } from "@gpta/syntax";
import { name, node, number, type Term } from "../term.js";
import type { Binder } from "./binders.js";
import { Index } from "./indices.js";

/** What a name stands for. Each way to use it is worked out only if it is needed. */
export interface Meaning {
  real(): Term;
  index(): Index;
}

/** The recurrences that are being defined, and the names of the index less 0, 1, 2 … in the body of one. */
export interface Recursion {
  readonly group: ReadonlyMap<Definition, string>;
  readonly free: readonly Binder[];
  readonly step?: { readonly index: Index; readonly levels: readonly string[] };
}

export interface Scope {
  readonly bound: ReadonlyMap<string, Meaning>;
  /** Variables that are natural numbers, as n is in an induction. */
  readonly naturals?: ReadonlyMap<string, Meaning>;
  readonly recursion?: Recursion;
}

export const OUTSIDE: Scope = { bound: new Map() };

export const natural = (variable: string, least: number): Meaning => ({
  real: () => node("INR", name(variable)),
  index: () => Index.unknown(name(variable), least),
});

export function wholeMeaning(index: Index): Meaning {
  const real = (): Term => {
    if (index.constant) return number(index.constant.numerator);
    return index.least >= 0
      ? node("INR", index.term)
      : node("-", node("INR", index.term), node("INR", index.neg().term));
  };
  return { real, index: () => index };
}

export const withBound = (scope: Scope, variable: string, meaning: Meaning): Scope => ({
  ...scope,
  bound: new Map(scope.bound).set(variable, meaning),
});
