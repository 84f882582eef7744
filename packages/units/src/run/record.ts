import { cached, plural } from "@gpta/support";
import { Faults, NeedsOptionError } from "../errors.js";
import { checkCutoff } from "../results/words.js";
import { listed, quoted } from "../text.js";
import { advance, numbered, roundAfter } from "./advance.js";
import { SampleMatcher } from "./by-sample.js";
import { Evidence } from "./evidence.js";
import type { LabRun, ResultEntry, RunChange, RunEvent, Test } from "./model.js";
import { type CtOptions, TEST_RESULTS } from "./model.js";
import { unknownSample } from "./samples.js";
import { isValid, type TestLog } from "./test-log.js";

/** How to record. */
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
  /** The tests of single samples that the lab made without being asked to. */
  unasked: readonly Test[] = [];

  refuse(entry: ResultEntry, cause: string): void {
    this.faults.add(placeOfEntry(entry), { cause });
  }

  put<Key>(entries: Map<Key, ResultEntry>, key: Key, label: string, entry: ResultEntry): void {
    const earlier = entries.get(key);
    if (!earlier || (earlier.result === entry.result && !earlier.ct && entry.ct)) entries.set(key, entry);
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
    else if (sample !== undefined && !samples.has(sample)) batch.refuse(entry, unknownSample(run, sample));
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

/** Gives each result of a sample to its test, and says which ones are not what the run asked for. */
function matchSamples(run: LabRun, batch: Batch, evidence: Evidence): string[] {
  const matcher = new SampleMatcher(evidence, batch.bySample);
  const restated = new Set<string>();
  const withdrawn: string[] = [];
  const unasked: string[] = [];
  for (const [sample, entry] of batch.bySample) {
    const match = matcher.match(sample);
    if (match.kind === "test") batch.put(batch.byTest, match.test, match.test.id, entry);
    else if (match.kind === "fault") batch.refuse(entry, match.cause);
    else if (match.kind === "restated") restated.add(match.test.id);
    else if (match.kind === "withdrawn") withdrawn.push(quoted(sample));
    else unasked.push(sample);
  }
  batch.unasked = numbered(
    run,
    unasked.map((sample) => ({ round: roundAfter(evidence.log, [sample]), samples: [sample] })),
  );
  for (const test of batch.unasked) batch.byTest.set(test, batch.bySample.get(test.samples[0]!)!);
  const notes: string[] = [];
  if (unasked.length > 0) {
    const each = batch.unasked.map(({ id, samples }) => `${quoted(samples[0]!)} (${id})`);
    notes.push(`Taken as tested alone, though that was not asked for: ${listed(each)}.`);
  }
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

function resultEvents(run: LabRun, batch: Batch, log: TestLog, correct: boolean, at: string): RunEvent[] {
  const events: RunEvent[] = [];
  for (const [test, entry] of batch.byTest) {
    const { result, file, ct } = entry;
    const known = log.resultOf(test);
    const bringsCt = ct !== undefined && !log.standingOf(test)?.ct;
    if (result === (known ?? "retracted") && !bringsCt) continue;
    const replaces = known !== undefined && known !== result;
    if (replaces && !correct) {
      batch.faults.add(placeOfEntry(entry), {
        cause: `${test.id} is already recorded as ${known}.${isValid(known) ? "" : " The tests that follow it have ids of their own."}`,
        remedy: { purpose: "To replace a result", option: "correct" },
      });
    } else if (result === "retracted") events.push({ at, event: result, test: test.id });
    else if (result !== "withdrawn") {
      const bySample = entry.test === undefined || undefined;
      const measured = ct && { ct, ctCutoff: run.options.ctCutoff };
      events.push({
        at,
        event: replaces ? "correction" : "result",
        test: test.id,
        result,
        file,
        bySample,
        ...measured,
      });
    }
  }
  return events;
}

function describe(events: readonly RunEvent[], evidence: Evidence): string[] {
  const { log } = evidence;
  const named = (sample: string): string =>
    evidence.findingOf(sample) === "positive" ? `${quoted(sample)} (which was positive)` : quoted(sample);
  const results = events.flatMap((entry) => (entry.event === "result" ? [entry] : []));
  const tally = TEST_RESULTS.map(
    (result) => [results.filter((entry) => entry.result === result).length, result] as const,
  )
    .filter(([count]) => count > 0)
    .map(([count, result]) => `${count} ${result}`);
  const was = (test: string): string => log.resultOf(log.test(test)!)!;
  const lists: [title: string, items: string[]][] = [
    [`Recorded ${plural(results.length, "result")}`, tally],
    [
      "Recorded, though no longer needed",
      results
        .map(({ test }) => test)
        .filter((test) => log.test(test) && log.stateOf(log.test(test)!) === "cancelled"),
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
    ["Withdrawn", events.flatMap((entry) => (entry.event === "withdrawn" ? named(entry.sample) : []))],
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
  const onSamples = matchSamples(run, batch, evidence);
  const events = [
    ...resultEvents(run, batch, log, options.correct ?? false, at),
    ...log.remaining([...batch.withdrawals]).map((sample): RunEvent => ({ at, event: "withdrawn", sample })),
  ];
  batch.faults.throwIfAny();
  if (events.length === 0) return { run, notes: [...onSamples, "Nothing new is recorded."] };
  const touched = new Set(
    events.flatMap((entry) => ("test" in entry ? (log.test(entry.test)?.samples ?? []) : entry.sample)),
  );
  for (const { samples } of batch.unasked) touched.add(samples[0]!);
  const change = advance({ ...run, tests: [...run.tests, ...batch.unasked] }, events, touched, at);
  return {
    run: change.run,
    notes: [
      ...describe(events, evidence),
      ...onSamples,
      ...changedResults(evidence, change.run),
      ...change.notes,
    ],
  };
}

/**
 * The run with the given cut-off, target and control in place of its own, so that later files need none. Once a Ct has
 * been judged, another cut-off needs `correct`.
 */
export function withCtOptions(run: LabRun, given: CtOptions & Pick<RecordOptions, "correct">): RunChange {
  checkCutoff(given.ctCutoff);
  const changed = (["ctCutoff", "target", "control"] as const).filter(
    (name) => given[name] !== undefined && given[name] !== run.options[name],
  );
  if (changed.length === 0) return { run, notes: [] };
  const isJudged = run.history.some((entry) => "ctCutoff" in entry && entry.ctCutoff !== undefined);
  if (changed.includes("ctCutoff") && isJudged && !given.correct) {
    throw new NeedsOptionError(
      `The Ct values of this run were judged by a cut-off of ${run.options.ctCutoff}, not ${given.ctCutoff}.`,
      { purpose: "To change it from now on", option: "correct" },
    );
  }
  const WORDS = { ctCutoff: "the Ct cut-off", target: "the target", control: "the internal control" };
  const each = changed.map(
    (name) => `${WORDS[name]} ${name === "ctCutoff" ? given[name] : quoted(given[name]!)}`,
  );
  return {
    run: {
      ...run,
      options: { ...run.options, ...Object.fromEntries(changed.map((name) => [name, given[name]])) },
    },
    notes: [`The run keeps ${listed(each)}.`],
  };
}
