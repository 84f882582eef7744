import { InputError } from "@gpta/core";
import { distance } from "fastest-levenshtein";
import type { Claim } from "./claim.js";
import { CLAIMS } from "./list.js";

const SUGGESTIONS: number = 3;

/** The claim with this id, or an `InputError` that names the nearest ids. */
export function findClaim(id: string): Claim {
  const claim = CLAIMS.find((candidate) => candidate.id === id);
  if (claim) return claim;
  const typed = id.toLowerCase().slice(0, 60);
  const away = (known: string): number =>
    typed !== "" && known.includes(typed) ? 0 : distance(typed, known);
  const nearest = CLAIMS.map((known) => known.id)
    .sort((a, b) => away(a) - away(b))
    .slice(0, SUGGESTIONS);
  throw new InputError(`There is no claim ${JSON.stringify(id)}. The nearest ids are ${nearest.join(", ")}.`);
}

/** The named claims and all that they depend on, in the order of the report. No names means every claim. */
export function selectClaims(ids: readonly string[]): Claim[] {
  const due = new Set<Claim>(ids.length === 0 ? CLAIMS : ids.map(findClaim));
  for (const claim of due) for (const id of claim.dependsOn ?? []) due.add(findClaim(id));
  return CLAIMS.filter((claim) => due.has(claim));
}

/** The modelling steps of a claim, and of all that it depends on. */
export function assumptionsOf({ id }: Claim): string[] {
  return [...new Set(selectClaims([id]).flatMap(({ assumes = [] }) => assumes.map(({ text }) => text)))];
}
