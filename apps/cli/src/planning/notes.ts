// Sentences that `plan` and `compare` share.
import { Fraction, type Plan, type ProcedureInfo, type ProcedureName, procedures } from "@gpta/core";
import type { PlanningOptions } from "./options.js";

export function infoOf(name: ProcedureName): ProcedureInfo {
  return procedures.find((procedure) => procedure.name === name)!;
}

export function testsErr({ sensitivity = "1", specificity = "1" }: PlanningOptions): boolean {
  return [sensitivity, specificity].some((rate) => new Fraction(rate).lt(1));
}

export function assumptions(options: PlanningOptions): string {
  const { sensitivity = "1", specificity = "1" } = options;
  return testsErr(options)
    ? `Assumes that samples are defective independently, and that tests err independently, with sensitivity ${sensitivity} and specificity ${specificity} in a pool of any size. Dilution is left out.`
    : "Assumes that samples are defective independently, and that no test errs, in a pool of any size.";
}

/** What to tell a user who gave `--keep-order` for procedures that choose their own order. */
export function orderNotes(names: readonly ProcedureName[], keepOrder: boolean | undefined): string[] {
  const free = keepOrder
    ? procedures.filter(({ name, choosesOrder }) => choosesOrder && names.includes(name))
    : [];
  const listed = free.map(({ name }) => name).join(", ");
  return listed ? [`--keep-order does not bind ${listed}: such a procedure chooses its own order.`] : [];
}

export function warnings(plans: readonly Plan[]): string[] {
  const names = plans.filter((plan) => plan.paysOnlyByMissing()).map(({ procedure }) => procedure);
  if (names.length === 0) return [];
  return [
    `Warning: under ${names.join(" and ")}, a pool is almost sure to hold a defective, and saves tests only when the assay misses it. Set a smaller --max-pool.`,
  ];
}
