// Turns a run that the first release stored into a run file.
import { InputError } from "@gpta/core";
import {
  type LabRun,
  NeedsOptionError,
  type ResultEntry,
  recordResults,
  runStatus,
  startRun,
  type Units,
} from "@gpta/units";
import { type FirstSession, NO_OPTIONS, type Options, type Source } from "../session.js";
import { planOptions, readSamples } from "./planning.js";

type Results = NonNullable<FirstSession["run"]>["results"];

/** The run with each result given to the pending test of the very same pool, or undefined if there is none. */
function withResults(begun: LabRun, results: Results): LabRun | undefined {
  const keyOf = (pool: readonly string[]): string => JSON.stringify(pool.toSorted());
  let run = begun;
  for (let done = 0; done < results.length; ) {
    const pending = new Map(runStatus(run).pending.map(({ test, ids }) => [keyOf(ids), test]));
    const entries: ResultEntry[] = [];
    for (const { pool, positive } of results.slice(done)) {
      const test = pending.get(keyOf(pool));
      if (test === undefined) break;
      pending.delete(keyOf(pool));
      entries.push({ test, result: positive ? "positive" : "negative" });
    }
    if (entries.length === 0) return undefined;
    run = recordResults(run, entries).run;
    done += entries.length;
  }
  return run;
}

/** Reads the samples. Where the reader now asks about a column that it used to take, the answer is yes. */
async function readConfirming(source: Source, options: Options): Promise<Units> {
  try {
    return await readSamples(source, options, true);
  } catch (error) {
    const remedy =
      error instanceof NeedsOptionError ? error.remedies.find(({ value }) => value !== undefined) : undefined;
    if (!remedy || options[remedy.option as keyof Options] !== "") throw error;
    return readConfirming(source, { ...options, [remedy.option]: remedy.value });
  }
}

export async function runOfFirstSession({ input, run: stored }: FirstSession): Promise<LabRun> {
  const { procedure, results } = stored!;
  const { name, content, ...typed } = input;
  const options = { ...NO_OPTIONS, ...typed };
  const first = await readConfirming(input, options);
  // That release numbered the samples, or took another column, for some files whose ids are found today.
  for (const idColumn of [undefined, "none", ...first.columns!.map((column) => column.name)]) {
    const units =
      idColumn === undefined
        ? first
        : await readConfirming(input, { ...options, idColumn }).catch(() => undefined);
    const run =
      units && withResults(startRun(units, { ...planOptions(options), procedure }, name).run, results);
    if (run) return run;
  }
  throw new InputError(
    "A stored result is of another pool than the ones that this page plans. " +
      "Finish the run in the version of the page that began it, or note the results below and end the run.",
  );
}
