// The ways to look for one sum, cheapest first.
import { LimitError } from "@gpta/kernel";
import { ansatz } from "./ansatz.js";
import type { Clock } from "./clock.js";
import { combine, pairs, singles } from "./combine.js";
import type { Sum } from "./derivation.js";
import { linearPart, ownDegrees, type Shape } from "./shape.js";
import { sumOfSquares } from "./squares.js";
import { inWholeNumbers, type System, topDegree } from "./system.js";

/** What one attempt may cost at each level of effort: its unknowns, and the arithmetic in a semidefinite step. */
export const EFFORTS: readonly { readonly unknowns: number; readonly step: number }[] = [
  { unknowns: 1000, step: 4e6 },
  { unknowns: 4000, step: 4e7 },
  { unknowns: 15_000, step: 2e8 },
  { unknowns: 60_000, step: 2e9 },
];

/** How far the degree of a sum may be above that of the facts. */
const EXTRA_DEGREE: number = 6;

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
    return typeof sum === "object" ? inWholeNumbers(system.lift(sum)) : sum;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

export function linearAttempt(system: System): Attempt {
  return { system, shape: { degree: 1, caps: [] }, squares: "singles" };
}

/** Sums in which no variable has a higher degree than in the facts. They are few, and give short proofs. */
export function narrowAttempts(system: System): Attempt[] {
  const caps = [...ownDegrees(system.constraints), linearPart(system.constraints)];
  const top = topDegree(system.constraints);
  const degrees = [...new Set([2, top, top + 1])].filter((degree) => degree > 1);
  return degrees.map((degree) => ({ system, shape: { degree, caps }, squares: "pairs" }));
}

/** Series of attempts of rising degree. Once one is too large, so is the rest of its series. */
export function attemptSeries(system: System): Attempt[][] {
  const top = topDegree(system.constraints);
  if (top < 2) return [];
  const linear = linearPart(system.constraints);
  const degrees = Array.from({ length: top + EXTRA_DEGREE - 1 }, (_, i) => i + 2);
  const capSets = linear.variables.length > 1 ? [[linear], []] : [[]];
  const series = capSets.flatMap((caps) =>
    (["pairs", "any"] as const).map((squares) =>
      degrees.map((degree): Attempt => ({ system, shape: { degree, caps }, squares })),
    ),
  );
  const caps = ownDegrees(system.constraints);
  return [...series, [top, top + 1].map((degree) => ({ system, shape: { degree, caps }, squares: "any" }))];
}
