import type { Command } from "commander";
import { examples, seconds, wholeNumber } from "../options.js";

export function addSearch(program: Command): void {
  program
    .command("search")
    .description("look for a counterexample to a claim: exit 1 with one, 3 without")
    .argument("<claim>", "the id of a claim that compares two procedures")
    .option("--n <n>", "the number of units (default: several, in turn)", wholeNumber(1))
    .option("--seed <seed>", "the seed of the random vectors (default: 1)", wholeNumber(0))
    .option("--timeout <seconds>", "when to give up (default: 20)", seconds)
    .option("--json", "print one JSON document")
    .addHelpText("after", examples("search conjecture-2 --n 7"))
    .action(async (claim, options) => (await import("../paper/search.js")).runSearch(claim, options));
}
