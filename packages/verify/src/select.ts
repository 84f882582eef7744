import { distance } from "fastest-levenshtein";
import { PaperError } from "./errors.js";
import type { Claim } from "./paper.js";

const SUGGESTIONS: number = 3;
const ID: RegExp = /^[\w-]{1,100}$/;

type Listed = Pick<Claim, "id" | "dependsOn">;

/** Whether this can name a claim or a statement, and so a file. */
export function isId(text: unknown): text is string {
  return typeof text === "string" && ID.test(text);
}

/** The claim with this id, or a {@link PaperError} that names the nearest ids. */
export function findClaim<C extends Listed>(claims: readonly C[], id: string): C {
  const claim = claims.find((candidate) => candidate.id === id);
  if (claim) return claim;
  const typed = id.toLowerCase().slice(0, 60);
  const away = (known: string): number =>
    typed !== "" && known.includes(typed) ? 0 : distance(typed, known);
  const nearest = claims
    .map((known) => known.id)
    .sort((a, b) => away(a) - away(b))
    .slice(0, SUGGESTIONS);
  throw new PaperError(`There is no claim ${JSON.stringify(id)}. The nearest ids are ${nearest.join(", ")}.`);
}

function requireOrder(claims: readonly Listed[]): void {
  const earlier = new Set<string>();
  for (const { id, dependsOn = [] } of claims) {
    if (!isId(id))
      throw new PaperError(`The id ${JSON.stringify(id)} may hold only letters, digits, - and _.`);
    if (earlier.has(id)) throw new PaperError(`Two claims have the id ${id}.`);
    const missing = dependsOn.find((used) => !earlier.has(used));
    if (missing !== undefined)
      throw new PaperError(`${id} depends on ${missing}, which is no earlier claim.`);
    earlier.add(id);
  }
}

/** The named claims and all that they depend on, in the paper's order. No names means every claim. */
export function selectClaims<C extends Listed>(claims: readonly C[], ids: readonly string[]): C[] {
  requireOrder(claims);
  const due = new Set<C>(ids.length === 0 ? claims : ids.map((id) => findClaim(claims, id)));
  for (const claim of due) for (const id of claim.dependsOn ?? []) due.add(findClaim(claims, id));
  return claims.filter((claim) => due.has(claim));
}
