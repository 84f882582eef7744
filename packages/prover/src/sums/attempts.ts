// One look for a sum of one shape, within a budget.
import { LimitError, withWorkLimit } from "@gpta/kernel";
import type { Sum } from "../cases/derivation.js";
import type { Clock } from "../clock.js";
import { sumOfSquares } from "../squares/squares.js";
import { contradiction, inWholeNumbers, type System } from "../systems/system.js";
import { ansatz } from "./ansatz.js";
import { combine, pairs, singles } from "./combine.js";
import type { Shape } from "./shape.js";

/** What one attempt may cost at each level of effort: its unknowns, and the arithmetic in a semidefinite step. */
export const EFFORTS: readonly { readonly unknowns: number; readonly step: number }[] = [
  { unknowns: 1000, step: 4e6 },
  { unknowns: 4000, step: 4e7 },
  { unknowns: 15_000, step: 2e8 },
  { unknowns: 60_000, step: 2e9 },
];

export interface Attempt {
  readonly system: System;
  readonly shape: Shape;
  /** Squares of monomials, also of their sums and differences, or of anything. */
  readonly squares: "singles" | "pairs" | "any";
}

/** `"too large"` if it needs more effort. */
export async function attempt(
  { system, shape, squares }: Attempt,
  effort: number,
  clock: Clock,
): Promise<Sum | "too large" | undefined> {
  const { unknowns, step } = EFFORTS[effort]!;
  try {
    const parts = await ansatz(system.constraints, shape, unknowns, clock);
    if (parts === undefined) return "too large";
    const { blocks, multiples } = parts;
    const sum =
      squares === "any"
        ? await sumOfSquares(parts, step, clock)
        : await combine(
            [...singles(blocks), ...(squares === "pairs" ? pairs(blocks) : [])],
            multiples,
            clock,
          );
    return typeof sum === "object" ? withWorkLimit(() => inWholeNumbers(system.lift(sum))) : sum;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** A sum of the linear constraints alone. */
export async function linearSum(system: System, clock: Clock): Promise<Sum | undefined> {
  const plain = system.constraints.map(contradiction).find((sum) => sum !== undefined);
  if (plain) return inWholeNumbers(system.lift(plain));
  const sum = await attempt(
    { system, shape: { degree: 1, caps: [] }, squares: "singles" },
    EFFORTS.length - 1,
    clock,
  );
  return sum === "too large" ? undefined : sum;
}
