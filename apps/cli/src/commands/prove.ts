import type { Command } from "commander";
import { examples, forceOption, seconds } from "../options.js";
import type { ProveOptions } from "../proving/prove.js";

const FORMATS: string = `
A problem is an SMT-LIB script, or lines such as these:
  assume 0 <= p <= 1
  show p(1-p) <= 1/4

Exit code: 0 if all goals are proved, 1 if one is refuted, 2 for bad input, and else 3.`;

/** Declares `gpta prove`. */
export function addProve(program: Command): void {
  program
    .command("prove")
    .description("prove or refute your own inequalities, and claims for all n")
    .argument("<files...>", "one problem or several, or - for standard input")
    .option(
      "--certificate <out>",
      "write a certificate for all the goals, which gpta check replays; a folder for several files",
    )
    .addOption(forceOption())
    .option("--require-certificate", "exit with 3 if a goal is proved by z3 alone")
    .option("--timeout <seconds>", "the time for each goal", seconds, 20)
    .option("--trace", "print each method that was tried, with its time and its outcome")
    .option("--json", "print one JSON document")
    .addHelpText("after", FORMATS)
    .addHelpText("after", examples("prove examples/means.txt", "prove problem.smt2 --certificate proof.json"))
    .action(async (files: string[], options: ProveOptions) => {
      const { prove } = await import("../proving/prove.js");
      await prove(files, options);
    });
}
