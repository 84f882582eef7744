import type { Command } from "commander";
import { forceOption } from "../options.js";
import { addOutcomeOptions, addPoolingOptions } from "../planning/options.js";
import { addColumnOptions, addUnitOptions } from "../units.js";

export function addPlan(program: Command): void {
  const command = addUnitOptions(
    program.command("plan").description("plan pooled tests for your samples, and say what to test next"),
  ).option("--procedure <name>", "how to pool: see below", (name) => name.toLowerCase());
  addPoolingOptions(addColumnOptions(command)).option(
    "--one-pool",
    "put all samples in one pool (dorfman, modified-dorfman, hierarchical and sterrett)",
  );
  addOutcomeOptions(command, "with --p, the results so far")
    .option("--exact", "also give the expected tests as an exact fraction")
    .option("--out <file.csv>", "write a worksheet: each sample with its pool, its state and its place")
    .addOption(forceOption())
    .option("--all", "print long lists in full")
    .option("--json", "print one JSON document")
    .addHelpText("after", () => {
      // The end of the help follows once the procedures are loaded, which no other command should wait for.
      void import("../planning/plan-help.js").then(({ printPlanHelp }) => printPlanHelp());
      return "";
    })
    .action(async (file, options) => (await import("../planning/plan.js")).runPlan(file, options));
}
