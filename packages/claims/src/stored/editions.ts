// What each release states. `npm run certificates` adds to these files, and nothing is ever taken from them.
import type { Edition, Editions } from "@gpta/verify/replay";
import firstRelease from "./first-release.json" with { type: "json" };
import lists from "./lists.json" with { type: "json" };
import released from "./released.json" with { type: "json" };

/** The first release recorded only some fields of its editions. These are the others. */
const FIRST_RELEASE: Readonly<Record<string, Partial<Edition>>> = firstRelease;

export const EDITIONS: Editions = {
  claims: Object.fromEntries(
    Object.entries(released).map(([id, [first, ...later]]) => [
      id,
      [{ ...FIRST_RELEASE[id], ...first }, ...later] as Edition[],
    ]),
  ),
  lists: Object.values(lists),
};
