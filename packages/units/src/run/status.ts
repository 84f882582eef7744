import { listed, quoted } from "../text.js";
import { type Discord, Evidence, type SampleStatus } from "./evidence.js";
import { type CtReading, type LabRun, labelled, type Test, type TestResult } from "./model.js";
import { type PlateMap, plateMaps } from "./plates.js";
import { isValid, keyOf, type TestLog } from "./test-log.js";

/** A test, and where it stands. */
export interface TestStatus extends Pick<Test, "round" | "pool" | "plate" | "well"> {
  readonly test: string;
  /** What its tube says, such as "MON-T3". */
  readonly label: string;
  readonly ids: readonly string[];
  readonly result: TestResult | "pending" | "cancelled";
  readonly ct?: readonly CtReading[] | undefined;
  /** The test of the same samples that it makes again. */
  readonly repeats?: string | undefined;
  /** The test that it stands in for, since a sample was withdrawn from that or brought back. */
  readonly replaces?: string | undefined;
}

/** Where a run stands. */
export interface RunStatus {
  /** Whether no test is pending, so that every sample has its result or is withdrawn. */
  readonly done: boolean;
  /** Every test, oldest first. */
  readonly tests: readonly TestStatus[];
  /** Those of them that are to be made now. */
  readonly pending: readonly TestStatus[];
  /** The plates that those are on. */
  readonly plates: readonly PlateMap[];
  /** By id, in the order of the lab's file. */
  readonly samples: ReadonlyMap<string, SampleStatus>;
  /** The samples that wait for a retest which the lab asked for. */
  readonly retests: readonly string[];
  /** A sentence for each positive test that the others do not bear out, or whose sample is withdrawn. */
  readonly warnings: readonly string[];
}

function warningOf(discord: Discord, evidence: Evidence): string {
  const { id, samples } = discord.positive;
  const ids = listed(samples.map(quoted));
  const due = samples.filter((sample) => evidence.isDueAlone(sample));
  const next = due.length > 0 ? ` To be tested alone before release: ${listed(due.map(quoted))}.` : "";
  switch (discord.kind) {
    case "parts-negative":
      return `${id} was positive, but all its parts were negative.${next || ` Its samples are discordant: ${ids}.`}`;
    case "rest-negative":
      return `${id} was positive, and no test has shown why. A withdrawn sample of it may be positive.${next}`;
    case "inside-negative":
      return `${id} was positive, but ${discord.negative.id}, which held the same samples, was negative. The positive test stands, and its samples are discordant: ${ids}.`;
  }
}

function withdrawnPositives(evidence: Evidence): string[] {
  const found = [...evidence.log.withdrawn].filter((sample) => evidence.findingOf(sample) === "positive");
  return found.map((sample) => `${quoted(sample)} is withdrawn, but was found positive.`);
}

/** The test that came before this one with the same samples, or the same but for withdrawals. */
function forerunner(
  test: Test,
  log: TestLog,
  everWithdrawn: ReadonlySet<string>,
): Pick<TestStatus, "repeats" | "replaces"> | undefined {
  const kept = ({ samples }: Test): string[] => samples.filter((sample) => !everWithdrawn.has(sample));
  const members = kept(test);
  const others = log.testsOf(members[0] ?? test.samples[0]!);
  const earlier = others
    .slice(0, others.indexOf(test))
    .findLast((other) => kept(other).length === members.length && log.holdsAll(other, members));
  if (!earlier) return undefined;
  const isSame = keyOf(earlier.samples) === keyOf(test.samples);
  const state = log.stateOf(earlier);
  if (state === "cancelled") return isSame ? undefined : { replaces: earlier.id };
  return state !== "pending" && (isSame || !isValid(state)) ? { repeats: earlier.id } : undefined;
}

/** Where a run stands. It is read from the run alone: nothing is planned. */
export function runStatus(run: LabRun): RunStatus {
  const evidence = new Evidence(run);
  const { log } = evidence;
  const everWithdrawn = new Set(
    run.history.flatMap((entry) => (entry.event === "withdrawn" ? entry.sample : [])),
  );
  const tests = run.tests.map((test): TestStatus => {
    const { id, round, samples, ...place } = test;
    const ct = log.standingOf(test)?.ct;
    return {
      test: id,
      label: labelled(run, id),
      round,
      ids: samples,
      result: log.stateOf(test),
      ...place,
      ...(ct && { ct }),
      ...forerunner(test, log, everWithdrawn),
    };
  });
  const pending = tests.filter(({ result }) => result === "pending");
  return {
    done: pending.length === 0,
    tests,
    pending,
    plates: plateMaps(
      run.options,
      pending.map(({ test }) => log.test(test)!),
    ),
    samples: new Map(run.samples.map(({ id }) => [id, evidence.statusOf(id)])),
    retests: log.remaining(log.awaitingRetest()),
    warnings: [
      ...withdrawnPositives(evidence),
      ...evidence.discords.map((discord) => warningOf(discord, evidence)),
    ],
  };
}
