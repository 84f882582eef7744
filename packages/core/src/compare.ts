import type Fraction from "fraction.js";
import { fractions } from "./arithmetic.js";
import { entropyBound } from "./entropy.js";
import { PlanError, type Refusal } from "./errors.js";
import type { Plan, PlanOptions, Probabilities, ProcedureName, Written } from "./model.js";
import { planUnits } from "./plan.js";
import { asProbabilities } from "./probabilities.js";
import { PROCEDURES } from "./procedures/list.js";
import { inRange, nothingBeatsPairs } from "./range.js";
import { fitted, settingsFor } from "./settings.js";
import { lineUp, type Units } from "./units.js";

/** The procedures side by side. */
export interface Comparison {
  /** Every procedure that fits, best first. On a tie the simpler one is first. */
  readonly plans: readonly Plan[];
  /** The others, each with its message and its refusal. */
  readonly leftOut: readonly {
    readonly procedure: ProcedureName;
    readonly reason: string;
    readonly refusal: Refusal;
  }[];
  /** No procedure expects fewer tests than this. */
  readonly entropyBound: number;
  /** Whether every unit is in the range where pairs are best, decided exactly. */
  readonly inRange: boolean;
  /**
   * Whether it is proved that no procedure at all beats `two-ended` on these units, if no test errs: they are in
   * range, and their risks are equal or all at least 0.31.
   */
  readonly nothingBeatsPairs: boolean;
}

/** Long lists are costed in floats, where plans this close, relative to their cost, count as tied. */
const TIE: number = 1e-11;

/** Plans every procedure that fits these units and options. */
export function compareProcedures(
  p: Probabilities | readonly Written[],
  options: PlanOptions = {},
): Comparison {
  const given = asProbabilities(p);
  const settings = { ...settingsFor(given.floats.length, options), hurried: true };
  const units = lineUp(given, settings);
  const plans: Plan[] = [];
  const leftOut: Comparison["leftOut"][number][] = [];
  for (const procedure of PROCEDURES) {
    try {
      // Testing one by one is what the others are measured against, whatever the size of their pools.
      const isBaseline = procedure.name === "individual" && settings.fixed?.option !== "onePool";
      const own = fitted(procedure, units.p.length, isBaseline ? { ...settings, fixed: null } : settings);
      const lined = own.keepOrder === settings.keepOrder ? units : lineUp(given, own);
      plans.push(planUnits(procedure.name, lined, own));
    } catch (error) {
      if (!(error instanceof PlanError)) throw error;
      leftOut.push({ procedure: procedure.name, reason: error.message, refusal: error.refusal });
    }
  }
  plans.sort((a, b) => {
    if (units.exactQ) return a.exact().compare(b.exact());
    const gap = a.expectedTests - b.expectedTests;
    return Math.abs(gap) > TIE * a.expectedTests ? gap : 0;
  });
  const [lowest, highest] = extremes(units, !settings.keepOrder && !settings.fixed?.members).map((unit) =>
    given.exact(unit),
  ) as [Fraction, Fraction];
  return {
    plans,
    leftOut,
    entropyBound: entropyBound(given),
    inRange: inRange(fractions, lowest) && inRange(fractions, highest),
    nothingBeatsPairs: nothingBeatsPairs([lowest, highest]),
  };
}

/** The units with the smallest and the largest p. */
function extremes({ order, compare }: Units, isSorted: boolean): number[] {
  let [lowest, highest] = [0, order.length - 1];
  for (let position = 0; !isSorted && position < order.length; position++) {
    if (compare(position, lowest) < 0) lowest = position;
    if (compare(position, highest) > 0) highest = position;
  }
  return [order[lowest]!, order[highest]!];
}
