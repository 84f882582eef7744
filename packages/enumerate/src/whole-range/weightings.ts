// Whether a procedure is cheapest for all real p of the closed range, by finitely many exact searches.
//
// The sorted vectors p form a simplex. Its corner j has the first j units at the lower end of the range, and the others
// at the upper end. In the simplex's barycentric coordinates, an outcome's probability is a polynomial of degree n.
// The coefficients of one monomial give each outcome a positive weight, and the cost of any procedure is the sum, over
// the monomials, of the monomial times the cost under its weights. No monomial is negative in the simplex. So a
// procedure that is cheapest under each of these C(2n, n) weightings is cheapest everywhere.
import { sum } from "@gpta/core";
import { refuseAbove } from "../search-tools.js";
import { type DecisionTree, follow } from "../tree.js";
import { type Algebraic, algebraics, compare } from "./numbers.js";
import { leastCost, Positions } from "./search.js";

/** Six units take seconds, and seven many minutes. */
const MAX_UNITS: number = 6;

/** 2q and 2p at p = 1 − 1/√2, and at p = (3 − √5)/2. The common factor makes them whole. */
const LOWER_END: readonly Algebraic[] = [
  [0n, 1n, 0n, 0n],
  [2n, -1n, 0n, 0n],
];
const UPPER_END: readonly Algebraic[] = [
  [-1n, 0n, 1n, 0n],
  [3n, 0n, -1n, 0n],
];

export interface Weighting {
  /** The monomial: the power of each corner's coordinate. */
  readonly powers: readonly number[];
  /** Its coefficient in the probability of each outcome, times 2ⁿ. */
  readonly weights: readonly Algebraic[];
}

/** Multiplies the probabilities out, one unit at a time. */
export function weightingsOf(n: number): Weighting[] {
  const { add, mul, of } = algebraics;
  let weightings: Weighting[] = [{ powers: new Array<number>(n + 1).fill(0), weights: [of(1)] }];
  for (let unit = 0; unit < n; unit++) {
    const next = new Map<string, Weighting>();
    for (const before of weightings) {
      const [atLower, atUpper] = [LOWER_END, UPPER_END].map((end) =>
        end.flatMap((chance) => before.weights.map((weight) => mul(weight, chance))),
      );
      for (const [corner, power] of before.powers.entries()) {
        const powers = before.powers.with(corner, power + 1);
        const terms = unit < corner ? atLower! : atUpper!;
        const soFar = next.get(`${powers}`)?.weights;
        next.set(`${powers}`, { powers, weights: soFar ? terms.map((x, i) => add(x, soFar[i]!)) : terms });
      }
    }
    weightings = [...next.values()];
  }
  return weightings;
}

/** What became of a procedure under one weighting. */
export interface WeighedProcedure {
  /** Whether no procedure at all costs less, decided exactly. */
  readonly isCheapest: boolean;
  /** Where the weighting counts most: for each unit, how far up the range its p then is, from 0 to 1. */
  readonly centre: readonly number[];
}

/**
 * Compares a procedure for up to six sorted units with all others, under each of finitely many weightings of the
 * outcomes, lazily. If it is cheapest under all of them, it is cheapest for all real p in the closed range.
 */
export function* weighAcrossRange(tree: DecisionTree, n: number): Iterable<WeighedProcedure> {
  refuseAbove(MAX_UNITS, n, "The search across the range", "two-ended");
  const positions = new Positions(n);
  const tests = positions.start.outcomes.map((outcome) => algebraics.of(follow(tree, outcome).tests));
  for (const { powers, weights } of weightingsOf(n)) {
    const cost = sum(
      algebraics,
      weights.map((weight, outcome) => algebraics.mul(weight, tests[outcome]!)),
    );
    const atUpperEnd = (unit: number): number => powers.slice(0, unit + 1).reduce((a, b) => a + b);
    yield {
      isCheapest: compare(cost, leastCost(positions, weights)) === 0,
      centre: Array.from({ length: n }, (_, unit) => atUpperEnd(unit) / n),
    };
  }
}
