import type { Plan, Pool, Run } from "@gpta/core";
import type { Units } from "@gpta/units";
import type { Figures, Quantiles } from "./figures.js";

/** A plan, and where its run stands after the results so far. */
export interface Progress {
  readonly units: Units;
  readonly plan: Plan;
  readonly figures: Figures;
  readonly quantiles: Quantiles;
  readonly outcomes: readonly boolean[];
  readonly run: Run;
  readonly batch: readonly Pool[];
}
