import { cached, withCommas } from "@gpta/support";
import { assayOf, erringRate, errs, withoutMisses } from "./assay.js";
import { InputError, PlanError } from "./errors.js";
import { limits } from "./limits.js";
import type { PlanOptions, ProcedureName } from "./model.js";
import type { FixedPools, Procedure, Settings } from "./procedure.js";
import { PROCEDURES } from "./procedures/list.js";

export function largestSize(procedure: Procedure): number {
  return procedure.largestSize ?? limits.units;
}

function namesWhere(test: (procedure: Procedure) => boolean | undefined): ProcedureName[] {
  return PROCEDURES.filter(test).map(({ name }) => name);
}

export function procedureNamed(name: string): Procedure {
  const procedure = PROCEDURES.find((candidate) => candidate.name === name);
  if (procedure) return procedure;
  throw new PlanError(`There is no procedure ${JSON.stringify(name)}.`, {
    kind: "unknown-procedure",
    alternatives: namesWhere(() => true),
  });
}

function badOption(option: keyof PlanOptions, message: string): PlanError {
  return new PlanError(message, { kind: "bad-option", option });
}

function checkWhole(option: keyof PlanOptions, what: string, value: number, most: number): void {
  if (value >= 1 && value <= most && Math.floor(value) === value) return;
  const range = Number.isFinite(most) ? `from 1 to ${withCommas(most)}` : "of at least 1";
  throw badOption(option, `${what} must be a whole number ${range}, not ${value}.`);
}

function namedPools(n: number, names: readonly string[]): FixedPools {
  if (names.length !== n)
    throw badOption("pools", `There are ${n} units, but ${names.length} names of pools.`);
  const byName = new Map<string | number, number[]>();
  for (const [unit, name] of names.entries()) cached(byName, name || unit, (): number[] => []).push(unit);
  const members = [...byName.values()];
  const sizes = new Uint32Array(n);
  let [start, largest] = [0, 1];
  for (const { length } of members) {
    sizes[start] = length;
    start += length;
    largest = Math.max(largest, length);
  }
  return { option: "pools", largest, sizeAt: (at) => sizes[at]!, members };
}

/** The first pools, if the options fix them. */
function fixedPools(
  n: number,
  { onePool, poolSize, pools, rounds }: PlanOptions,
  maxPool: number,
): FixedPools | null {
  if (poolSize !== undefined) checkWhole("poolSize", "The size of the first pools", poolSize, limits.pool);
  if (onePool && poolSize !== undefined) {
    throw badOption("poolSize", "The units cannot go both in one pool and in pools of a given size.");
  }
  const size = onePool ? n : poolSize;
  if (pools && size !== undefined)
    throw badOption("pools", "The first pools are named, so their size cannot be given too.");
  if (!pools && size === undefined) return null;
  const fixed: FixedPools = pools
    ? namedPools(n, pools)
    : {
        option: onePool ? "onePool" : "poolSize",
        largest: size!,
        sizeAt: (start) => Math.min(size!, n - start),
      };
  const refuse = (obstacle: string): PlanError =>
    badOption(fixed.option, `A first pool would hold ${withCommas(fixed.largest)} units, but ${obstacle}.`);
  if (fixed.largest > maxPool) throw refuse(`the largest pool is ${withCommas(maxPool)}`);
  if (fixed.largest > limits.pool) throw refuse(`the limit is ${withCommas(limits.pool)}`);
  if (Math.min(fixed.largest, n) > 1 && rounds === 1)
    throw refuse("in one round every unit must be tested alone");
  return fixed;
}

/** Checks what does not depend on the procedure. */
export function settingsFor(n: number, options: PlanOptions): Settings {
  const { keepOrder = false, maxPool = Number.POSITIVE_INFINITY, rounds = null } = options;
  if (n === 0) throw new InputError("There are no units. Give at least one probability.");
  if (n > limits.units) {
    throw new InputError(
      `There are ${withCommas(n)} units, and a plan takes at most ${withCommas(limits.units)}. Split the list.`,
    );
  }
  checkWhole("maxPool", "The largest pool", maxPool, Number.POSITIVE_INFINITY);
  if (rounds !== null) checkWhole("rounds", "The number of rounds", rounds, limits.rounds);
  const [fixed, assay] = [fixedPools(n, options, maxPool), assayOf(options)];
  const plannedAssay = options.missesSave ? assay : withoutMisses(assay);
  return { keepOrder, maxPool, fixed, rounds, assay, plannedAssay };
}

function checkSize(procedure: Procedure, n: number): void {
  if (n <= largestSize(procedure) || procedure.checksOwnSize) return;
  throw new PlanError(
    `${procedure.name} takes at most ${withCommas(largestSize(procedure))} units, and there are ${withCommas(n)}.`,
    {
      kind: "too-many-units",
      alternatives: procedure.takesErrors
        ? ["dorfman"]
        : ["ordered-nested", ...namesWhere((other) => other.choosesOrder && n <= largestSize(other))],
    },
  );
}

function checkOptions(procedure: Procedure, n: number, { assay, fixed, maxPool }: Settings): void {
  const { name } = procedure;
  if (errs(assay) && !procedure.takesErrors) {
    throw new PlanError(
      `${name} can call a unit defective without testing it alone, which is sound only if no test errs.`,
      {
        kind: "option-not-taken",
        option: erringRate(assay),
        alternatives: namesWhere((other) => other.takesErrors),
      },
    );
  }
  if (fixed && !procedure.takesPoolSize) {
    throw new PlanError(`${name} does not start with pools of a given size.`, {
      kind: "option-not-taken",
      option: fixed.option,
      alternatives: namesWhere((other) => other.takesPoolSize),
    });
  }
  if (maxPool < 2 && n > 1 && procedure.needsPairs) {
    throw new PlanError(`${name} tests pairs, but the largest pool is 1.`, {
      kind: "needs-pairs",
      option: "maxPool",
      alternatives: ["individual"],
    });
  }
}

/** The settings as one procedure takes them. Refuses a size or an option that it cannot honour. */
export function fitted(procedure: Procedure, n: number, settings: Settings): Settings {
  checkOptions(procedure, n, settings);
  checkSize(procedure, n);
  return procedure.choosesOrder ? { ...settings, keepOrder: false } : settings;
}
