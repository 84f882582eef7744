import type { TestResult } from "./model.js";

/** One thing that the lab reports: a result, that a result is taken back, or that a sample is withdrawn. */
export interface ResultEntry {
  /** The test's id. If a sample is named too, the test must hold it. */
  readonly test?: string | undefined;
  /** The sample's id. Without a test, the result is that of the test which the sample is waiting for. */
  readonly sample?: string | undefined;
  readonly result: TestResult | "retracted" | "withdrawn";
  /** What messages call the entry, such as "results.csv, row 4". */
  readonly place?: string | undefined;
  /** The file that it is from, unless it was typed. */
  readonly file?: string | undefined;
}

export function placeOfEntry({ place, test, sample, result }: ResultEntry): string {
  return place ?? `${test ?? sample}=${result}`;
}
