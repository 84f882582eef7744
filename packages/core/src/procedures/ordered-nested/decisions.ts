import { type Branch, type Chain, type Spread, spreadOf } from "../../chain.js";
import { checkCandidatePools, checkPoolSize, limits } from "../../limits.js";
import type { Rounds } from "../../procedure.js";
import type { Solution } from "./kurtz-sidi.js";
import { findDepths, reaches, SearchTable, type Splits } from "./search-table.js";
import { SuffixRounds } from "./suffix-rounds.js";
import { SuffixSpreads } from "./suffix-spreads.js";

/** An ordered nested procedure. */
export interface Decisions {
  /** By start: the size of the first group when the units from there on are left. */
  readonly groups: ArrayLike<number>;
  /** Gives the splits for one first group at a time. It is quickest when asked for rising starts. */
  searches(): (start: number) => Splits;
  spread(): Spread;
  /** Undefined if every test takes a round of its own. */
  rounds(): Rounds | undefined;
}

/** State i: the units from i on are left. A stage ends with a good group or with its first defective. */
export function chainOf(
  p: Float64Array,
  groups: ArrayLike<number>,
  search: (start: number) => Splits,
): Chain {
  const depths = new Uint16Array(Math.min(p.length, limits.pool));
  const ends = depths.slice();
  const stage = (start: number, branch: Branch): void => {
    const size = groups[start]!;
    findDepths(search(start), start, size, depths, ends);
    let good = 1;
    for (let i = 0; i < size; i++) {
      branch(good * p[start + i]!, 1 + depths[i]!, start + i + 1);
      good *= 1 - p[start + i]!;
    }
    branch(good, 1, start + size);
  };
  return { states: p.length, stage };
}

export function decisionsOf(p: Float64Array, { groups, splits }: Solution<unknown>): Decisions {
  const table: Splits = { split: (start, size) => splits[start]![size]! };
  const rounds = (): Rounds | undefined => {
    const suffixes = new SuffixRounds(p);
    const [depths, ends] = [new Uint16Array(p.length), new Uint16Array(p.length)];
    for (let start = p.length - 1; start >= 0; start--) {
      findDepths(table, start, groups[start]!, depths, ends);
      suffixes.add(start, groups[start]!, depths);
    }
    return suffixes.whole();
  };
  return {
    groups,
    searches: () => () => table,
    spread: () => spreadOf([chainOf(p, groups, () => table)]),
    rounds,
  };
}

/** The best procedure in O(n·K) time and O(n + K²) memory, where K is the largest reach. */
export function decideInFloats(p: Float64Array, maxPool: number): Decisions {
  const reach = reaches(p, maxPool);
  let [widest, candidates] = [1, 0];
  for (let start = 0; start < p.length; start++) {
    widest = Math.max(widest, reach[start]!);
    candidates += reach[start]!;
  }
  checkPoolSize(widest);
  checkCandidatePools(candidates);
  const table = new SearchTable(p, widest);
  const groups = new Uint16Array(p.length);
  const deltas = new Float64Array(p.length);
  const depths = new Uint16Array(widest);
  const ends = depths.slice();
  // The table forgets old rows, so the spread and the rounds are summed up in the pass that decides.
  const spreads = new SuffixSpreads(p);
  const rounds = new SuffixRounds(p);
  for (let start = p.length - 1; start >= 0; start--) {
    const repeated = table.addRow(start, reach[start]!);
    const size = bestGroup(table, start, reach[start]!, deltas);
    groups[start] = size;
    if (size > repeated || size !== groups[start + 1]) findDepths(table, start, size, depths, ends);
    spreads.add(start, size, depths);
    rounds.add(start, size, depths);
  }
  return { groups, ...remembered(p, groups, spreads.whole(), rounds.whole()) };
}

/** Apart from {@link decideInFloats}, so that a plan does not keep its tables alive. */
function remembered(
  p: Float64Array,
  groups: Uint16Array,
  spread: Spread,
  rounds: Rounds | undefined,
): Omit<Decisions, "groups"> {
  return { searches: () => searchesAgain(p, groups), spread: () => spread, rounds: () => rounds };
}

/**
 * Works with Δ, what a unit adds to the cost of those after it, which stays small on any list.
 * A group of k has Δ_1 = 1 + its search − Σ_{j<k} q_1⋯q_j Δ_{j+1}.
 */
function bestGroup(table: SearchTable, start: number, reach: number, deltas: Float64Array): number {
  const { good, costs, newestRow } = table;
  let group = 1;
  let least = 0;
  let saved = 0;
  for (let size = 2; size <= reach; size++) {
    saved += good[size - 1]! * deltas[start + size - 1]!;
    const extra = costs[newestRow + size]! - saved;
    if (extra < least) {
      least = extra;
      group = size;
    }
  }
  deltas[start] = 1 + least;
  return group;
}

/** The most units past a group's end that are worked out with it, for the groups that follow. */
const LOOK_AHEAD: number = 512;

function searchesAgain(p: Float64Array, groups: Uint16Array): (start: number) => Splits {
  let table = new SearchTable(p, 1);
  let [from, to] = [0, 0];
  return (start) => {
    const size = groups[start]!;
    if (start < from || start + size > to) {
      [from, to] = [start, Math.min(p.length, start + size + Math.min(size >> 1, LOOK_AHEAD))];
      if (table.width < to - from) table = new SearchTable(p, to - from);
      for (let row = to - 1; row >= from; row--) table.addRow(row, to - row);
    }
    return table;
  };
}
