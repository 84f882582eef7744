import { type Plan, quantile } from "@gpta/core";
import { savingOf } from "./format.js";

/** What `plan` and `compare` report of a procedure, as their JSON has it. */
export interface Figures {
  readonly expectedTests: number;
  readonly exact?: string;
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
    saving: savingOf(plan),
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
