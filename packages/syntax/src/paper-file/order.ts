import { quote, type Source } from "../source.js";

/** A claim's id, and those that it uses, each with its place in the source. */
export interface Dependent {
  readonly id: string;
  readonly offset: number;
  readonly uses: readonly { readonly id: string; readonly offset: number }[];
}

function requireDistinctIds(source: Source, claims: readonly Dependent[]): void {
  // Ids name files, and some systems do not tell capitals from small letters.
  const seen = new Map<string, Dependent>();
  for (const claim of claims) {
    const earlier = seen.get(claim.id.toLowerCase());
    if (earlier) {
      const cause = `the id ${quote(earlier.id)} is already used on line ${source.lineOf(earlier.offset)}. Give each claim its own.`;
      source.fail(claim.offset, cause);
    }
    seen.set(claim.id.toLowerCase(), claim);
  }
}

/** The claims in the file's order, but that each comes after those that it uses. */
export function inOrderOfUse<C extends Dependent>(source: Source, claims: readonly C[]): C[] {
  requireDistinctIds(source, claims);
  const byId = new Map(claims.map((claim) => [claim.id, claim]));
  const ordered = new Set<C>();
  const place = (claim: C, path: readonly string[]): void => {
    if (ordered.has(claim)) return;
    for (const { id, offset } of claim.uses) {
      const used =
        byId.get(id) ??
        source.fail(offset, `there is no claim ${quote(id)}. "uses" takes the ids of this file's claims.`);
      if (path.includes(id)) {
        const cycle = [...path.slice(path.indexOf(id)), id].join(" uses ");
        source.fail(offset, `this is a cycle: ${cycle}. No claim can rest on itself.`);
      }
      place(used, [...path, id]);
    }
    ordered.add(claim);
  };
  for (const claim of claims) place(claim, [claim.id]);
  return [...ordered];
}
