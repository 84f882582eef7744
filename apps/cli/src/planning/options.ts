import { type Command, InvalidArgumentError, Option } from "commander";
import { wholeNumber } from "../options.js";
import { joinLists, type UnitOptions } from "../units.js";

/** The flags that `plan`, `compare` and `run start` share. The library takes them as they are. */
export interface PlanningOptions extends UnitOptions {
  readonly keepOrder?: boolean;
  readonly maxPool?: number;
  readonly poolSize?: number;
  readonly rounds?: number;
  /** An exact decimal or fraction. */
  readonly sensitivity?: string;
  readonly poolSensitivity?: string;
  readonly specificity?: string;
  readonly exact?: boolean;
  readonly json?: boolean;
}

/** Reads 0.95, 0,95, 95% or 19/20. A percentage becomes a decimal digit by digit, so that it stays exact. */
function rate(text: string): string {
  const written = text.trim().replace(",", ".");
  if (/^\d+\/\d+$/.test(written)) return written;
  const [, whole, decimals = "", percent] = /^(?=\.?\d)(\d*)(?:\.(\d*))?\s*(%)?$/.exec(written) ?? [];
  if (whole === undefined) throw new InvalidArgumentError("Write it like 0.95 or 95%.");
  const digits = whole.padStart(3, "0");
  const decimal = percent ? `${Number(digits.slice(0, -2))}.${digits.slice(-2)}${decimals}` : written;
  if (Number(decimal) > 0 && Number(decimal) <= 1) return decimal;
  throw new InvalidArgumentError("It must be above 0 and at most 1. For 95 percent, write 95% or 0.95.");
}

export function addPoolingOptions(command: Command): Command {
  return command
    .option("--prevalence <risk>", "the risk of every sample that has none, such as 0.02 or 2%")
    .option("--rounds <count>", "the most rounds of tests, from 1 to 4", wholeNumber(1))
    .option("--max-pool <size>", "the most samples that one test may hold", wholeNumber(1))
    .option("--pool-size <size>", "first pools of exactly this size, but for the last", wholeNumber(1))
    .option("--sensitivity <rate>", "how often a test of a defective is positive, such as 0.95", rate)
    .option(
      "--pool-sensitivity <rate>",
      "the same for a pool that holds one, where dilution makes it less",
      rate,
    )
    .option("--specificity <rate>", "how often a test of a pool without one is negative, such as 0.99", rate)
    .option("--keep-order", "take the samples in the file's order, not by rising risk");
}

/** The flags of {@link addOutcomeOptions}. */
export interface OutcomeOptions {
  readonly outcomes?: string;
  readonly outcomesFile?: string;
}

export function addOutcomeOptions(command: Command, what: string): Command {
  return command
    .option("--outcomes <results>", `${what}, in the order of the tests, such as pos,neg,neg`, joinLists)
    .addOption(
      new Option("--outcomes-file <file>", "the same from a file, or - for standard input").conflicts(
        "outcomes",
      ),
    );
}
