import { type Command, Option } from "commander";
import { examples } from "../options.js";
import { addPoolingOptions } from "../planning/options.js";
import { addUnitOptions, joinLists } from "../units.js";

const HELP: string = `
Procedures:
  individual        one test for each sample
  dorfman           pools, then each member of a positive pool: two rounds
  modified-dorfman  the same, but a last member that must be the defective is not tested
  sterrett          pools, then members up to the first defective; the rest is pooled again
  pairwise          pairs in order: the GPTA
  ordered-nested    the fewest tests for a long list, one test at a time
  two-ended         the best way to test in pairs
  nested            the best nested procedure, for a few samples
  unrestricted      the best of all procedures, for very few samples

A run keeps no state. To go on, give the same samples and options again, with all the results so far.`;

export function addPlan(program: Command): void {
  const command = addUnitOptions(
    program.command("plan").description("plan pooled tests for your samples, and say what to test next"),
  ).option("--procedure <name>", "how to pool: see below", "ordered-nested");
  addPoolingOptions(command)
    .option("--one-pool", "put all samples in one pool (dorfman, modified-dorfman and sterrett)")
    .option(
      "--outcomes <results>",
      "the results so far, in the order of the tests, such as pos,neg,neg",
      joinLists,
    )
    .addOption(
      new Option("--outcomes-file <file>", "the same from a file, or - for standard input").conflicts(
        "outcomes",
      ),
    )
    .option("--exact", "also give the expected tests as an exact fraction")
    .option("--out <file.csv>", "write a worksheet: each sample with its pool and its state")
    .option("--all", "print long lists in full")
    .option("--json", "print one JSON document")
    .addHelpText("after", HELP)
    .addHelpText(
      "after",
      examples(
        "plan samples.csv --procedure dorfman --max-pool 10 --out round-1.csv",
        "plan --p 0.05,0.1,0.2 --outcomes pos,neg",
      ),
    )
    .action(async (file, options) => (await import("../planning/plan.js")).runPlan(file, options));
}
