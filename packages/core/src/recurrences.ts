// The paper's recurrences, each written once. The planner runs them on floats and fractions,
// and the claims run them on polynomials. Arguments are q's: probabilities of being good.
import { complement, type Ring, sum } from "./arithmetic.js";

/** The expected tests of one round on a pair: the pair, then one of its units if it is positive. */
function pairRound<T>({ of, sub, mul }: Ring<T>, q1: T, q2: T): T {
  return sub(of(2), mul(q1, q2));
}

/** Equation (2): the GPTA's cost on a list that starts with a pair, whose unit 1 is retested. */
export function pairCost<T>(ring: Ring<T>, q1: T, q2: T, afterOne: T, afterBoth: T): T {
  const { mul } = ring;
  return sum(ring, [pairRound(ring, q1, q2), mul(complement(ring, q1), afterOne), mul(q1, afterBoth)]);
}

/** t_1, …, t_n and t_{n+1} = 0: the GPTA's cost on each suffix of sorted units, by (2). */
export function suffixCosts<T>(ring: Ring<T>, q: readonly T[]): T[] {
  const t = new Array<T>(q.length + 1).fill(ring.of(0));
  for (let i = q.length - 1; i >= 0; i--) {
    t[i] = i === q.length - 1 ? ring.of(1) : pairCost(ring, q[i]!, q[i + 1]!, t[i + 1]!, t[i + 2]!);
  }
  return t;
}

/** Equation (4): Δ_1 = t_1 − t_2, what the first of one or more sorted units adds to the cost. */
export function delta<T>(ring: Ring<T>, q: readonly T[]): T {
  const [t1, t2] = suffixCosts(ring, q);
  return ring.sub(t1!, t2!);
}

/** The first j terms of (6): their sum, and the signed product (−1)^j q_1⋯q_j. */
export interface PartialSum<T> {
  readonly sum: T;
  readonly product: T;
}

/** Adds to (6) the term of the next two units. */
export function closedFormStep<T>(ring: Ring<T>, soFar: PartialSum<T>, q1: T, q2: T): PartialSum<T> {
  const { of, add, sub, mul } = ring;
  return {
    sum: add(soFar.sum, mul(soFar.product, pairRound(ring, q1, q2))),
    product: sub(of(0), mul(soFar.product, q1)),
  };
}

/** Equation (6): Δ_1 in closed form, for one or more units. */
export function closedFormDelta<T>(ring: Ring<T>, q: readonly T[]): T {
  let soFar: PartialSum<T> = { sum: ring.of(0), product: ring.of(1) };
  for (let j = 1; j < q.length; j++) soFar = closedFormStep(ring, soFar, q[j - 1]!, q[j]!);
  return ring.add(soFar.sum, soFar.product);
}

/**
 * The cost of searching a group by testing its first part. A search's cost counts only the
 * outcomes in which its group holds a defective, so nothing is divided.
 * `first` and `second` are the probabilities that each part is all good.
 */
export function splitCost<T>(ring: Ring<T>, first: T, second: T, searchFirst: T, searchSecond: T): T {
  const { mul } = ring;
  return sum(ring, [complement(ring, mul(first, second)), searchFirst, mul(first, searchSecond)]);
}

/**
 * The cost of a procedure that starts with a group that is all good with probability `good`.
 * `search` is what follows a positive result, counted as in {@link splitCost}.
 */
export function startCost<T>(ring: Ring<T>, good: T, search: T, afterGood: T): T {
  return sum(ring, [ring.of(1), search, ring.mul(good, afterGood)]);
}
