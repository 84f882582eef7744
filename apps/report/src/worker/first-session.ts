// Turns version 1 of the stored run into a run file.
import { InputError } from "@gpta/core";
import {
  type LabRun,
  type ResultEntry,
  type RunChange,
  readUnitsOfVersion1,
  recordResults,
  runStatus,
  startRun,
  type Units,
} from "@gpta/units";
import { type FirstSession, NO_OPTIONS, type Options, type Source } from "../session.js";
import { given, planOptions, readSamples } from "./planning.js";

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

/** What today's reader has against the file, or reads in another way. The run keeps its samples all the same. */
async function doubtsAbout(source: Source, options: Options, kept: Units): Promise<string[]> {
  const KEPT = "This run keeps its samples as an earlier version read them.";
  try {
    const { ids, risks } = await readSamples(source, options, false);
    const isSame = JSON.stringify([ids, risks]) === JSON.stringify([kept.ids, kept.risks]);
    return isSame ? [] : [`${KEPT} Today the file would give other ids or risks, so check them against it.`];
  } catch (error) {
    if (error instanceof InputError) return [`${KEPT} Today the file would be questioned: ${error.message}`];
    throw error;
  }
}

export async function runOfFirstSession({ input, run: stored }: FirstSession): Promise<RunChange> {
  const { procedure, results } = stored!;
  const { name, content, ...typed } = input;
  const options = { ...NO_OPTIONS, ...typed };
  const units = await readUnitsOfVersion1(content, {
    name,
    column: given(input.column),
    idColumn: given(input.idColumn),
    sheet: given(input.sheet),
  });
  // It goes on under the rules that it began with: its pools have no limit but its own, and its tubes no label.
  const { maxPool, keepOrder } = planOptions(options);
  const planning = { procedure, keepOrder, maxPool: maxPool ?? Number.POSITIVE_INFINITY };
  const { label: _label, ...begun } = startRun(units, planning, name).run;
  const run = withResults({ ...begun, rules: 1, options: { ...planning, maxPool } }, results);
  if (run) return { run, notes: await doubtsAbout(input, options, units) };
  throw new InputError(
    "A stored result is of another pool than the ones that this page plans. " +
      "Finish the run in the version of the page that began it, or note the results below and end the run.",
  );
}
