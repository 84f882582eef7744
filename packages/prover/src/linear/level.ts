import type { Rational } from "@gpta/kernel";
import { order, ZERO } from "../arithmetic/numbers.js";

/** real + tiny · δ, for every δ > 0 that is small enough. The strict bound x > 3 becomes x ≥ 3 + δ. */
export interface Level {
  readonly real: Rational;
  readonly tiny: Rational;
}

export const ORIGIN: Level = { real: ZERO, tiny: ZERO };

/** The sign of `left − right`. */
export function orderOfLevels(left: Level, right: Level): number {
  return order(left.real, right.real) || order(left.tiny, right.tiny);
}

/** start + factor · step. */
export function moved(start: Level, factor: Rational, step: Level): Level {
  return {
    real: step.real.sign === 0 ? start.real : start.real.add(factor.mul(step.real)),
    tiny: step.tiny.sign === 0 ? start.tiny : start.tiny.add(factor.mul(step.tiny)),
  };
}
