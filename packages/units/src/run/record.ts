import { cached } from "@gpta/support";
import { Faults } from "../errors.js";
import { counted, listed, quoted } from "../text.js";
import { advance } from "./advance.js";
import { SampleMatcher } from "./by-sample.js";
import { Evidence } from "./evidence.js";
import type { LabRun, ResultEntry, RunChange, RunEvent, Test } from "./model.js";
import type { TestLog } from "./test-log.js";

export interface RecordOptions {
  /** Let a result replace another. The history keeps both. */
  readonly correct?: boolean | undefined;
  readonly now?: Date | undefined;
}

function placeOfEntry({ place, test, sample, result }: ResultEntry): string {
  return place ?? `${test ?? sample}=${result}`;
}

/** The entries of one call, sorted by what they are about. Entries about the same thing must agree. */
class Batch {
  readonly faults: Faults = new Faults();
  readonly byTest: Map<Test, ResultEntry> = new Map();
  readonly bySample: Map<string, ResultEntry> = new Map();
  readonly withdrawals: Set<string> = new Set();

  refuse(entry: ResultEntry, cause: string): void {
    this.faults.add(placeOfEntry(entry), { cause });
  }

  put<Key>(entries: Map<Key, ResultEntry>, key: Key, label: string, entry: ResultEntry): void {
    const earlier = entries.get(key);
    if (!earlier) entries.set(key, entry);
    else if (earlier.result !== entry.result) {
      this.refuse(
        entry,
        `${label} is ${entry.result} here, but ${earlier.result} in ${placeOfEntry(earlier)}. Keep the one that is right.`,
      );
    }
  }
}

function sortEntries(run: LabRun, log: TestLog, entries: readonly ResultEntry[]): Batch {
  const batch = new Batch();
  const samples = new Set(run.samples.map(({ id }) => id));
  for (const entry of entries) {
    const { sample, result } = entry;
    const test = entry.test === undefined ? undefined : log.test(entry.test);
    if (entry.test !== undefined && !test) batch.refuse(entry, `this run has no test ${quoted(entry.test)}.`);
    else if (sample !== undefined && !samples.has(sample))
      batch.refuse(entry, `this run has no sample ${quoted(sample)}.`);
    else if (test && sample !== undefined && !log.holdsAll(test, [sample])) {
      batch.refuse(
        entry,
        `${test.id} does not hold ${quoted(sample)}. The file may be of another run, or one column was sorted alone.`,
      );
    } else if (result === "withdrawn") {
      if (sample === undefined) batch.refuse(entry, "only a sample can be withdrawn. Name it by its own id.");
      else batch.withdrawals.add(sample);
    } else if (test) batch.put(batch.byTest, test, test.id, entry);
    else if (sample === undefined || result === "retracted")
      batch.refuse(entry, "the test is not named. Give its id.");
    else batch.put(batch.bySample, sample, quoted(sample), entry);
  }
  return batch;
}

/** Gives each result of a sample to its test, and says which ones change nothing. */
function matchSamples(batch: Batch, evidence: Evidence): string[] {
  const matcher = new SampleMatcher(evidence, batch.bySample);
  const restated = new Set<string>();
  const withdrawn: string[] = [];
  for (const [sample, entry] of batch.bySample) {
    const match = matcher.match(sample);
    if (match.kind === "test") batch.put(batch.byTest, match.test, match.test.id, entry);
    else if (match.kind === "fault") batch.refuse(entry, match.cause);
    else if (match.kind === "restated") restated.add(match.test.id);
    else if (match.kind === "withdrawn") withdrawn.push(quoted(sample));
  }
  const notes: string[] = [];
  if (restated.size > 0) {
    notes.push(
      `The samples of ${listed([...restated])} have the same result as before, which is taken as a repeat. ` +
        "To record a new or corrected result for them, give it by its test's id.",
    );
  }
  if (withdrawn.length > 0)
    notes.push(`The results of withdrawn samples are passed over: ${listed(withdrawn)}.`);
  return notes;
}

function resultEvents(batch: Batch, log: TestLog, correct: boolean, at: string): RunEvent[] {
  const events: RunEvent[] = [];
  for (const [test, entry] of batch.byTest) {
    const { result, file } = entry;
    const known = log.resultOf(test);
    if (result === (known ?? "retracted")) continue;
    if (known && !correct) {
      batch.faults.add(placeOfEntry(entry), {
        cause: `${test.id} is already recorded as ${known}.${known === "invalid" ? " A repeat of it has an id of its own." : ""}`,
        remedy: { purpose: "To replace a result", option: "correct" },
      });
    } else if (result === "retracted") events.push({ at, event: result, test: test.id });
    else if (result !== "withdrawn") {
      const bySample = entry.test === undefined || undefined;
      events.push({ at, event: known ? "correction" : "result", test: test.id, result, file, bySample });
    }
  }
  return events;
}

function describe(events: readonly RunEvent[], log: TestLog): string[] {
  const results = events.flatMap((entry) => (entry.event === "result" ? [entry] : []));
  const tally = ["positive", "negative", "invalid"]
    .map((result) => [results.filter((entry) => entry.result === result).length, result] as const)
    .filter(([count]) => count > 0)
    .map(([count, result]) => `${count} ${result}`);
  const was = (test: string): string => log.resultOf(log.test(test)!)!;
  const lists: [title: string, items: string[]][] = [
    [`Recorded ${counted(results.length, "result")}`, tally],
    [
      "Recorded, though no longer needed",
      results.filter(({ test }) => log.stateOf(log.test(test)!) === "cancelled").map(({ test }) => test),
    ],
    [
      "Corrected",
      events.flatMap((entry) =>
        entry.event === "correction" ? `${entry.test} from ${was(entry.test)} to ${entry.result}` : [],
      ),
    ],
    [
      "Taken back",
      events.flatMap((entry) => (entry.event === "retracted" ? `the result of ${entry.test}` : [])),
    ],
    ["Withdrawn", events.flatMap((entry) => (entry.event === "withdrawn" ? quoted(entry.sample) : []))],
  ];
  return lists.filter(([, items]) => items.length > 0).map(([title, items]) => `${title}: ${listed(items)}.`);
}

/** A result that the lab may have reported already must not change without a word. */
function changedResults(before: Evidence, run: LabRun): string[] {
  const after = new Evidence(run);
  const changed = new Map<string, string[]>();
  for (const id of after.log.remaining(run.samples.map((sample) => sample.id))) {
    const [was, is] = [before.resultOf(id), after.resultOf(id)];
    if (was !== "pending" && was !== is)
      cached(changed, `No longer ${was}, but ${is}`, (): string[] => []).push(quoted(id));
  }
  return Array.from(changed, ([change, ids]) => `${change}: ${ids.join(", ")}.`);
}

/**
 * Records results and withdrawals, and asks for the tests that follow from them. It takes all the entries or none:
 * an `InputError` names those that do not fit the run.
 */
export function recordResults(
  run: LabRun,
  entries: readonly ResultEntry[],
  options: RecordOptions = {},
): RunChange {
  const at = (options.now ?? new Date()).toISOString();
  const evidence = new Evidence(run);
  const { log } = evidence;
  const batch = sortEntries(run, log, entries);
  const unchanged = matchSamples(batch, evidence);
  const events = [
    ...resultEvents(batch, log, options.correct ?? false, at),
    ...log.remaining([...batch.withdrawals]).map((sample): RunEvent => ({ at, event: "withdrawn", sample })),
  ];
  batch.faults.throwIfAny();
  if (events.length === 0) return { run, notes: [...unchanged, "Nothing new is recorded."] };
  const touched = new Set(
    events.flatMap((entry) => ("test" in entry ? log.test(entry.test)!.samples : entry.sample)),
  );
  const change = advance(run, events, touched, at);
  return {
    run: change.run,
    notes: [...describe(events, log), ...unchanged, ...changedResults(evidence, change.run), ...change.notes],
  };
}
