import { visible } from "@gpta/support";
import type { ReadOptions, Units } from "@gpta/units";
import type { Command } from "commander";
import { UsageError } from "./exit.js";
import { inputName, readInput } from "./files.js";

/** A file of up to this many bytes needs no look at the memory. */
const ALWAYS_FITS: number = 1_000_000;

/** The flags of {@link addUnitOptions}. */
export interface UnitOptions {
  readonly p?: string;
  readonly column?: string;
  readonly idColumn?: string;
  readonly sheet?: string;
  readonly chanceOfGood?: boolean;
  /** Declared with the options of planning. */
  readonly prevalence?: string;
}

/** A list that is given in several flags is one list: dropping all but the last would lose samples or results. */
export function joinLists(list: string, earlier: string | undefined): string {
  return earlier === undefined ? list : `${earlier},${list}`;
}

/** Declares the UNITS argument and the flags that say how to read it. */
export function addUnitOptions(command: Command): Command {
  return command
    .argument(
      "[units]",
      "a file of samples and risks (CSV, TSV, text, JSON or xlsx), or - for standard input",
    )
    .option("--p <risks>", "the risks in place of a file, such as 0.3,0.35; the ids are 1, 2, …", joinLists)
    .option("--column <column>", "the column of risks, by its header, number or letter")
    .option("--id-column <column>", 'the column of ids, likewise, or "none" to number the samples')
    .option("--sheet <sheet>", "the sheet of a workbook, by its name or number")
    .option(
      "--chance-of-good",
      "the numbers are the chances of being good, so each risk is 1 minus its number",
    );
}

/** Reads the units that the UNITS argument or `--p` gives. */
export async function loadUnits(
  file: string | undefined,
  options: UnitOptions,
  { keepColumns }: Pick<ReadOptions, "keepColumns"> = {},
): Promise<Units> {
  const { p, column, idColumn, sheet, chanceOfGood, prevalence } = options;
  const { withRemedies } = await import("./remedies.js");
  const { MAX_BYTES, readRiskList, readUnits } = await import("@gpta/units");
  if (p !== undefined) {
    if (file !== undefined) {
      throw new UsageError(
        `--p and the file "${visible(file)}" both give samples. Give one; write a list without blanks, like --p 0.3,0.35.`,
      );
    }
    if ((column ?? idColumn ?? sheet) !== undefined) {
      throw new UsageError("--column, --id-column and --sheet are for a file. Leave them out with --p.");
    }
    return withRemedies(() => readRiskList(p, "--p", { chanceOfGood, prevalence }));
  }
  if (file === undefined) {
    throw new UsageError(
      "No samples are given. Name a file, or - for standard input, or list risks like --p 0.3,0.35.",
    );
  }
  const bytes = await readInput(file, MAX_BYTES);
  const name = inputName(file);
  if (bytes.length > ALWAYS_FITS)
    (await import("./planning/memory.js")).checkMemory(bytes, visible(name), undefined, keepColumns);
  return withRemedies(() =>
    readUnits(bytes, { name, column, idColumn, sheet, chanceOfGood, prevalence, keepColumns }),
  );
}
