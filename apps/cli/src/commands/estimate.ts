import type { Command } from "commander";
import { examples } from "../options.js";
import { nameList } from "../units.js";

export function addEstimate(program: Command): void {
  program
    .command("estimate")
    .description("estimate the prevalence from the results of pools")
    .argument("<files...>", "tables with each pool's size and result, or run files, or - for standard input")
    .option(
      "--by <columns>",
      'estimate each group apart, such as Week,Species; for run files also "run"',
      nameList,
    )
    .option(
      "--sensitivity <rate>",
      "how often a test of a positive sample is positive; by default 1, or the runs'",
    )
    .option("--pool-sensitivity <rate>", "the same for a pool that holds one, where dilution makes it less")
    .option(
      "--specificity <rate>",
      "how often a test of a pool without one is negative; by default 1, or the runs'",
    )
    .option("--level <level>", "the confidence level of the interval", "0.95")
    .option(
      "--column <column>",
      "the column of results or of positive pools, by its header, number or letter",
    )
    .option("--size-column <column>", "the column of the pools' sizes, likewise")
    .option("--count-column <column>", 'the column that says how many pools a row stands for, or "none"')
    .option("--id-column <column>", 'the column of the pools\' ids, or "none" to allow an id twice')
    .option("--sheet <sheet>", "the sheet of a workbook, by its name or number")
    .option("--json", "print one JSON document")
    .addHelpText(
      "after",
      examples("estimate examples/mosquito-pools.csv --by Week", "estimate monday.json tuesday.json"),
    )
    .action(async (files, options) =>
      (await import("../estimating/estimate.js")).runEstimate(files, options),
    );
}
