// Sentences that `plan` and `compare` share.
import { Fraction, type ProcedureInfo, type ProcedureName, procedures } from "@gpta/core";
import type { PlanningOptions } from "./options.js";

export function infoOf(name: ProcedureName): ProcedureInfo {
  return procedures.find((procedure) => procedure.name === name)!;
}

export function testsErr({
  sensitivity = "1",
  poolSensitivity = "1",
  specificity = "1",
}: PlanningOptions): boolean {
  return [sensitivity, poolSensitivity, specificity].some((rate) => new Fraction(rate).lt(1));
}

export function assumptions(options: PlanningOptions): string {
  const { sensitivity = "1", poolSensitivity, specificity = "1" } = options;
  if (!testsErr(options))
    return "Assumes that samples are defective independently, and that no test errs, in a pool of any size.";
  const rates =
    poolSensitivity === undefined
      ? `sensitivity ${sensitivity} and specificity ${specificity} in a pool of any size. Dilution is left out: --pool-sensitivity gives it`
      : `sensitivity ${sensitivity} on one sample, ${poolSensitivity} on a pool of any size, and specificity ${specificity}`;
  return `Assumes that samples are defective independently, and that tests err independently, with ${rates}.`;
}

/** What to tell a user who gave `--keep-order` for procedures that choose their own order. */
export function orderNotes(names: readonly ProcedureName[], keepOrder: boolean | undefined): string[] {
  const free = keepOrder
    ? procedures.filter(({ name, choosesOrder }) => choosesOrder && names.includes(name))
    : [];
  const listed = free.map(({ name }) => name).join(", ");
  return listed ? [`--keep-order does not bind ${listed}: such a procedure chooses its own order.`] : [];
}
