import { listed } from "../text.js";
import { Evidence } from "./evidence.js";
import { type LabRun, type RunChange, type RunEvent, samplesIn, type Test } from "./model.js";
import { withWells } from "./plates.js";
import { keyOf, type TestLog } from "./test-log.js";
import { wantedPools } from "./wanted-pools.js";

/** The round after the last one in which any of these samples got a result. */
export function roundAfter(log: TestLog, samples: readonly string[]): number {
  let last = 0;
  for (const sample of samples) {
    for (const test of log.testsOf(sample)) if (log.resultOf(test)) last = Math.max(last, test.round);
  }
  return last + 1;
}

/** Gives tests the ids that follow those of the run. */
export function numbered(run: LabRun, tests: readonly Omit<Test, "id">[]): Test[] {
  return tests.map((test, at) => ({ id: run.testPrefix + (run.tests.length + at + 1), ...test }));
}

/**
 * Adds events to a run's history, and plans anew the groups that hold the samples which they touch:
 * a pool that is now needed gets a new test, and a pending test that is not is cancelled.
 */
export function advance(
  before: LabRun,
  events: readonly RunEvent[],
  touched: ReadonlySet<string>,
  at: string,
): RunChange {
  const run = { ...before, history: [...before.history, ...events] };
  const evidence = new Evidence(run);
  const { log } = evidence;
  const byId = new Map(run.samples.map((sample) => [sample.id, sample]));
  const asked: Omit<Test, "id">[] = [];
  const cancelled: string[] = [];
  for (const group of run.groups) {
    const samples = samplesIn(group);
    if (!samples.some((sample) => touched.has(sample))) continue;
    const wanted = new Map(wantedPools(evidence, group, run, byId).map((pool) => [keyOf(pool), pool]));
    const earlier = new Set<Test>(samples.flatMap((sample) => log.testsOf(sample)));
    for (const test of earlier) {
      if (log.stateOf(test) === "pending" && !wanted.delete(keyOf(test.samples))) cancelled.push(test.id);
    }
    const groupRound = group.kind === "tree" ? undefined : roundAfter(log, samples);
    const name = earlier.size === 0 ? byId.get(samples[0]!)!.pool : undefined;
    for (const pool of wanted.values())
      asked.push({ round: groupRound ?? roundAfter(log, pool), samples: pool, ...(name && { pool: name }) });
  }
  asked.sort((a, b) => a.round - b.round);
  const tests = [...run.tests, ...withWells(run, numbered(run, asked))];
  const history = [...run.history, ...cancelled.map((test): RunEvent => ({ at, event: "cancelled", test }))];
  const notes = cancelled.length > 0 ? [`No longer needed: ${listed(cancelled)}.`] : [];
  return { run: { ...run, tests, history }, notes };
}
