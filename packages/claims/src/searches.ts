// Searches of a positive group. Their costs count only the outcomes that hold a defective, so nothing is divided.
import { complement, type Fraction, fractions, product, type Ring } from "@gpta/core";
import { type DecisionTree, expectation, follow, searches } from "@gpta/enumerate";
import { DONE, firstUnits, leafDepths } from "./trees.js";

/** For each unit, the chance that it is the first defective: Lemma 2's weights, before they are normalised. */
export function firstDefectiveChances<T>(ring: Ring<T>, q: readonly T[]): T[] {
  return q.map((x, unit) => ring.mul(complement(ring, x), product(ring, q.slice(0, unit))));
}

/** The expected tests of a search, whose leaves are its group, from running it on every outcome. */
export function searchCost<T>(ring: Ring<T>, q: readonly T[], search: DecisionTree): T {
  const group = [...leafDepths(search).keys()];
  const isPositive = (outcome: number): boolean => group.some((unit) => outcome & (1 << unit));
  return expectation(ring, q, (outcome) => (isPositive(outcome) ? follow(search, outcome).tests : 0));
}

/** The least cost of a prefix search, and every search that has it, with `after` following each find. */
export function bestSearches(
  q: readonly Fraction[],
  after: (unit: number) => DecisionTree,
): { cost: Fraction; trees: DecisionTree[] } {
  const group = firstUnits(q.length);
  const costs = [...searches(group, () => DONE)].map((search) => searchCost(fractions, q, search));
  const cost = costs.reduce((a, b) => (b.lt(a) ? b : a));
  return { cost, trees: [...searches(group, after)].filter((_, i) => costs[i]!.equals(cost)) };
}
