import { compareProcedures } from "@gpta/core";
import { print, printJson } from "../output.js";
import { loadUnits } from "../units.js";
import { compareText } from "./compare-text.js";
import { figuresOf } from "./figures.js";
import type { PlanningOptions } from "./options.js";

export async function runCompare(file: string | undefined, options: PlanningOptions): Promise<void> {
  const { p, ids, notes } = await loadUnits(file, options);
  const { plans, leftOut, entropyBound, inRange } = compareProcedures(p, options);
  const procedures = plans.map((plan) => ({ procedure: plan.procedure, ...figuresOf(plan, options.exact) }));
  const document = { n: ids.length, procedures, leftOut, entropyBound, inRange, notes };
  if (options.json) printJson(document);
  else print(compareText(document, options));
}
