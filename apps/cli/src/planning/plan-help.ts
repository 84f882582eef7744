import { procedures } from "@gpta/core";
import { paragraph } from "../format.js";
import { examples } from "../options.js";
import { print } from "../output.js";

/** Prints what follows the flags in `plan --help`. */
export function printPlanHelp(): void {
  const width = Math.max(...procedures.map(({ name }) => name.length));
  print([
    "",
    "Procedures:",
    ...procedures.flatMap(({ name, description }) => paragraph(description, `  ${name.padEnd(width)}  `)),
    "",
    "A run keeps no state. To go on, give the same samples and options again, with all the results so far.",
    examples(
      "plan samples.csv --procedure dorfman --max-pool 10 --out round-1.csv",
      "plan --p 0.05,0.1,0.2 --outcomes pos,neg",
    ),
  ]);
}
