// The runner's report, with this paper's form of example.
import type * as verify from "@gpta/verify/replay";

/** Probabilities at which something happens, and the arithmetic that shows it. */
export interface Example {
  /** Exact numbers such as `"39/100"`; an irrational one is written out, as `"(3 - √5)/2"`. */
  readonly p: readonly string[];
  /** The calculation, a plain sentence for each step. */
  readonly worked: readonly string[];
}

/** What one run found of a claim. */
export type ClaimResult = verify.ClaimResult<Example>;
/** A claim, changed so that it is false. It must come out refuted. */
export type ControlResult = verify.ControlResult<Example>;
/** What one run of `verify` found. With `"schema": 1` added, this is report.json. */
export type Report = verify.Report<Example>;
/** A report, and the text of each file that it names, by path. */
export type Verification = verify.Verification<Example>;
