import { visible } from "@gpta/support";
import type { ReadOptions, Units } from "@gpta/units";
import { type Command, InvalidArgumentError } from "commander";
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
  readonly allRows?: boolean;
  /** Declared with the options of planning. */
  readonly prevalence?: string;
  readonly outcomes?: string;
  readonly outcomesFile?: string;
  /** Declared by {@link addColumnOptions}. */
  readonly keepColumns?: readonly string[];
  readonly poolColumn?: string;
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
    .option("--all-rows", "take every row for a sample, even one that looks like a control or a title")
    .option(
      "--chance-of-good",
      "the numbers are the chances of being good, so each risk is 1 minus its number",
    );
}

/** Reads a flag's value as names with commas between them. The flag may be given several times. */
export function nameList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").flatMap((name) => name.trim() || [])];
}

export function addPoolColumnOption(command: Command): Command {
  return command.option(
    "--pool-column <column>",
    "the column in which you have named the first pools yourself",
  );
}

/** Declares the flags that take more from a file of samples than ids and risks. */
export function addColumnOptions(command: Command): Command {
  return addPoolColumnOption(command).option(
    "--keep-columns <columns>",
    'your own columns to carry along, such as Ward,Rack, or "none"; by default, those that say where a tube is',
    nameList,
  );
}

function cycles(text: string): number {
  const value = /^\d+([.,]\d+)?$/.test(text) ? Number(text.replace(",", ".")) : 0;
  if (value >= 1 && value <= 60) return value;
  throw new InvalidArgumentError("Give a number of cycles from 1 to 60, such as 38.");
}

/** Declares the flags that say how an instrument's Ct values become results. */
export function addCtOptions(command: Command): Command {
  return command
    .option(
      "--ct-cutoff <ct>",
      "a Ct at or below this is positive; a higher one, or none, is negative",
      cycles,
    )
    .option("--target <name>", "the target that gives the result, such as N1")
    .option("--control <name>", 'the target that is the internal control, such as "RNase P", or "none"');
}

/** Reads the units that the UNITS argument or `--p` gives. */
export async function loadUnits(
  file: string | undefined,
  options: UnitOptions,
  byDefault: Pick<ReadOptions, "keepColumns"> = {},
): Promise<Units> {
  const { p, column, idColumn, sheet, chanceOfGood, prevalence, poolColumn } = options;
  const keepColumns = options.keepColumns ?? byDefault.keepColumns;
  // A kept list of outcomes is of pools that were planned with every row in them.
  const allRows = options.allRows || (options.outcomes ?? options.outcomesFile) !== undefined;
  const { withRemedies } = await import("./remedies.js");
  const { MAX_BYTES, readRiskList, readUnits } = await import("@gpta/units");
  if (p !== undefined) {
    if (file !== undefined) {
      throw new UsageError(
        `--p and the file "${visible(file)}" both give samples. Give one; write a list without blanks, like --p 0.3,0.35.`,
      );
    }
    if ((column ?? idColumn ?? sheet ?? poolColumn ?? options.keepColumns) !== undefined) {
      throw new UsageError(
        "The flags that choose a column or a sheet are for a file. Leave them out with --p.",
      );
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
    (await import("./planning/memory.js")).checkMemory(bytes, visible(name), undefined, Boolean(keepColumns));
  return withRemedies(() =>
    readUnits(bytes, {
      name,
      column,
      idColumn,
      sheet,
      chanceOfGood,
      prevalence,
      keepColumns,
      poolColumn,
      allRows,
    }),
  );
}
