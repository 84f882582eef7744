import { plan as makePlan, type ProcedureName } from "@gpta/core";
import { printable, readOutcomes, recordOutcomes, worksheetPieces } from "@gpta/units";
import { UsageError } from "../exit.js";
import { inputName, readInput, writeOutput } from "../files.js";
import { loadUnits } from "../units.js";
import { figuresOf, quantilesOf } from "./figures.js";
import type { PlanningOptions } from "./options.js";
import { planJson } from "./plan-json.js";
import { planText, type View } from "./plan-text.js";
import { printPieces } from "./stream.js";

const MAX_OUTCOME_BYTES: number = 100_000_000;

interface Options extends PlanningOptions, View {
  readonly procedure: ProcedureName;
  readonly onePool?: boolean;
  readonly outcomes?: string;
}

function checkOptions(file: string | undefined, { outcomesFile, out }: Options): void {
  if (file === "-" && outcomesFile === "-") {
    throw new UsageError(
      "The samples and the results cannot both come from standard input. Put one in a file.",
    );
  }
  if (out === "" || out === "-") throw new UsageError("--out needs a file's name, such as worksheet.csv.");
  if (out !== undefined && /\.(xls[xmb]?|ods|json|tsv|pdf|html?)$/i.test(out)) {
    throw new UsageError(
      `${printable(out)}: the worksheet is a CSV file, which any spreadsheet opens. End its name in .csv.`,
    );
  }
}

async function loadOutcomes({
  outcomes = "",
  outcomesFile,
}: Options): Promise<{ outcomes: boolean[]; name: string }> {
  const name = outcomesFile === undefined ? "--outcomes" : inputName(outcomesFile);
  const source = outcomesFile === undefined ? outcomes : await readInput(outcomesFile, MAX_OUTCOME_BYTES);
  return { outcomes: readOutcomes(source, name), name };
}

export async function runPlan(file: string | undefined, options: Options): Promise<void> {
  checkOptions(file, options);
  const { outcomes, name } = await loadOutcomes(options);
  const units = await loadUnits(file, options);
  const plan = makePlan(options.procedure, units.p, options);
  const figures = figuresOf(plan, options.exact);
  const run = plan.start();
  recordOutcomes(run, outcomes, units, name);
  if (options.out !== undefined) {
    // Standard input may be redirected from the very file that is to be written.
    const inputs = [file, options.outcomesFile].flatMap((input) =>
      input === "-" ? "/dev/stdin" : (input ?? []),
    );
    await writeOutput(options.out, worksheetPieces(units, plan, run), inputs);
  }
  const progress = { units, plan, figures, quantiles: quantilesOf(plan), outcomes, run, batch: run.batch() };
  await printPieces(options.json ? planJson(progress) : planText(progress, options));
}
