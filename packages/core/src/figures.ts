// What the command and the page both show of a plan.
import type { Accuracy, Plan } from "./model.js";
import { quantile } from "./quantile.js";

/** A plan in numbers, as the command's JSON has it. */
export interface Figures {
  readonly expectedTests: number;
  /** The same as a fraction, if it was asked for. */
  readonly exact?: string;
  /** The share of tests saved against one for each unit; negative if it needs more. */
  readonly saving: number;
  readonly standardDeviation: number;
  /** The most tests. */
  readonly worstCase: number;
  readonly rounds: ReturnType<Plan["rounds"]>;
  readonly worstCaseRounds: number;
  /** If a sensitivity or a specificity was given. */
  readonly accuracy?: Accuracy;
  /** Likewise. These tests are not among `expectedTests`: see {@link Plan.expectedRetests}. */
  readonly expectedRetests?: number;
}

/** With `exact`, it throws where `Plan.exact` does. */
export function figuresOf(plan: Plan, { exact }: { readonly exact?: boolean } = {}): Figures {
  const fraction = exact ? { exact: plan.exact().toFraction() } : {};
  const { variance, worstCase } = plan.spread();
  const accuracy = plan.accuracy();
  return {
    expectedTests: plan.expectedTests,
    ...fraction,
    saving: 1 - plan.expectedTests / plan.order.length,
    standardDeviation: Math.sqrt(Math.max(variance, 0)),
    worstCase,
    rounds: plan.rounds(),
    worstCaseRounds: plan.worstCaseRounds(),
    ...(accuracy && { accuracy, expectedRetests: plan.expectedRetests() }),
  };
}

/** The tests that are enough in 50, 95 and 99 runs of 100. */
export type Quantiles = Readonly<Record<"50" | "95" | "99", number>>;

/** Null past the size where the distribution stops. */
export function quantilesOf(plan: Plan): Quantiles | null {
  const distribution = plan.distribution();
  if (!distribution) return null;
  return {
    50: quantile(distribution, 0.5),
    95: quantile(distribution, 0.95),
    99: quantile(distribution, 0.99),
  };
}
