// The procedures that claims compare. Where a claim is about a whole class, its best comes from an exhaustive search.
import { cost, type Fraction, type ProcedureName } from "@gpta/core";
import {
  bestFixedOrder,
  bestNested,
  bestOfAll,
  bestPairs,
  type Opening,
  wholeNumbers,
} from "@gpta/enumerate";
import type { Contender } from "./evidence/contest.js";

const procedure = (label: string, name: ProcedureName): Contender => ({
  label,
  cost: (field, p) => cost(field, name, p),
});

export const ONE_BY_ONE: Contender = procedure("Testing one by one", "individual");
export const DORFMAN: Contender = procedure("The best cut into consecutive Dorfman pools", "dorfman");
export const GPTA: Contender = procedure("The GPTA", "pairwise");
export const BEST_ORDERED: Contender = procedure("The best ordered nested procedure", "ordered-nested");
export const TWO_ENDED: Contender = procedure("The two-ended procedure", "two-ended");

export const BEST_FIXED_ORDER: Contender = {
  label: "The GPTA on its best fixed order",
  cost: (field, p) => bestFixedOrder(field, p).cost,
};
export const BEST_PAIRS: Contender = { label: "The best choice of pairs", cost: bestPairs };
export const BEST_NESTED: Contender = {
  label: "The best nested procedure",
  cost: (field, p) => bestNested(field, p).cost,
};
/** By branch and bound, which goes further than the plain search below. */
export const UNRESTRICTED: Contender = procedure("The best of all procedures", "unrestricted");
export const BEST_OF_ALL: Contender = { label: "The best of all procedures", cost: bestOfAll };

/** Every way in which a cheapest nested procedure can begin. */
export function bestOpenings(p: readonly Fraction[]): Opening[] {
  const exact = wholeNumbers(p);
  return bestNested(exact.field, exact.p).openings;
}
