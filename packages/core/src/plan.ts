import { remembered, withCommas } from "@gpta/support";
import { complement, type Field } from "./arithmetic.js";
import { errs } from "./assay.js";
import { InputError, PlanError } from "./errors.js";
import { lazy, toFraction } from "./lazy.js";
import { limits } from "./limits.js";
import type { Plan, PlanOptions, Probabilities, ProcedureName, Written } from "./model.js";
import { accuracyOf, expectedRetests, FAULTLESS } from "./pool-tree/accuracy.js";
import { poolTree } from "./pool-tree/window.js";
import { asProbabilities } from "./probabilities.js";
import type { Procedure, Rounds, Settings } from "./procedure.js";
import { PROCEDURES } from "./procedures/list.js";
import { nearestFloat } from "./rounding.js";
import { startRun } from "./run.js";
import { fitted, largestSize, procedureNamed, settingsFor } from "./settings.js";
import { lineUp, type Units } from "./units.js";

/** A procedure, as a menu or a help text shows it. */
export interface ProcedureInfo {
  readonly name: ProcedureName;
  /** One line, without a full stop. */
  readonly description: string;
  /** The most units that it takes, whatever their risks. */
  readonly largestSize: number;
  /** Whether it picks units from anywhere in the list, so that `keepOrder` changes nothing. */
  readonly choosesOrder: boolean;
  /** Whether it takes a sensitivity or a specificity below 1. */
  readonly takesErrors: boolean;
}

/** Every procedure, from the simplest to the most general. */
export const procedures: readonly ProcedureInfo[] = PROCEDURES.map((procedure: Procedure) => ({
  name: procedure.name,
  description: procedure.description,
  largestSize: largestSize(procedure),
  choosesOrder: procedure.choosesOrder ?? false,
  takesErrors: procedure.takesErrors ?? false,
}));

/**
 * Works out a procedure for these units. Throws an `InputError` for bad input or past a limit.
 * Wherever `exact()` works, every decision is made in exact arithmetic; on longer lists, in floats.
 */
export function plan(
  name: ProcedureName,
  p: Probabilities | readonly Written[],
  options: PlanOptions = {},
): Plan {
  const given = asProbabilities(p);
  const n = given.floats.length;
  const settings = fitted(procedureNamed(name), n, settingsFor(n, options));
  return planUnits(name, lineUp(given, settings), settings);
}

/** The procedure to take when the caller names none. It honours all the options. */
export function defaultProcedure(options: PlanOptions = {}): ProcedureName {
  const { rounds, poolSize, pools, sensitivity, poolSensitivity, specificity } = options;
  const forALab = rounds ?? poolSize ?? pools ?? sensitivity ?? poolSensitivity ?? specificity;
  return forALab === undefined ? "ordered-nested" : "hierarchical";
}

/** For units and settings that are known to fit the procedure. It may still need too many rounds. */
export function planUnits(name: ProcedureName, units: Units, settings: Settings): Plan {
  const procedure = procedureNamed(name);
  const strategy = procedure.solve(units, settings);
  const order = strategy.order ?? units.order;
  const spread = remembered(strategy.spread);
  const exact =
    units.exactQ && toFraction(strategy.exactCost ?? procedure.cost(lazy, units.exactQ, settings));
  const expectedTests = exact ? nearestFloat(exact) : spread().mean;
  const rounds = remembered(
    (): Rounds => strategy.rounds?.() ?? { expected: expectedTests, worstCase: spread().worstCase },
  );
  if (settings.rounds !== null) checkRounds(name, rounds().worstCase, settings.rounds);
  const { tree } = strategy;
  const { assay } = settings;
  return {
    procedure: name,
    order,
    expectedTests,
    exact: () => exact ?? refuseExact(order.length),
    spread: () => ({ variance: spread().variance, worstCase: spread().worstCase }),
    rounds: () => {
      const { expected, worstCase } = rounds();
      return expected === undefined
        ? { kind: "most", count: worstCase }
        : { kind: "expected", count: expected };
    },
    worstCaseRounds: () => rounds().worstCase,
    accuracy: () => assay && (tree && errs(assay) ? accuracyOf(tree(), units.p, assay) : FAULTLESS),
    expectedRetests: () => (tree && assay && errs(assay) ? expectedRetests(tree(), units.p, assay) : 0),
    pools: () => tree?.().map((window) => poolTree(window, order)) ?? null,
    distribution: () => {
      if (order.length > limits.distributionUnits) return null;
      const distribution = new Float64Array(spread().worstCase + 1);
      distribution.set(strategy.distribution());
      return distribution;
    },
    start: () => startRun(order, strategy.walk),
  };
}

function checkRounds(name: ProcedureName, needed: number, allowed: number): void {
  if (needed <= allowed) return;
  throw new PlanError(`${name} may need ${withCommas(needed)} rounds, and the limit is ${allowed}.`, {
    kind: "too-many-rounds",
    option: "rounds",
    alternatives: ["hierarchical"],
  });
}

function refuseExact(n: number): never {
  throw new PlanError(
    n > limits.exactUnits
      ? `An exact cost is worked out for at most ${limits.exactUnits} units, and there are ${withCommas(n)}.`
      : `An exact cost is worked out for at most ${withCommas(limits.exactDigits)} digits in all the probabilities together. Round them.`,
    { kind: "not-exact" },
  );
}

/**
 * A procedure's expected tests, by its plain definition, in any arithmetic. It is for short lists:
 * `ordered-nested` is the cubic method of Kurtz and Sidi here. No units cost nothing.
 */
export function cost<T>(field: Field<T>, name: ProcedureName, p: readonly T[], options: PlanOptions = {}): T {
  const procedure = procedureNamed(name);
  const [zero, one] = [field.of(0), field.of(1)];
  if (p.length === 0) return zero;
  const settings = fitted(procedure, p.length, settingsFor(p.length, options));
  const bad = p.findIndex((x) => !(field.compare(x, zero) > 0 && field.compare(x, one) < 0));
  if (bad >= 0) throw new InputError(`Unit ${bad + 1}: its probability must be strictly between 0 and 1.`);
  const pools = settings.fixed?.members?.map((pool) => pool.map((unit) => p[unit]!)) ?? [p];
  const q = pools
    .flatMap((pool) => (settings.keepOrder ? pool : pool.toSorted(field.compare)))
    .map((x) => complement(field, x));
  return procedure.cost(field, q, settings);
}
