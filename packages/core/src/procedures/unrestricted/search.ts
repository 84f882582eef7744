// Sets up the search in floats for a list of risks.
import { BranchAndBound } from "./branch-and-bound.js";
import { Outcomes } from "./outcomes.js";
import { Symmetry } from "./symmetry.js";

/** Past this ratio between two risks, the bound from equal risks is no better than the others. */
const NEARLY_EQUAL: number = 2;
/** Above this, no outcome's chance underflows, so one can be divided by another. */
const LEAST_CHANCE: number = 1e-18;

function areClose(chances: readonly number[]): boolean {
  const least = Math.min(...chances);
  return least > LEAST_CHANCE && Math.max(...chances) <= NEARLY_EQUAL * least;
}

function evenedOut(chances: readonly number[]): number[] {
  const mean = chances.reduce((total, chance) => total + chance) / chances.length;
  return chances.map(() => mean);
}

/** `spend` is told of the work as it is done, in looks at one outcome, and may throw to end the search. */
export function searchFor(
  p: readonly number[],
  q: readonly number[],
  maxPool: number,
  symmetry: Symmetry,
  spend: (work: number) => void,
): BranchAndBound {
  const evened =
    !symmetry.allEqual && areClose(p) && areClose(q)
      ? searchFor(evenedOut(p), evenedOut(q), maxPool, new Symmetry(p.length, () => true), spend)
      : undefined;
  return new BranchAndBound(new Outcomes(p, q, maxPool), symmetry, spend, evened);
}
