// A lab's run, as its file holds it. docs/lab-files.md describes the format, and fixtures/run-1.json is an example.
import type { Accuracy, ProcedureName } from "@gpta/core";

export const RUN_FORMAT = "gpta-run";
export const RUN_VERSION = 1;

/** How a run is planned. Late samples are planned in the same way. */
export interface RunOptions {
  readonly procedure: ProcedureName;
  readonly maxPool?: number | undefined;
  readonly keepOrder?: boolean | undefined;
  readonly onePool?: boolean | undefined;
  readonly rounds?: number | undefined;
  readonly poolSize?: number | undefined;
  /** As exact text, such as "0.95". */
  readonly sensitivity?: string | undefined;
  readonly specificity?: string | undefined;
  /** The risk of a late sample that has none. */
  readonly prevalence?: string | undefined;
}

export interface Sample {
  readonly id: string;
  readonly risk: string;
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

/** A test that was asked for. It never changes. */
export interface Test {
  readonly id: string;
  /** One more than the round of the last result that it had to wait for. */
  readonly round: number;
  readonly samples: readonly string[];
}

export type TestResult = "positive" | "negative" | "invalid";

export interface ResultEvent {
  readonly at: string;
  readonly event: "result" | "correction";
  readonly test: string;
  readonly result: TestResult;
  /** The file that it came from, unless it was typed. */
  readonly file?: string | undefined;
  /** Whether it was given by its samples' ids, and not by the test's. */
  readonly bySample?: boolean | undefined;
}

export type RunEvent =
  | ResultEvent
  /** A result is taken back, or a test is no longer needed. */
  | { readonly at: string; readonly event: "retracted" | "cancelled"; readonly test: string }
  | { readonly at: string; readonly event: "added" | "withdrawn" | "restored"; readonly sample: string };

/** What the plan expected for the first samples, before any result. */
export interface Forecast {
  readonly expectedTests: number;
  readonly worstCaseRounds: number;
  readonly accuracy?: Accuracy | undefined;
}

/** All that there is to know of a run. It is plain data, and no function changes it: each gives a new one. */
export interface LabRun {
  readonly format: typeof RUN_FORMAT;
  readonly version: typeof RUN_VERSION;
  readonly started: string;
  /** The name of the file of samples. */
  readonly source: string;
  readonly options: RunOptions;
  readonly forecast: Forecast;
  /** What stands before the number in a test's id. */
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
