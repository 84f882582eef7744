import { cached } from "@gpta/support";
import type { LabRun, ResultEvent, Test, TestResult } from "./model.js";

export function isValid(result: string | undefined): result is "positive" | "negative" {
  return result === "positive" || result === "negative";
}

/** The same for two pools just if they have the same members. */
export function keyOf(pool: readonly string[]): string {
  return JSON.stringify(pool.toSorted());
}

/** Where each test, withdrawal and retest stands at the end of a run's history. */
export class TestLog {
  readonly withdrawn: Set<string> = new Set();
  readonly #tests: Map<string, Test> = new Map();
  readonly #bySample: Map<string, Test[]> = new Map();
  readonly #standing: Map<string, ResultEvent> = new Map();
  readonly #history: Map<string, ResultEvent[]> = new Map();
  readonly #cancelled: Set<string> = new Set();
  /** Places in the history: of each test's first result, and of the last request to retest each sample. */
  readonly #answeredAt: Map<string, number> = new Map();
  readonly #retestAt: Map<string, number> = new Map();
  readonly #members: Map<Test, Set<string>> = new Map();

  constructor({ tests, history }: LabRun) {
    for (const test of tests) {
      this.#tests.set(test.id, test);
      for (const sample of test.samples) cached(this.#bySample, sample, (): Test[] => []).push(test);
    }
    for (const [at, entry] of history.entries()) {
      if (entry.event === "result" || entry.event === "correction") {
        this.#standing.set(entry.test, entry);
        cached(this.#history, entry.test, (): ResultEvent[] => []).push(entry);
        cached(this.#answeredAt, entry.test, () => at);
      } else if (entry.event === "retracted") this.#standing.delete(entry.test);
      else if (entry.event === "cancelled") this.#cancelled.add(entry.test);
      else if (entry.event === "withdrawn") this.withdrawn.add(entry.sample);
      else if (entry.event === "restored") this.withdrawn.delete(entry.sample);
      else if (entry.event === "retest") this.#retestAt.set(entry.sample, at);
      else if (entry.event === "retest-undone") this.#retestAt.delete(entry.sample);
    }
  }

  test(id: string): Test | undefined {
    return this.#tests.get(id);
  }

  /** The tests that hold the sample, oldest first. */
  testsOf(sample: string): readonly Test[] {
    return this.#bySample.get(sample) ?? [];
  }

  /** The tests of the sample alone that are positive or negative. */
  validTestsAlone(sample: string): Test[] {
    return this.testsOf(sample).filter((test) => test.samples.length === 1 && isValid(this.resultOf(test)));
  }

  /** Every result that the test was ever given. */
  historyOf(test: Test): readonly ResultEvent[] {
    return this.#history.get(test.id) ?? [];
  }

  /** The event that gave the test the result that it has now. */
  standingOf(test: Test): ResultEvent | undefined {
    return this.#standing.get(test.id);
  }

  resultOf(test: Test): TestResult | undefined {
    return this.standingOf(test)?.result;
  }

  stateOf(test: Test): TestResult | "pending" | "cancelled" {
    return this.resultOf(test) ?? (this.#cancelled.has(test.id) ? "cancelled" : "pending");
  }

  /** The place in the history of the test's first result. A correction does not make a test newer. */
  answeredAt(test: Test): number {
    return this.#answeredAt.get(test.id) ?? Number.POSITIVE_INFINITY;
  }

  /** The samples that have had no valid test alone since the lab asked for one. */
  awaitingRetest(): string[] {
    return [...this.#retestAt]
      .filter(([sample, at]) => !this.validTestsAlone(sample).some((test) => this.answeredAt(test) > at))
      .map(([sample]) => sample);
  }

  /** Whether all that is known of these samples is from the list of outcomes that the run began with. */
  hasOnlyListedResults(samples: readonly string[]): boolean {
    const isOld = (test: Test): boolean => this.historyOf(test).every(({ listed }) => listed);
    return samples.every((sample) => this.testsOf(sample).every(isOld));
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
