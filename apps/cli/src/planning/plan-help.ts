import { procedures } from "@gpta/core";
import { paragraph } from "../format.js";
import { examples } from "../options.js";
import { print } from "../output.js";
import { USE_RUN } from "./advice.js";

/** Prints what follows the flags in `plan --help`. */
export function printPlanHelp(): void {
  const width = Math.max(...procedures.map(({ name }) => name.length));
  print([
    "",
    "Procedures:",
    ...procedures.flatMap(({ name, description }) => paragraph(description, `  ${name.padEnd(width)}  `)),
    "",
    ...paragraph(
      "The default is ordered-nested, or hierarchical with --rounds, --pool-size, --pool-column or an error rate.",
    ),
    ...paragraph(`This command keeps no state: to go on with --p, give all the results so far. ${USE_RUN}`),
    examples(
      "plan samples.csv --procedure dorfman --max-pool 10 --out round-1.csv",
      "plan samples.csv --rounds 3 --max-pool 16 --sensitivity 0.95 --specificity 0.99",
      "plan --p 0.05,0.1,0.2 --outcomes pos,neg",
    ),
  ]);
}
