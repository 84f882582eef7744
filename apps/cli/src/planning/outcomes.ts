// A bare list of results, in the order of the tests. It fits only the pools that it was made for.
import { InputError, plan as makePlan, type Plan, type PlanOptions } from "@gpta/core";
import { readOutcomes, type Units } from "@gpta/units";
import { UsageError } from "../exit.js";
import { inputName, readInput } from "../files.js";
import type { OutcomeOptions } from "./options.js";

const MAX_OUTCOME_BYTES: number = 100_000_000;

export async function loadOutcomes(
  samplesFile: string | undefined,
  { outcomes = "", outcomesFile }: OutcomeOptions,
): Promise<{ outcomes: boolean[]; name: string }> {
  if (samplesFile === "-" && outcomesFile === "-") {
    throw new UsageError(
      "The samples and the results cannot both come from standard input. Put one in a file.",
    );
  }
  const name = outcomesFile === undefined ? "--outcomes" : inputName(outcomesFile);
  const source = outcomesFile === undefined ? outcomes : await readInput(outcomesFile, MAX_OUTCOME_BYTES);
  return { outcomes: readOutcomes(source, name), name };
}

/** Whether the plan's pools depend on whether a miss counts as a saving, as it did in earlier releases. */
export function dependsOnRelease(plan: Plan, { p }: Units, options: PlanOptions): boolean {
  if (options.sensitivity === undefined) return false;
  try {
    const other = makePlan(plan.procedure, p, { ...options, missesSave: !options.missesSave });
    return JSON.stringify(other.pools()) !== JSON.stringify(plan.pools());
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
