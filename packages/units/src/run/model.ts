// A lab's run, as its file holds it. fixtures/run-2.json is an example.
import type { Accuracy, ProcedureName } from "@gpta/core";

export const RUN_FORMAT = "gpta-run";
export const RUN_VERSION = 2;

/** How an instrument's Ct values become results. */
export interface CtOptions {
  /** A Ct at or below this is positive. A higher one, or none, is negative. */
  readonly ctCutoff?: number | undefined;
  /** The target that gives the result. */
  readonly target?: string | undefined;
  /** The target that is the internal control. */
  readonly control?: string | undefined;
}

/** How a run is planned and read. Late samples are treated in the same way. */
export interface RunOptions extends CtOptions {
  readonly procedure: ProcedureName;
  /** The lab's limit on a pool. A run that was started without one keeps here the limit that applied. */
  readonly maxPool?: number | undefined;
  readonly keepOrder?: boolean | undefined;
  readonly onePool?: boolean | undefined;
  readonly rounds?: number | undefined;
  readonly poolSize?: number | undefined;
  /** As exact text, such as "0.95". */
  readonly sensitivity?: string | undefined;
  readonly poolSensitivity?: string | undefined;
  readonly specificity?: string | undefined;
  /** The risk of a late sample that has none. */
  readonly prevalence?: string | undefined;
  /** Whether the lab's numbers are the chances of being good. */
  readonly chanceOfGood?: boolean | undefined;
  /** The column in which the lab names its own first pools. */
  readonly poolColumn?: string | undefined;
  /** The wells of a plate, if tests are given wells. */
  readonly plate?: 96 | 384 | undefined;
  /** How many of a plate's last wells are left for controls. */
  readonly controlWells?: number | undefined;
}

export interface Sample {
  readonly id: string;
  /** As exact text. */
  readonly risk: string;
  /** The name of its first pool, if the lab chose that. */
  readonly pool?: string | undefined;
  /** Its cells in the lab's own columns. Empty ones at the end may be left off. */
  readonly cells?: readonly string[] | undefined;
}

/** A sample's id, or a pool as the list of the parts that are tested if it is positive. */
export type PlannedPool = string | readonly PlannedPool[];

/** Samples that are tested apart from all others. */
export type Group =
  /** The whole plan is written out, and every positive sample is tested alone. */
  | { readonly kind: "tree"; readonly pool: PlannedPool }
  /** The run's procedure chooses each test, starting from one pool or from a list, and may infer a positive. */
  | { readonly kind: "pool" | "list"; readonly samples: readonly string[] };

/** A test that was asked for, or that the lab made of one sample unasked. It never changes. */
export interface Test {
  readonly id: string;
  /** One more than the round of the last result that it had to wait for. */
  readonly round: number;
  readonly samples: readonly string[];
  /** The lab's own name for the pool, on the first test of a pool that the lab chose. */
  readonly pool?: string | undefined;
  /** Such as "MON-P1". A plate gains no test later, so a plate and a well name one test. */
  readonly plate?: string | undefined;
  /** Such as "A1". */
  readonly well?: string | undefined;
}

export const TEST_RESULTS = ["positive", "negative", "invalid", "inconclusive"] as const;
export type TestResult = (typeof TEST_RESULTS)[number];

/** What the instrument measured for one target in one well. */
export interface CtReading {
  readonly target?: string | undefined;
  /** Null where there was no signal. */
  readonly ct: number | null;
}

export interface ResultEvent {
  readonly at: string;
  readonly event: "result" | "correction";
  readonly test: string;
  readonly result: TestResult;
  /** The file that it came from, unless it was typed. */
  readonly file?: string | undefined;
  /** Whether it was given by its samples' ids, and not by the test's. */
  readonly bySample?: boolean | undefined;
  /** Whether it is from the list of outcomes that the run was started with. */
  readonly listed?: boolean | undefined;
  /** One for each replicate and target, the internal control included. */
  readonly ct?: readonly CtReading[] | undefined;
  /** The cut-off by which they were judged. */
  readonly ctCutoff?: number | undefined;
}

export const SAMPLE_EVENTS = ["added", "withdrawn", "restored", "retest", "retest-undone"] as const;

export type RunEvent =
  | ResultEvent
  /** A result is taken back, or a test is no longer needed. */
  | { readonly at: string; readonly event: "retracted" | "cancelled"; readonly test: string }
  | { readonly at: string; readonly event: (typeof SAMPLE_EVENTS)[number]; readonly sample: string };

/** What the plan expected for the first samples, before any result. */
export interface Forecast {
  readonly expectedTests: number;
  /** The further tests of the members of positive pools whose parts are all negative. */
  readonly expectedRetests: number;
  readonly worstCaseRounds: number;
  readonly accuracy?: Accuracy | undefined;
}

/** All that there is to know of a run. It is plain data, and no function changes it: each gives a new one. */
export interface LabRun {
  readonly format: typeof RUN_FORMAT;
  readonly version: typeof RUN_VERSION;
  /** The version of the file that it began in. It goes on under the rules of that version. */
  readonly rules: 1 | 2;
  /** What stands before a test's id on tubes and sheets, as in MON-T3. A run under rules 1 has none. */
  readonly label?: string | undefined;
  readonly started: string;
  /** The name of the file of samples. */
  readonly source: string;
  readonly options: RunOptions;
  readonly forecast: Forecast;
  /** What stands before the number in a test's id: T, or TEST if samples are called T1, T2, … */
  readonly testPrefix: string;
  /** Whether the lab's spreadsheet separates cells by semicolons. */
  readonly semicolons: boolean;
  /** The names of the lab's own columns. */
  readonly columns: readonly string[];
  readonly samples: readonly Sample[];
  readonly groups: readonly Group[];
  readonly tests: readonly Test[];
  readonly history: readonly RunEvent[];
}

/** A run after a change, and sentences for the user on what was done. */
export interface RunChange {
  /** The very same value as before, if nothing changed. */
  readonly run: LabRun;
  readonly notes: readonly string[];
}

/** One thing that the lab reports: a result, that a result is taken back, or that a sample is withdrawn. */
export interface ResultEntry {
  /** The test's id. If a sample is named too, the test must hold it. */
  readonly test?: string | undefined;
  /** The sample's id. Without a test, the result is of the sample alone, or of its pool if all members have it. */
  readonly sample?: string | undefined;
  readonly result: TestResult | "retracted" | "withdrawn";
  /** The Ct values behind the result. */
  readonly ct?: readonly CtReading[] | undefined;
  /** What messages call the entry, such as "results.csv, row 4". */
  readonly place?: string | undefined;
  /** The file that it is from, unless it was typed. */
  readonly file?: string | undefined;
}

/** A label must fit on a tube and in a file's name, and no spreadsheet may take it for a formula. */
export const LABEL: RegExp = /^[\p{L}\d]([\p{L}\d_.-]{0,22}[\p{L}\d])?$/u;

/** What tubes and sheets call a test or a plate: "T3" gives "MON-T3". */
export function labelled({ label }: Pick<LabRun, "label">, id: string): string {
  return label === undefined ? id : `${label}-${id}`;
}

export function membersOf(pool: PlannedPool): string[] {
  return typeof pool === "string" ? [pool] : pool.flatMap(membersOf);
}

export function samplesIn(group: Group): readonly string[] {
  return group.kind === "tree" ? membersOf(group.pool) : group.samples;
}

/** The id of the test that a text names, however it is spelled: "t03" gives "T3". The test need not exist. */
export function testIdIn(text: string, prefix: string): string | undefined {
  if (text.slice(0, prefix.length).toUpperCase() !== prefix) return undefined;
  const number = /^[ _-]?0*(\d+)$/.exec(text.slice(prefix.length))?.[1];
  return number && prefix + number;
}
