import { cached } from "@gpta/support";
import type { LabRun, ResultEvent, Test, TestResult } from "./model.js";

/** Where each test and each withdrawal stands at the end of a run's history. */
export class TestLog {
  readonly withdrawn: Set<string> = new Set();
  readonly #tests: Map<string, Test> = new Map();
  readonly #bySample: Map<string, Test[]> = new Map();
  readonly #results: Map<string, TestResult> = new Map();
  readonly #history: Map<string, ResultEvent[]> = new Map();
  readonly #cancelled: Set<string> = new Set();
  readonly #members: Map<Test, Set<string>> = new Map();

  constructor({ tests, history }: LabRun) {
    for (const test of tests) {
      this.#tests.set(test.id, test);
      for (const sample of test.samples) cached(this.#bySample, sample, (): Test[] => []).push(test);
    }
    for (const entry of history) {
      if (entry.event === "result" || entry.event === "correction") {
        this.#results.set(entry.test, entry.result);
        cached(this.#history, entry.test, (): ResultEvent[] => []).push(entry);
      } else if (entry.event === "retracted") this.#results.delete(entry.test);
      else if (entry.event === "cancelled") this.#cancelled.add(entry.test);
      else if (entry.event === "withdrawn") this.withdrawn.add(entry.sample);
      else if (entry.event === "restored") this.withdrawn.delete(entry.sample);
    }
  }

  test(id: string): Test | undefined {
    return this.#tests.get(id);
  }

  /** The tests that hold the sample, oldest first. */
  testsOf(sample: string): readonly Test[] {
    return this.#bySample.get(sample) ?? [];
  }

  /** Every result that the test was ever given. */
  historyOf(test: Test): readonly ResultEvent[] {
    return this.#history.get(test.id) ?? [];
  }

  resultOf(test: Test): TestResult | undefined {
    return this.#results.get(test.id);
  }

  stateOf(test: Test): TestResult | "pending" | "cancelled" {
    return this.resultOf(test) ?? (this.#cancelled.has(test.id) ? "cancelled" : "pending");
  }

  holdsAll(test: Test, samples: readonly string[]): boolean {
    if (samples.length > test.samples.length) return false;
    const members = cached(this.#members, test, () => new Set(test.samples));
    return samples.every((sample) => members.has(sample));
  }

  /** Those of the samples that are not withdrawn. */
  remaining(samples: readonly string[]): readonly string[] {
    return this.withdrawn.size === 0 ? samples : samples.filter((sample) => !this.withdrawn.has(sample));
  }
}
