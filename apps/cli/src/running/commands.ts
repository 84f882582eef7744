import { stat } from "node:fs/promises";
import { defaultProcedure, figuresOf, quantilesOf } from "@gpta/core";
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
  retestSamples,
  type StartOptions,
  startRun,
  withCtOptions,
} from "@gpta/units";
import { inputName, readInput } from "../files.js";
import { withAdvice } from "../planning/advice.js";
import type { OutcomeOptions, PlanningOptions } from "../planning/options.js";
import { dependsOnRelease, loadOutcomes } from "../planning/outcomes.js";
import { summary } from "../planning/summary.js";
import { withRemedies } from "../remedies.js";
import { loadUnits, type UnitOptions } from "../units.js";
import { checkSheet } from "./sheet.js";
import { changeRun, checkIsNew, createRun, loadRun } from "./store.js";
import { heading } from "./text.js";
import { type ViewOptions, view } from "./view.js";

type StartFlags = PlanningOptions & OutcomeOptions & ViewOptions & Partial<Omit<StartOptions, "outcomes">>;
type RecordOptions = ResultOptions & ViewOptions & { readonly correct?: boolean };

function filesAmong(...paths: (string | undefined)[]): string[] {
  return paths.filter((path): path is string => path !== undefined);
}

const EARLIER_POOLS: string =
  "The list is taken to be of the pools that earlier releases planned for this file, which differ from today's. If you made the pools that gpta plan shows today, start a new run without it, and record the results by test.";

export async function start(path: string, file: string | undefined, flags: StartFlags): Promise<void> {
  const inputs = filesAmong(file, flags.outcomesFile);
  await checkIsNew(path, flags.force);
  await checkSheet(flags, [path, ...inputs]);
  const { outcomes } = await loadOutcomes(file, flags);
  const units = await loadUnits(file, flags, { keepColumns: "places" });
  // Only earlier releases took a list of outcomes with a file.
  const options =
    outcomes.length > 0
      ? { procedure: defaultProcedure(flags), ...flags, outcomes, missesSave: file !== undefined }
      : { procedure: "hierarchical" as const, ...flags, outcomes: undefined, missesSave: false };
  const { run, plan } = withAdvice(() =>
    startRun(units, options, file === undefined ? "a typed list" : inputName(file)),
  );
  await checkSheet(flags, [path, ...inputs], run);
  await createRun(path, run, flags.force);
  const warnings = options.missesSave && dependsOnRelease(plan, units, options) ? [EARLIER_POOLS] : [];
  const head = flags.json
    ? []
    : summary({ units, plan, figures: figuresOf(plan), quantiles: quantilesOf(plan), warnings }, flags);
  await view({ path, run, notes: [...units.notes, ...warnings], head, inputs }, flags);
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
  const change = async (stored: LabRun): Promise<RunChange> => {
    const { run, notes } = withCtOptions(stored, options);
    const read: Results[] = [{ entries: readTypedResults(typed, run), notes }];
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
  const { prevalence, chanceOfGood } = (await loadRun(path)).options;
  const units = await loadUnits(file, { prevalence, chanceOfGood, ...options }, { keepColumns: true });
  const newColumns = options.keepColumns !== undefined;
  const { run, notes } = await changeRun(
    path,
    (before) => withAdvice(() => addSamples(before, units, { newColumns })),
    (after) => checkSheet(options, [path, ...inputs], after),
  );
  await view({ path, run, notes: [...units.notes, ...notes], inputs }, options);
}

type UndoFlags = ViewOptions & { readonly undo?: boolean };

async function changeAndView(
  path: string,
  options: ViewOptions,
  change: (run: LabRun) => RunChange,
): Promise<void> {
  await checkSheet(options, [path]);
  await view(
    { path, ...(await changeRun(path, change, (after) => checkSheet(options, [path], after))) },
    options,
  );
}

export function withdraw(path: string, ids: readonly string[], options: UndoFlags): Promise<void> {
  const entries = ids.map((sample): ResultEntry => ({ sample, result: "withdrawn", place: path }));
  return changeAndView(path, options, (run) =>
    options.undo ? restoreSamples(run, ids) : recordResults(run, entries),
  );
}

export function retest(path: string, ids: readonly string[], options: UndoFlags): Promise<void> {
  return changeAndView(path, options, (run) => retestSamples(run, ids, options));
}
