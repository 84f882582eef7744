import type { Command } from "commander";
import { wholeNumber } from "../options.js";
import type { UnitOptions } from "../units.js";

/** The flags that `plan` and `compare` share. */
export interface PlanningOptions extends UnitOptions {
  readonly keepOrder?: boolean;
  readonly maxPool?: number;
  readonly exact?: boolean;
  readonly json?: boolean;
}

export function addPoolingOptions(command: Command): Command {
  return command
    .option("--max-pool <size>", "the most samples that one test may hold", wholeNumber(1))
    .option("--keep-order", "take the samples in the file's order, not by rising risk");
}
