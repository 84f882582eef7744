import { cached } from "@gpta/support";
import type { PoolCount } from "./estimate.js";

/** The pools of one group, such as a week or a species. */
export interface PoolGroup {
  /** Its cells in the columns that group the pools, with " / " between them, or "all". */
  readonly group: string;
  readonly counts: readonly PoolCount[];
}

/** The pools of a table or of a run. */
export interface Pools {
  /** In the order in which they first appear. */
  readonly groups: readonly PoolGroup[];
  /** Sentences for the user on how they were read, and what was left out. */
  readonly notes: readonly string[];
}

type Sizes = Map<number, { size: number; tested: number; positive: number }>;

/** Counts pools by group and size. Names that differ only in case and blanks are one group. */
export class Tally {
  readonly #byName: Map<string, Sizes> = new Map();
  readonly #groups: Map<string, { group: string; sizes: Sizes }> = new Map();

  add(group: string, { size, tested, positive }: PoolCount): void {
    const sizes = cached(this.#byName, group, () => {
      const key = group.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
      return cached(this.#groups, key, () => ({ group, sizes: new Map() })).sizes;
    });
    const count = cached(sizes, size, () => ({ size, tested: 0, positive: 0 }));
    count.tested += tested;
    count.positive += positive;
  }

  groups(): PoolGroup[] {
    return Array.from(this.#groups.values(), ({ group, sizes }) => ({ group, counts: [...sizes.values()] }));
  }
}

export function groupName(cells: readonly string[]): string {
  return cells.length === 0
    ? "all"
    : cells.map((cell) => cell.replace(/^(\d+)\.0$/, "$1") || "(empty)").join(" / ");
}

/** Joins the groups of the same name, as those of several files. */
export function joinGroups(groups: readonly PoolGroup[]): PoolGroup[] {
  const tally = new Tally();
  for (const { group, counts } of groups) for (const count of counts) tally.add(group, count);
  return tally.groups();
}
