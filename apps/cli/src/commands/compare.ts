import type { Command } from "commander";
import { examples } from "../options.js";
import { addPoolingOptions } from "../planning/options.js";
import { addPoolColumnOption, addUnitOptions } from "../units.js";

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("put every procedure that fits your samples side by side");
  addPoolingOptions(addPoolColumnOption(addUnitOptions(command)))
    .option("--exact", "also give the expected tests as exact fractions")
    .option("--json", "print one JSON document")
    .addHelpText(
      "after",
      examples(
        "compare samples.csv --max-pool 10",
        "compare samples.csv --rounds 3 --max-pool 16 --sensitivity 0.95 --specificity 0.99",
        "compare --p 0.3,0.33,0.36",
      ),
    )
    .action(async (file, options) => (await import("../planning/compare.js")).runCompare(file, options));
}
