import type { Figures, Plan, Pool, Quantiles, Run } from "@gpta/core";
import type { Units } from "@gpta/units";

/** A plan with its samples and its figures. */
export interface Planned {
  readonly units: Units;
  readonly plan: Plan;
  readonly figures: Figures;
  readonly quantiles: Quantiles | null;
}

/** A plan, and where its run stands after the results so far. */
export interface Progress extends Planned {
  readonly outcomes: readonly boolean[];
  readonly run: Run;
  readonly batch: readonly Pool[];
}
