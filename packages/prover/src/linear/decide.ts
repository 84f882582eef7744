// Linear arithmetic on a whole system at once. It is exact, so the sizes of the numbers do not matter.
import { withinLimits } from "@gpta/kernel";
import { UNIT } from "../arithmetic/algebra.js";
import type { Sum } from "../cases/derivation.js";
import { holdsAt, type Point } from "../cases/sample.js";
import type { Clock } from "../clock.js";
import { inWholeNumbers, type System } from "../systems/system.js";
import { relax, sumOf } from "./relaxation.js";

/** A sum of the constraints with constant weights. For linear constraints there is one unless they can all hold. */
export async function linearContradiction(system: System, clock: Clock): Promise<Sum | undefined> {
  const result = await relax(system.constraints, clock);
  if (!("clash" in result)) return undefined;
  return inWholeNumbers(system.lift(sumOf(result.clash, ({ fact }) => ({ square: UNIT, facts: [fact] }))));
}

/** A point at which the constraints hold. For linear constraints it is found if there is one. */
export async function linearSolution({ constraints }: System, clock: Clock): Promise<Point | undefined> {
  const result = await relax(constraints, clock);
  if ("clash" in result) return undefined;
  return withinLimits(() => constraints.every((constraint) => holdsAt(constraint, result.solution)))
    ? result.solution
    : undefined;
}
