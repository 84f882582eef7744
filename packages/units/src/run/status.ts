import { listed, quoted } from "../text.js";
import { type Discord, Evidence, type SampleStatus } from "./evidence.js";
import type { LabRun, TestResult } from "./model.js";

export interface TestStatus {
  readonly test: string;
  readonly round: number;
  readonly ids: readonly string[];
  readonly result: TestResult | "pending" | "cancelled";
}

export interface RunStatus {
  /** Whether no test is pending, so that every sample has its result or is withdrawn. */
  readonly done: boolean;
  /** Every test that was asked for, oldest first. */
  readonly tests: readonly TestStatus[];
  /** Those of them that are to be made now. */
  readonly pending: readonly TestStatus[];
  /** By id, in the order of the lab's file. */
  readonly samples: ReadonlyMap<string, SampleStatus>;
  /** A sentence for each positive test that the others do not bear out. */
  readonly warnings: readonly string[];
}

function warningOf(discord: Discord): string {
  const { id, samples } = discord.positive;
  const ids = listed(samples.map(quoted));
  switch (discord.kind) {
    case "parts-negative":
      return `${id} was positive, but all its parts were negative. Its samples are negative and discordant: ${ids}.`;
    case "rest-negative":
      return `${id} was positive, and its remaining samples are negative. A withdrawn one may be positive.`;
    case "inside-negative":
      return `${id} was positive, but ${discord.negative.id}, which held the same samples, was negative. The positive test stands, and its samples are discordant: ${ids}.`;
  }
}

/** Where a run stands. It is read from the run alone: nothing is planned. */
export function runStatus(run: LabRun): RunStatus {
  const evidence = new Evidence(run);
  const tests = run.tests.map((test) => ({
    test: test.id,
    round: test.round,
    ids: test.samples,
    result: evidence.log.stateOf(test),
  }));
  const pending = tests.filter(({ result }) => result === "pending");
  return {
    done: pending.length === 0,
    tests,
    pending,
    samples: new Map(run.samples.map(({ id }) => [id, evidence.statusOf(id)])),
    warnings: evidence.discords.map(warningOf),
  };
}
