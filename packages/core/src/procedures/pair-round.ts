// The round that the GPTA and the two-ended procedure share.
import type { Branch } from "../chain.js";
import type { Ledger, Steps } from "../run.js";

/** Tests a pair, then its `first` unit if it is positive. Returns whether the other is still unclassified. */
export function* pairRound(ledger: Ledger, pair: readonly [number, number], first: number): Steps<boolean> {
  const other = first === pair[0] ? pair[1] : pair[0];
  const positive = yield pair;
  const firstIsDefective = positive && (yield [first]);
  ledger.classify(first, firstIsDefective);
  if (!firstIsDefective) ledger.classify(other, positive);
  return firstIsDefective;
}

/** The three ends of that round, where the unit with `p1` is retested. */
export function pairBranches(
  p1: number,
  p2: number,
  afterOne: number,
  afterBoth: number,
  branch: Branch,
): void {
  branch((1 - p1) * (1 - p2), 1, afterBoth);
  branch((1 - p1) * p2, 2, afterBoth);
  branch(p1, 2, afterOne);
}

/** When all units are defective, each but the last takes a round of two tests. */
export function worstCaseOfPairs(n: number): number {
  return 2 * n - 1;
}
