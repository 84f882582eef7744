// The planner's second step. A run comes and goes as the text of its file, so the worker keeps nothing.
import { InputError, type ProcedureName } from "@gpta/core";
import {
  addSamples,
  type LabRun,
  type ResultEntry,
  type RunChange,
  type RunStatus,
  readResults,
  readRunFile,
  readUnits,
  recordResults,
  restoreSamples,
  runFileText,
  runSheet,
  runStatus,
  type SheetOptions,
  startRun,
} from "@gpta/units";
import {
  type FirstSession,
  type Options,
  RESULT_LABELS,
  type ResultFileOptions,
  type Source,
} from "../session.js";
import { runOfFirstSession } from "./first-session.js";
import { given, planOptions, readSamples } from "./planning.js";
import { explained } from "./remedies.js";

/** A run, with what the page shows of it. */
export interface Progress extends RunStatus, Pick<LabRun, "source" | "options" | "forecast"> {
  /** The text of the run file. */
  readonly text: string;
  /** What the last step did. */
  readonly notes: readonly string[];
}

function progressOf({ run, notes }: RunChange): Progress {
  const { source, options, forecast } = run;
  return { ...runStatus(run), source, options, forecast, text: runFileText(run), notes };
}

export async function start(source: Source, options: Options, procedure: ProcedureName): Promise<Progress> {
  const units = await readSamples(source, options, true);
  return progressOf({
    run: startRun(units, { ...planOptions(options), procedure }, source.name).run,
    notes: [],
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

export async function recordFile(
  text: string,
  { name, content }: Source,
  options: ResultFileOptions,
): Promise<Progress> {
  const run = await readRunFile(text);
  const { column, idColumn, sheet, skipUnknown, correct } = options;
  try {
    const read = await readResults(content, run, {
      name,
      column: given(column),
      idColumn: given(idColumn),
      sheet: given(sheet),
      skipUnknown,
    });
    const change = recordResults(run, read.entries, { correct });
    return progressOf({ run: change.run, notes: [...read.notes, ...change.notes] });
  } catch (error) {
    throw error instanceof InputError ? new InputError(explained(error, RESULT_LABELS)) : error;
  }
}

export async function restore(text: string, sample: string): Promise<Progress> {
  return progressOf(restoreSamples(await readRunFile(text), [sample]));
}

export async function addLate(text: string, list: string): Promise<Progress> {
  const run = await readRunFile(text);
  const units = await readUnits(list, {
    name: "The late samples",
    prevalence: run.options.prevalence,
    keepColumns: true,
  });
  const change = addSamples(run, units);
  return progressOf({ run: change.run, notes: [...units.notes, ...change.notes] });
}

export async function sheet(text: string, options: SheetOptions): Promise<Uint8Array> {
  return runSheet(await readRunFile(text), options);
}
