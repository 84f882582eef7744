import { type Plan, type ProcedureInfo, type ProcedureName, procedures, quantile } from "@gpta/core";

export const ASSUMPTIONS: string =
  "Assumes that samples are defective independently, and that no test errs, in a pool of any size.";

export function infoOf(name: ProcedureName): ProcedureInfo {
  return procedures.find((procedure) => procedure.name === name)!;
}

/** What to tell a user who gave `--keep-order` for procedures that choose their own order. */
export function orderNotes(names: readonly ProcedureName[], keepOrder: boolean | undefined): string[] {
  const free = keepOrder
    ? procedures.filter(({ name, choosesOrder }) => choosesOrder && names.includes(name))
    : [];
  const listed = free.map(({ name }) => name).join(", ");
  return listed ? [`--keep-order does not bind ${listed}: such a procedure chooses its own order.`] : [];
}

/** What `plan` and `compare` report of a procedure, as their JSON has it. */
export interface Figures {
  readonly expectedTests: number;
  readonly exact?: string;
  /** The share of tests saved against one for each sample; negative if it needs more. */
  readonly saving: number;
  readonly standardDeviation: number;
  readonly worstCase: number;
  readonly rounds: ReturnType<Plan["rounds"]>;
}

export function figuresOf(plan: Plan, exact: boolean | undefined): Figures {
  const fraction = exact ? { exact: plan.exact().toFraction() } : {};
  const { variance, worstCase } = plan.spread();
  return {
    expectedTests: plan.expectedTests,
    ...fraction,
    saving: 1 - plan.expectedTests / plan.order.length,
    standardDeviation: Math.sqrt(Math.max(variance, 0)),
    worstCase,
    rounds: plan.rounds(),
  };
}

/** The tests that are enough in 50, 95 and 99 runs of 100; null past the size where the distribution stops. */
export type Quantiles = Readonly<Record<"50" | "95" | "99", number>> | null;

export function quantilesOf(plan: Plan): Quantiles {
  const distribution = plan.distribution();
  if (!distribution) return null;
  return {
    50: quantile(distribution, 0.5),
    95: quantile(distribution, 0.95),
    99: quantile(distribution, 0.99),
  };
}
