// The methods for a list of comparisons in which no rounding can hide a proof: intervals, boxes and roots.
import { LimitError, Rational } from "@gpta/kernel";
import { degree, highestPowers, variablesIn } from "../arithmetic/algebra.js";
import { order } from "../arithmetic/numbers.js";
import type { Side } from "../boxes/bernstein.js";
import { refuteOnBox } from "../boxes/subdivide.js";
import type { Clock } from "../clock.js";
import { refuteBounds, withLemmas } from "../intervals/bound.js";
import { Propagation } from "../intervals/propagation.js";
import { decideOnLine } from "../roots/line.js";
import { definesRoot, reduce } from "../systems/reduce.js";
import {
  type Constraint,
  contradiction,
  inWholeNumbers,
  type System,
  withoutTrivial,
} from "../systems/system.js";
import { components } from "../systems/views.js";
import { type Derivation, mapSums } from "./derivation.js";
import type { Point } from "./sample.js";

/** The most coefficients that a polynomial may have on a box, and the most groups of variables to try. */
const [LARGEST_BASIS, MOST_GROUPS]: [number, number] = [700, 12];

/** Undefined if the numbers outgrow the kernel's, since another method may do with smaller ones. */
export async function unlessTooLarge<T>(attempt: () => Promise<T>): Promise<T | undefined> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function lifted(derivation: Derivation | undefined, system: System): Derivation | undefined {
  return derivation && mapSums(derivation, (sum) => inWholeNumbers(system.lift(sum)));
}

/** Passes bounds around, which is quick, and succeeds if two of them clash. */
export function refuteByIntervals(system: System, clock: Clock): Promise<Derivation | undefined> {
  return unlessTooLarge(async () =>
    lifted(await withIntervals(system.constraints, async () => undefined, clock), system),
  );
}

/** Passes bounds around, and if they do not clash, cuts up the box that they leave. */
export async function refuteByBoxes(system: System, clock: Clock): Promise<Derivation | undefined> {
  const equations = system.constraints.filter(({ kind }) => kind === "=");
  const simple = equations.filter(definesRoot);
  for (const divisors of simple.length < equations.length ? [simple, equations] : [simple]) {
    const found = await unlessTooLarge(async () => {
      const reduction = reduce(system.constraints, divisors);
      const constraints = withoutTrivial(reduction.constraints);
      const derivation =
        constraints.map(contradiction).find((sum) => sum !== undefined) ??
        (await withIntervals(constraints, (bounds) => refuteSomeGroup(constraints, bounds, clock), clock));
      return lifted(derivation && reduction.justify(derivation), system);
    });
    if (found) return found;
  }
  return undefined;
}

async function withIntervals(
  constraints: readonly Constraint[],
  otherwise: (propagation: Propagation) => Promise<Derivation | undefined>,
  clock: Clock,
): Promise<Derivation | undefined> {
  const propagation = await Propagation.of(constraints, clock);
  const derivation = await (propagation.clash
    ? refuteBounds(propagation.clash, {}, clock)
    : otherwise(propagation));
  return derivation && withLemmas(derivation, propagation.bounds, clock);
}

/** If the constraints have just one variable: a refutation, or a point at which they hold. */
export async function decideOneVariable(
  system: System,
  clock: Clock,
): Promise<Derivation | Point | undefined> {
  const [variable, ...others] = variablesIn(system.constraints.map(({ polynomial }) => polynomial));
  if (variable === undefined || others.length > 0) return undefined;
  return unlessTooLarge(async () => {
    const result = await decideOnLine(variable, system.constraints, clock);
    return result instanceof Rational ? new Map([[variable, result]]) : lifted(result, system);
  });
}

/** The variables of each nonlinear constraint, the same with those of its neighbours, and of its whole component. */
function groupsOf(constraints: readonly Constraint[]): string[] {
  const of = (some: readonly Constraint[]): string => variablesIn(some.map((c) => c.polynomial)).join("");
  const curved = constraints.filter(({ polynomial }) => degree(polynomial) > 1).map((one) => of([one]));
  const all = constraints.map((one) => of([one]));
  const widened = [...new Set(curved)].map((group) =>
    of(constraints.filter((_, i) => [...all[i]!].some((variable) => group.includes(variable)))),
  );
  const groups = new Set([...curved, ...widened, ...components(constraints).map(of)]);
  return [...groups].sort((a, b) => a.length - b.length);
}

/** A few variables are often enough, with the bounds that the others put on them. */
async function refuteSomeGroup(
  constraints: readonly Constraint[],
  propagation: Propagation,
  clock: Clock,
): Promise<Derivation | undefined> {
  function sideOf(variable: string): Side {
    const { lower, upper } = propagation.intervalOf(variable);
    const isPoint = lower && upper && order(lower.value, upper.value) === 0;
    return { lower: lower?.atom, upper: isPoint ? undefined : upper?.atom };
  }
  for (const group of groupsOf(constraints).slice(0, MOST_GROUPS)) {
    const own = constraints.filter(({ polynomial }) =>
      variablesIn([polynomial]).every((v) => group.includes(v)),
    );
    const powers = [...highestPowers(own.map(({ polynomial }) => polynomial)).values()];
    if (powers.reduce((size, power) => size * (power + 1), 1) > LARGEST_BASIS) continue;
    const box = new Map([...group].map((variable) => [variable, sideOf(variable)]));
    const derivation = await unlessTooLarge(() => refuteOnBox(own, box, clock));
    if (derivation) return derivation;
    if (group.length > 1) continue;
    const { lower, upper } = propagation.intervalOf(group);
    const ends = [lower, upper].flatMap((bound) => (bound ? { ...bound.atom, fact: bound.atom } : []));
    const onLine = await unlessTooLarge(() => decideOnLine(group, [...ends, ...own], clock));
    if (onLine && !(onLine instanceof Rational)) return onLine;
  }
  return undefined;
}
