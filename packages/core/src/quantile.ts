import { InputError } from "./errors.js";

/** Rounding must not hide that a level is met exactly, as 0.49 is by 0.7 × 0.7. */
const SLACK: number = 1e-12;

/**
 * The fewest tests that are enough with probability `level`, such as 0.95, given
 * `Plan.distribution()`. Level 1 gives the worst case.
 */
export function quantile(distribution: ArrayLike<number>, level: number): number {
  if (!(level > 0 && level <= 1)) {
    throw new InputError(`A quantile's level must be above 0 and at most 1, such as 0.95, not ${level}.`);
  }
  let reached = 0;
  for (let tests = 0; level < 1 && tests < distribution.length; tests++) {
    reached += distribution[tests]!;
    if (reached >= level * (1 - SLACK)) return tests;
  }
  return distribution.length - 1;
}
