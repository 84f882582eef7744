import { withCommas } from "@gpta/support";
import { errs, ratesIn, roundedRates } from "../../assay.js";
import { PlanError } from "../../errors.js";
import { type Lazy, lazy, toFraction } from "../../lazy.js";
import { checkPoolSize, needsCap } from "../../limits.js";
import { treeDistribution, treeSpread } from "../../pool-tree/tests.js";
import { walkTree } from "../../pool-tree/walk.js";
import { depthOf, type Window } from "../../pool-tree/window.js";
import type { Procedure, Settings, Strategy } from "../../procedure.js";
import { nearestFloat } from "../../rounding.js";
import type { Units } from "../../units.js";
import { firstPoolSizes, sizesUpTo } from "../cheapest-cut.js";
import { individual } from "../individual.js";
import { bestTree, type Candidates, treeCost } from "./definition.js";
import { RoundSearch } from "./round-search.js";

const DEFAULT_ROUNDS: number = 3;
/** With errors and more than two rounds no pool is too large to be the best, so every size must be weighed. */
const LARGEST_POOL_WITH_ERRORS: number = 1000;

/** On a longer list it takes as long as all the others together, so a comparison has it only for a lab's options. */
const LARGEST_IN_A_HURRY: number = 250_000;

function everyCandidate<T>(n: number, settings: Settings): Candidates<T> {
  return (depth, _, from, to) => (depth === 0 ? firstPoolSizes(n, settings) : sizesUpTo(to - from - 1, to));
}

function shortlist(first: RoundSearch, n: number, settings: Settings): Candidates<Lazy> {
  const searches = [first];
  for (let search = first.next; search; search = search.next) searches.push(search);
  return (depth, price, from, to) =>
    depth === 0 && settings.fixed
      ? firstPoolSizes(n, settings)
      : searches[depth]!.shortlist(nearestFloat(toFraction(price)), from, to);
}

function poolsInFloats(search: RoundSearch, n: number, { fixed }: Settings): Window[] {
  if (!fixed) return search.pools(1, 0, n);
  const pools: Window[] = [];
  for (let start = 0; start < n; start += fixed.sizeAt(start))
    pools.push(search.pool(1, start, start + fixed.sizeAt(start)));
  return pools;
}

function solve({ p, exactQ }: Units, settings: Settings, rounds: number): Strategy {
  const n = p.length;
  const { assay, plannedAssay } = settings;
  const [rates, testsErr] = [roundedRates(plannedAssay), errs(plannedAssay)];
  const maxPool = Math.min(n, settings.fixed?.largest ?? settings.maxPool);
  if (testsErr && rounds > 2 && maxPool > LARGEST_POOL_WITH_ERRORS) {
    throw needsCap(
      `With tests that err and more than two rounds, a pool may hold at most ${withCommas(LARGEST_POOL_WITH_ERRORS)} units, and these could hold ${withCommas(maxPool)}.`,
    );
  }
  if (settings.hurried && n > LARGEST_IN_A_HURRY && (settings.rounds ?? settings.fixed ?? assay) === null) {
    throw new PlanError(
      `Above ${withCommas(LARGEST_IN_A_HURRY)} units it is compared only if the rounds are limited.`,
      {
        kind: "long-search",
        alternatives: ["hierarchical"],
      },
    );
  }
  const search = new RoundSearch({ p, rates, testsErr, rounds, maxPool });
  const exact =
    exactQ && bestTree(lazy, exactQ, ratesIn(lazy, plannedAssay), rounds, shortlist(search, n, settings));
  const pools = exact?.pools ?? poolsInFloats(search, n, settings);
  for (const { start, end } of pools) checkPoolSize(end - start);
  return {
    ...strategyOf(pools, p, settings),
    exactCost: exactQ ? treeCost(lazy, exactQ, ratesIn(lazy, assay), pools) : undefined,
  };
}

/** Apart from {@link solve}, so that a plan does not keep the search's tables alive. */
function strategyOf(pools: readonly Window[], p: Float64Array, { assay }: Settings): Strategy {
  return {
    tree: () => pools,
    rounds: () => ({ worstCase: depthOf(pools) }),
    spread: () => treeSpread(pools, p, roundedRates(assay)),
    distribution: () => treeDistribution(pools, p, roundedRates(assay)),
    walk: (ledger) => walkTree(pools, errs(assay), ledger),
  };
}

export const hierarchical: Procedure<"hierarchical"> = {
  name: "hierarchical",
  description: "The best plan in a few rounds; each positive pool is cut again",
  largestSize: 1_000_000,
  takesPoolSize: true,
  takesErrors: true,
  cost: (field, q, settings) => {
    const rounds = settings.rounds ?? DEFAULT_ROUNDS;
    if (rounds === 1) return individual.cost(field, q, settings);
    const { assay, plannedAssay } = settings;
    const { pools } = bestTree(
      field,
      q,
      ratesIn(field, plannedAssay),
      rounds,
      everyCandidate(q.length, settings),
    );
    return treeCost(field, q, ratesIn(field, assay), pools);
  },
  solve: (units, settings) => {
    const rounds = settings.rounds ?? DEFAULT_ROUNDS;
    return rounds === 1 ? individual.solve(units, settings) : solve(units, settings, rounds);
  },
};
