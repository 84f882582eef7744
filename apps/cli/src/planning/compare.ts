import { compareProcedures, figuresOf } from "@gpta/core";
import { print, printJson } from "../output.js";
import { loadUnits } from "../units.js";
import { advice, withAdvice } from "./advice.js";
import { compareText } from "./compare-text.js";
import { orderNotes } from "./notes.js";
import type { PlanningOptions } from "./options.js";

export async function runCompare(file: string | undefined, options: PlanningOptions): Promise<void> {
  const { p, ids, pools, notes } = await loadUnits(file, options);
  const { plans, leftOut, ...bounds } = withAdvice(() => compareProcedures(p, { ...options, pools }));
  const document = {
    n: ids.length,
    procedures: plans.map((plan) => ({
      procedure: plan.procedure,
      ...withAdvice(() => figuresOf(plan, options)),
    })),
    leftOut: leftOut.map((entry) => ({ ...entry, reason: `${entry.reason} ${advice(entry.refusal)}` })),
    ...bounds,
    notes,
    warnings: orderNotes(
      plans.map(({ procedure }) => procedure),
      options.keepOrder,
    ),
  };
  if (options.json) printJson(document);
  else print(compareText(document, options));
}
