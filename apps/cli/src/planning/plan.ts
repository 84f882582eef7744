import {
  defaultProcedure,
  figuresOf,
  InputError,
  plan as makePlan,
  type ProcedureName,
  quantilesOf,
} from "@gpta/core";
import { visible } from "@gpta/support";
import { lossToPlanWorksheet, readOutcomes, recordOutcomes, worksheetPieces } from "@gpta/units";
import { UsageError } from "../exit.js";
import { inputName, readInput } from "../files.js";
import { loadUnits } from "../units.js";
import { checkOutput, writeOutput } from "../writing/output.js";
import { accuracyOneByOne } from "./accuracy.js";
import { USE_RUN, withAdvice } from "./advice.js";
import { planJson } from "./plan-json.js";
import { planText, type View } from "./plan-text.js";
import { printPieces } from "./stream.js";

const MAX_OUTCOME_BYTES: number = 100_000_000;

interface Options extends View {
  readonly procedure?: ProcedureName;
  readonly onePool?: boolean;
  readonly outcomes?: string;
  readonly force?: boolean;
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
      `${visible(out)}: the worksheet is a CSV file, which any spreadsheet opens. End its name in .csv.`,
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
  const { out, outcomesFile, force } = options;
  const output = out === undefined ? undefined : { path: out, inputs: [file, outcomesFile], force };
  if (output) await checkOutput({ ...output, kind: { reasonToKeep: lossToPlanWorksheet } });
  const { outcomes, name } = await loadOutcomes(options);
  const units = await loadUnits(file, options, { keepColumns: options.out !== undefined });
  const plan = withAdvice(() => makePlan(options.procedure ?? defaultProcedure(options), units.p, options));
  const figures = withAdvice(() => figuresOf(plan, options));
  const run = plan.start();
  try {
    recordOutcomes(run, outcomes, units, name);
  } catch (error) {
    throw error instanceof InputError ? new UsageError(`${error.message} ${USE_RUN}`) : error;
  }
  if (output) {
    const kind = { reasonToKeep: (bytes: Uint8Array) => lossToPlanWorksheet(bytes, { units, run }) };
    await writeOutput({ ...output, kind }, worksheetPieces(units, plan, run));
  }
  const progress = { units, plan, figures, quantiles: quantilesOf(plan), outcomes, run, batch: run.batch() };
  await printPieces(
    options.json ? planJson(progress, accuracyOneByOne(units, options)) : planText(progress, options),
  );
}
