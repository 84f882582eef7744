// A quick look for a point where the facts all hold, so that a plainly false goal does not use up the time.
import { evaluate, type Fact, type Polynomial, Rational, withinLimits } from "@gpta/kernel";
import { variablesIn } from "../arithmetic/algebra.js";
import { ONE, toFloat, ZERO } from "../arithmetic/numbers.js";
import type { Clock } from "../clock.js";
import { type Interval, statedBounds } from "./bounds.js";

/** A variable that is left out is 0. */
export type Point = ReadonlyMap<string, Rational>;

/** Unwinds the search for a proof of something that has a counterexample. */
export class Satisfiable extends Error {
  constructor(readonly point: Point) {
    super();
  }
}

const SAMPLES: number = 500;
const ROUNDING: number = 1e-10;
/** Some goals fail only far out, or close to a bound. */
const SCALES: readonly Rational[] = [10n, 100n, 10_000n].flatMap((n) => [
  new Rational(n),
  new Rational(1n, n),
]);

export function valueAt(polynomial: Polynomial, point: Point): Rational {
  return evaluate(polynomial, (variable) => point.get(variable) ?? ZERO);
}

export function holdsAt(fact: Fact, point: Point): boolean {
  if (fact.kind === "or") return fact.cases.some((parts) => parts.every((part) => holdsAt(part, point)));
  const { sign } = valueAt(fact.polynomial, point);
  return sign === 0 ? fact.kind !== ">" : sign > 0 && fact.kind !== "=";
}

/** False only if the fact fails by more than rounding can explain. Exact values of high powers are slow. */
function mayHoldAt(fact: Fact, point: ReadonlyMap<string, number>): boolean {
  if (fact.kind === "or") return fact.cases.some((parts) => parts.every((part) => mayHoldAt(part, point)));
  let [total, size] = [0, 0];
  for (const { coefficient, variables } of fact.polynomial.terms) {
    const term = variables.reduce(
      (product, variable) => product * point.get(variable)!,
      toFloat(coefficient),
    );
    total += term;
    size += Math.abs(term);
  }
  const error = ROUNDING * size;
  return !(total < -error || (fact.kind === "=" && total > error));
}

export function polynomialsOf(fact: Fact): Polynomial[] {
  return fact.kind === "or" ? fact.cases.flat().flatMap(polynomialsOf) : [fact.polynomial];
}

/** A point that has been checked exactly, from a fixed sequence that starts with the simplest. */
export async function findPoint(facts: readonly Fact[], clock: Clock): Promise<Point | undefined> {
  const atoms = facts.filter((fact) => fact.kind !== "or");
  const intervals = new Map<string, Interval>();
  for (const variable of variablesIn(facts.flatMap(polynomialsOf))) {
    await clock.tick();
    intervals.set(variable, statedBounds(variable, atoms));
  }
  let state = 1;
  function below(count: number): number {
    state = (state * 48_271) % 2_147_483_647;
    return state % count;
  }

  /** One choice of a place, which each interval turns into a value of its own. */
  function place(steps: number): (interval: Interval) => Rational {
    const share = new Rational(BigInt(below(steps + 1)), BigInt(steps));
    const scale = (steps > 4 && SCALES[below(3 * SCALES.length)]) || ONE;
    const distance = new Rational(BigInt(below(steps + 2)), BigInt(1 + below(steps))).mul(scale);
    const signed = below(2) ? distance : distance.neg();
    return ({ lower, upper }) => {
      if (lower && upper) return lower.add(upper.sub(lower).mul(share));
      return lower?.add(distance) ?? upper?.sub(distance) ?? signed;
    };
  }

  for (let sample = 0; sample < SAMPLES; sample++) {
    await clock.tick();
    const steps = 1 + (sample >> 5);
    // Inequalities tend to be tightest where variables are equal.
    const shared = place(steps);
    const choose = (): typeof shared => (sample % 2 === 0 && below(3) > 0 ? shared : place(steps));
    const found = withinLimits(() => {
      const point = new Map(Array.from(intervals, ([variable, interval]) => [variable, choose()(interval)]));
      const floats = new Map(Array.from(point, ([variable, value]) => [variable, toFloat(value)]));
      if (!facts.every((fact) => mayHoldAt(fact, floats))) return undefined;
      return facts.every((fact) => holdsAt(fact, point)) ? point : undefined;
    });
    if (found) return found;
  }
  return undefined;
}
