// A quick look for a point where the facts all hold, so that a plainly false goal does not use up the time.
import { evaluate, Rational } from "@gpta/kernel";
import { variablesIn } from "./algebra.js";
import { statedBounds } from "./bounds.js";
import type { Clock } from "./clock.js";
import type { Atom } from "./derivation.js";
import { ONE } from "./numbers.js";
import { withinLimits } from "./within-limits.js";

const SAMPLES: number = 300;

/** True only if a point has been found and checked exactly. */
export async function hasSolution(atoms: readonly Atom[], clock: Clock): Promise<boolean> {
  const variables = variablesIn(atoms.map((atom) => atom.polynomial));
  const intervals = variables.map((variable) => statedBounds(variable, atoms));
  let state = 1;
  const below = (count: number): bigint => {
    state = (state * 48271) % 2147483647;
    return BigInt(state % count);
  };
  for (let sample = 0; sample < SAMPLES; sample++) {
    await clock.tick();
    const steps = 1 + (sample >> 4);
    const values = intervals.map(({ lower, upper }) => {
      if (lower && upper)
        return lower.add(upper.sub(lower).mul(new Rational(below(steps + 1), BigInt(steps))));
      const distance = new Rational(below(steps + 2), 1n + below(steps));
      return lower?.add(distance) ?? upper?.sub(distance) ?? distance.mul(below(2) ? ONE : ONE.neg());
    });
    const holds = ({ kind, polynomial }: Atom): boolean => {
      const { sign } = evaluate(polynomial, (variable) => values[variables.indexOf(variable)]!);
      return sign === 0 ? kind !== ">" : sign > 0 && kind !== "=";
    };
    if (withinLimits(() => atoms.every(holds))) return true;
  }
  return false;
}
