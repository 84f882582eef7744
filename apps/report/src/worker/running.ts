// The planner's second step. A run comes and goes as the text of its file, so the worker keeps nothing.
import type { ProcedureName } from "@gpta/core";
import {
  addSamples,
  estimatePrevalence,
  type LabRun,
  type Prevalence,
  poolsOfRun,
  type ResultEntry,
  type RunChange,
  type RunStatus,
  readResults,
  readRunFile,
  readUnits,
  recordResults,
  restoreSamples,
  retestSamples,
  runFileText,
  runSheet,
  runStatus,
  type SheetOptions,
  startRun,
  suitablePools,
  withCtOptions,
} from "@gpta/units";
import {
  type FirstSession,
  LABELS,
  type Options,
  RESULT_LABELS,
  type ResultFileOptions,
  type Source,
} from "../session.js";
import { runOfFirstSession } from "./first-session.js";
import { given, names, planOptions, readSamples } from "./planning.js";
import { withRemedies } from "./remedies.js";

/** A run, with what the page shows of it. */
export interface Progress
  extends RunStatus,
    Pick<LabRun, "label" | "started" | "source" | "options" | "forecast"> {
  /** The text of the run file. */
  readonly text: string;
  /** What the last step did. */
  readonly notes: readonly string[];
  /** Once the run is done: the prevalence by its first pools, and the pool size that suits it. */
  readonly prevalence?: (Prevalence & { readonly poolSize: number }) | undefined;
}

function prevalenceOf(run: LabRun): Progress["prevalence"] {
  const [group] = poolsOfRun(run).groups;
  const estimate = group && estimatePrevalence(group.counts, run.options);
  return estimate && { ...estimate, poolSize: suitablePools(estimate, run.options).toFind };
}

function progressOf({ run, notes }: RunChange): Progress {
  const { label, started, source, options, forecast } = run;
  const status = runStatus(run);
  const prevalence = status.done ? prevalenceOf(run) : undefined;
  return { ...status, label, started, source, options, forecast, prevalence, text: runFileText(run), notes };
}

export function start(source: Source, options: Options, procedure: ProcedureName): Promise<Progress> {
  return withRemedies(LABELS, async () => {
    const units = await readSamples(source, options, "places");
    return progressOf({
      run: startRun(units, { ...planOptions(options), procedure }, source.name).run,
      notes: [],
    });
  });
}

export async function openRun({ name, content }: Source): Promise<Progress> {
  return progressOf({ run: await readRunFile(content, name), notes: [] });
}

export async function openFirstSession(session: FirstSession): Promise<Progress> {
  return progressOf(await runOfFirstSession(session));
}

/** The page offers a test with a result only when the user has asked to correct it. */
export async function record(text: string, entries: readonly ResultEntry[]): Promise<Progress> {
  return progressOf(recordResults(await readRunFile(text), entries, { correct: true }));
}

export function recordFile(
  text: string,
  { name, content }: Source,
  options: ResultFileOptions,
): Promise<Progress> {
  const { ctCutoff, target, control, plate, column, idColumn, sheet, ignoreColumns, ...ticks } = options;
  return withRemedies(RESULT_LABELS, async () => {
    const set = withCtOptions(await readRunFile(text), {
      ctCutoff: given(ctCutoff) === undefined ? undefined : Number(ctCutoff.replace(",", ".")),
      target: given(target),
      control: given(control),
      correct: ticks.correct,
    });
    const read = await readResults(content, set.run, {
      ...ticks,
      name,
      plate: given(plate),
      column: given(column),
      idColumn: given(idColumn),
      sheet: given(sheet),
      ignoreColumns: names(ignoreColumns),
    });
    const change = recordResults(set.run, read.entries, ticks);
    return progressOf({ run: change.run, notes: [set, read, change].flatMap(({ notes }) => notes) });
  });
}

export async function retest(text: string, sample: string, undo: boolean): Promise<Progress> {
  return progressOf(retestSamples(await readRunFile(text), [sample], { undo }));
}

export async function restore(text: string, sample: string): Promise<Progress> {
  return progressOf(restoreSamples(await readRunFile(text), [sample]));
}

export async function addLate(text: string, { name, content }: Source): Promise<Progress> {
  const run = await readRunFile(text);
  const { prevalence, chanceOfGood } = run.options;
  const units = await readUnits(content, { name, prevalence, chanceOfGood, keepColumns: true });
  const change = addSamples(run, units);
  return progressOf({ run: change.run, notes: [...units.notes, ...change.notes] });
}

export async function sheet(text: string, options: SheetOptions): Promise<Uint8Array> {
  return runSheet(await readRunFile(text), options);
}
