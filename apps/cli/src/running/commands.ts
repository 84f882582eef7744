import { stat } from "node:fs/promises";
import { figuresOf, type ProcedureName, quantilesOf } from "@gpta/core";
import {
  addSamples,
  type LabRun,
  MAX_BYTES,
  type ResultEntry,
  type ResultOptions,
  type Results,
  type RunChange,
  readResults,
  readTypedResults,
  recordResults,
  restoreSamples,
  startRun,
} from "@gpta/units";
import { inputName, readInput } from "../files.js";
import { withAdvice } from "../planning/advice.js";
import type { PlanningOptions } from "../planning/options.js";
import { summary } from "../planning/summary.js";
import { withRemedies } from "../remedies.js";
import { loadUnits, type UnitOptions } from "../units.js";
import { checkSheet } from "./sheet.js";
import { changeRun, checkIsNew, createRun, loadRun } from "./store.js";
import { heading } from "./text.js";
import { type ViewOptions, view } from "./view.js";

type StartOptions = PlanningOptions &
  ViewOptions & { readonly procedure: ProcedureName; readonly onePool?: boolean };
type RecordOptions = ResultOptions & ViewOptions & { readonly correct?: boolean };

function filesAmong(...paths: (string | undefined)[]): string[] {
  return paths.filter((path): path is string => path !== undefined);
}

export async function start(path: string, file: string | undefined, options: StartOptions): Promise<void> {
  const inputs = filesAmong(file);
  await checkIsNew(path, options.force);
  await checkSheet(options, [path, ...inputs]);
  const units = await loadUnits(file, options, { keepColumns: true });
  const { run, plan } = withAdvice(() =>
    startRun(units, options, file === undefined ? "a typed list" : inputName(file)),
  );
  await checkSheet(options, [path, ...inputs], run);
  await createRun(path, run, options.force);
  const head = options.json
    ? []
    : summary({ units, plan, figures: figuresOf(plan), quantiles: quantilesOf(plan) }, options);
  await view({ path, run, notes: units.notes, head, inputs }, options);
}

/** An argument is a typed result unless it names a file, or is spelled as only a file is. */
async function isTyped(argument: string): Promise<boolean> {
  return (
    (argument.includes("=") || /^[^./\\-][^./\\]*$/.test(argument)) &&
    !(await stat(argument).catch(() => undefined))
  );
}

export async function record(
  path: string,
  results: readonly string[],
  options: RecordOptions,
): Promise<void> {
  const typed: string[] = [];
  const files = new Map<string, Uint8Array>();
  for (const argument of results) {
    if (await isTyped(argument)) typed.push(argument);
    else if (!files.has(argument)) files.set(argument, await readInput(argument, MAX_BYTES));
  }
  const inputs = filesAmong(...files.keys());
  await checkSheet(options, [path, ...inputs]);
  const change = async (run: LabRun): Promise<RunChange> => {
    const read: Results[] = [{ entries: readTypedResults(typed, run), notes: [] }];
    for (const [file, bytes] of files)
      read.push(await readResults(bytes, run, { ...options, name: inputName(file) }));
    const changed = recordResults(
      run,
      read.flatMap(({ entries }) => entries),
      options,
    );
    return { run: changed.run, notes: [...read, changed].flatMap(({ notes }) => notes) };
  };
  const approve = (run: LabRun): Promise<void> => checkSheet(options, [path, ...inputs], run);
  await view({ path, ...(await withRemedies(() => changeRun(path, change, approve))), inputs }, options);
}

export async function show(path: string, options: ViewOptions): Promise<void> {
  await checkSheet(options, [path]);
  const run = await loadRun(path);
  await checkSheet(options, [path], run);
  await view({ path, run, notes: [], head: heading(run) }, options);
}

export async function add(
  path: string,
  file: string | undefined,
  options: UnitOptions & ViewOptions,
): Promise<void> {
  const inputs = filesAmong(file);
  await checkSheet(options, [path, ...inputs]);
  const prevalence = options.prevalence ?? (await loadRun(path)).options.prevalence;
  const units = await loadUnits(file, { ...options, prevalence }, { keepColumns: true });
  const { run, notes } = await changeRun(
    path,
    (before) => addSamples(before, units),
    (after) => checkSheet(options, [path, ...inputs], after),
  );
  await view({ path, run, notes: [...units.notes, ...notes], inputs }, options);
}

export async function withdraw(
  path: string,
  ids: readonly string[],
  options: ViewOptions & { readonly undo?: boolean },
): Promise<void> {
  await checkSheet(options, [path]);
  const entries = ids.map((sample): ResultEntry => ({ sample, result: "withdrawn", place: path }));
  const change = await changeRun(
    path,
    (run) => (options.undo ? restoreSamples(run, ids) : recordResults(run, entries)),
    (after) => checkSheet(options, [path], after),
  );
  await view({ path, ...change }, options);
}
