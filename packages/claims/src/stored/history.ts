// What each release states. `npm run certificates` adds to these files, and nothing is ever taken from them.
import type { ClaimHistory, ClaimRecord } from "@gpta/verify/replay";
import firstRelease from "./first-release.json" with { type: "json" };
import lists from "./lists.json" with { type: "json" };
import released from "./released.json" with { type: "json" };

/** The oldest record of a claim has only some of the fields. These are the others. */
const FIRST_RELEASE: Readonly<Record<string, Partial<ClaimRecord>>> = firstRelease;

export const HISTORY: ClaimHistory = {
  claims: Object.fromEntries(
    Object.entries(released).map(([id, [first, ...later]]) => [
      id,
      [{ ...FIRST_RELEASE[id], ...first }, ...later] as ClaimRecord[],
    ]),
  ),
  lists: Object.values(lists),
};
