import {
  defaultProcedure,
  figuresOf,
  InputError,
  plan as makePlan,
  type ProcedureName,
  quantilesOf,
} from "@gpta/core";
import { visible } from "@gpta/support";
import { lossToPlanWorksheet, recordOutcomes, worksheetPieces } from "@gpta/units";
import { UsageError } from "../exit.js";
import { loadUnits } from "../units.js";
import { checkOutput, writeOutput } from "../writing/output.js";
import { accuracyOneByOne } from "./accuracy.js";
import { USE_RUN, withAdvice } from "./advice.js";
import { dependsOnRelease, loadOutcomes } from "./outcomes.js";
import { planJson } from "./plan-json.js";
import { planText, type View } from "./plan-text.js";
import { printPieces } from "./stream.js";

interface Options extends View {
  readonly procedure?: ProcedureName;
  readonly onePool?: boolean;
  readonly force?: boolean;
}

const POOLS_HAVE_CHANGED: string =
  "Earlier releases chose other pools for these risks. To go on with a list that was kept for one of them, put the risks in a file and use gpta run start --outcomes.";

function checkOut(out: string | undefined): void {
  if (out === "" || out === "-") throw new UsageError("--out needs a file's name, such as worksheet.csv.");
  if (out !== undefined && /\.(xls[xmb]?|ods|json|tsv|pdf|html?)$/i.test(out)) {
    throw new UsageError(
      `${visible(out)}: the worksheet is a CSV file, which any spreadsheet opens. End its name in .csv.`,
    );
  }
}

export async function runPlan(file: string | undefined, options: Options): Promise<void> {
  checkOut(options.out);
  const { out, outcomesFile, force } = options;
  const output = out === undefined ? undefined : { path: out, inputs: [file, outcomesFile], force };
  if (output) await checkOutput({ ...output, kind: { reasonToKeep: lossToPlanWorksheet } });
  const { outcomes, name } = await loadOutcomes(file, options);
  if (file !== undefined && outcomes.length > 0) {
    throw new UsageError(
      `${name}: a list of results would go to other samples if the file were sorted anew. Turn it into a run once, with the file as it was and the same options: gpta run start RUN.json FILE --outcomes LIST.`,
    );
  }
  const units = await loadUnits(file, options, { keepColumns: out !== undefined && "places" });
  const planning = { ...options, pools: units.pools };
  const plan = withAdvice(() => makePlan(options.procedure ?? defaultProcedure(planning), units.p, planning));
  const warnings = outcomes.length > 0 && dependsOnRelease(plan, units, planning) ? [POOLS_HAVE_CHANGED] : [];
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
  const progress = {
    units,
    plan,
    figures,
    quantiles: quantilesOf(plan),
    warnings,
    outcomes,
    run,
    batch: run.batch(),
  };
  await printPieces(
    options.json ? planJson(progress, accuracyOneByOne(units, options)) : planText(progress, options),
  );
}
