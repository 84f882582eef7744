import { listed } from "../text.js";
import { Evidence } from "./evidence.js";
import { type LabRun, type RunChange, type RunEvent, samplesIn, type Test } from "./model.js";
import type { TestLog } from "./test-log.js";
import { wantedPools } from "./wanted-pools.js";

function keyOf(pool: readonly string[]): string {
  return JSON.stringify(pool.toSorted());
}

/** The round after the last one in which any of these samples got a result. */
function roundAfter(log: TestLog, samples: readonly string[]): number {
  let last = 0;
  for (const sample of samples) {
    for (const test of log.testsOf(sample)) if (log.resultOf(test)) last = Math.max(last, test.round);
  }
  return last + 1;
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
  const risks = new Map(run.samples.map(({ id, risk }) => [id, risk]));
  const tests = [...run.tests];
  const cancelled: string[] = [];
  for (const group of run.groups) {
    const samples = samplesIn(group);
    if (!samples.some((sample) => touched.has(sample))) continue;
    const wanted = new Map(
      wantedPools(evidence, group, run.options, risks).map((pool) => [keyOf(pool), pool]),
    );
    for (const test of new Set<Test>(samples.flatMap((sample) => log.testsOf(sample)))) {
      if (log.stateOf(test) === "pending" && !wanted.delete(keyOf(test.samples))) cancelled.push(test.id);
    }
    const groupRound = group.kind === "tree" ? undefined : roundAfter(log, samples);
    for (const pool of wanted.values()) {
      tests.push({
        id: run.testPrefix + (tests.length + 1),
        round: groupRound ?? roundAfter(log, pool),
        samples: pool,
      });
    }
  }
  const history = [...run.history, ...cancelled.map((test): RunEvent => ({ at, event: "cancelled", test }))];
  const notes = cancelled.length > 0 ? [`No longer needed: ${listed(cancelled)}.`] : [];
  return { run: { ...run, tests, history }, notes };
}
