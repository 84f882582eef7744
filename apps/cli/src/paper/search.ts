import { paper, search } from "@gpta/claims";
import { plural, withCommas } from "@gpta/support";
import { Exit } from "../exit.js";
import { paragraph } from "../format.js";
import { print, printJson } from "../output.js";
import { exampleLines } from "./example.js";

export function runSearch(
  claim: string,
  {
    n,
    seed,
    timeout,
    json,
  }: { readonly n?: number; readonly seed?: number; readonly timeout?: number; readonly json?: boolean },
): void {
  const result = search(claim, { n, seed, timeoutSeconds: timeout });
  process.exitCode = result.found ? Exit.against : Exit.noVerdict;
  if (json) {
    printJson(result);
    return;
  }
  const {
    counterexample,
    tried,
    sizes,
    triedBySource: { ends, grid, random },
  } = result;
  const effort = paragraph(
    `Tried ${plural(tried, "vector")}${tried > 0 ? ` with n = ${sizes.join(", ")}` : ""}: ${withCommas(ends)} at the ends, ${withCommas(grid)} on a grid, and ${withCommas(random)} at random with seed ${result.seed}.`,
  );
  print(
    counterexample
      ? [
          `A counterexample to ${claim}, confirmed exactly:`,
          ...exampleLines(paper, counterexample, "  "),
          ...effort,
        ]
      : [
          `No counterexample to ${claim} was found${result.timedOut ? " in the time" : ""}. That is no proof.`,
          ...effort,
        ],
  );
}
