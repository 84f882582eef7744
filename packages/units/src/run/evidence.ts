// What a run's results mean. It rests on the tests' pools and results alone, and never asks a planner,
// so a release that plans differently reads a run in the same way. These rules are part of the file's format.
import { cached } from "@gpta/support";
import type { LabRun, Test } from "./model.js";
import { TestLog } from "./test-log.js";

type Finding = "positive" | "negative" | "pending";

/** What may be reported of a sample. */
export interface SampleStatus {
  readonly result: Finding | "withdrawn";
  /** `inferred`: positive without a positive test of its own. `discordant`: its tests disagree. */
  readonly flags: readonly ("inferred" | "discordant")[];
}

/** A positive test that the other results do not bear out. */
export type Discord =
  | { readonly kind: "parts-negative" | "rest-negative"; readonly positive: Test }
  | { readonly kind: "inside-negative"; readonly positive: Test; readonly negative: Test };

export class Evidence {
  readonly log: TestLog;
  readonly discords: Discord[] = [];
  readonly #rules: LabRun["rules"];
  readonly #positive: Set<string> = new Set();
  readonly #inferred: Set<string> = new Set();
  readonly #negative: Set<string> = new Set();
  readonly #discordant: Set<string> = new Set();
  /** Members of positive pools that are not yet explained. */
  readonly #held: Set<string> = new Set();
  readonly #dueAlone: Set<string> = new Set();

  constructor(run: LabRun) {
    this.log = new TestLog(run);
    this.#rules = run.rules;
    const withResult = (result: string): Test[] =>
      run.tests.filter((test) => this.log.resultOf(test) === result);
    const positives = withResult("positive");
    for (const { samples } of positives) if (samples.length === 1) this.#positive.add(samples[0]!);
    this.#clear(withResult("negative"), this.#findContradictions(positives));
    this.#infer(run, positives);
    for (const pool of this.#unexplained(positives)) this.#followUp(pool);
    for (const sample of this.log.awaitingRetest()) this.#dueAlone.add(sample);
    if (run.rules > 1) for (const test of withResult("inconclusive")) this.#repeatIfLastAlone(test);
  }

  statusOf(sample: string): SampleStatus {
    if (this.log.withdrawn.has(sample)) return { result: "withdrawn", flags: [] };
    const result = this.resultOf(sample);
    const flags = [
      ...(result === "positive" && this.#inferred.has(sample) ? (["inferred"] as const) : []),
      ...(this.#discordant.has(sample) ? (["discordant"] as const) : []),
    ];
    return { result, flags };
  }

  /** What the tests so far say of a sample, even of one that is held back or withdrawn. */
  findingOf(sample: string): Finding {
    return this.#positive.has(sample) ? "positive" : this.#negative.has(sample) ? "negative" : "pending";
  }

  /** The finding, once it may be released. */
  resultOf(sample: string): Finding {
    return this.#held.has(sample) || this.#dueAlone.has(sample) ? "pending" : this.findingOf(sample);
  }

  /** Whether the sample must be tested alone, whatever its finding. */
  isDueAlone(sample: string): boolean {
    return this.#dueAlone.has(sample) && !this.log.withdrawn.has(sample);
  }

  /** The other tests with this result that hold all the samples of a test. */
  #around(inner: Test, result: "positive" | "negative"): Test[] {
    return this.log
      .testsOf(inner.samples[0]!)
      .filter(
        (test) =>
          test !== inner && this.log.resultOf(test) === result && this.log.holdsAll(test, inner.samples),
      );
  }

  /** A negative test does not clear the samples of a positive test that lies inside it. */
  #findContradictions(positives: readonly Test[]): Map<Test, Set<string>> {
    const notCleared = new Map<Test, Set<string>>();
    for (const positive of positives) {
      for (const negative of this.#around(positive, "negative")) {
        this.discords.push({ kind: "inside-negative", positive, negative });
        for (const sample of positive.samples) {
          cached(notCleared, negative, () => new Set<string>()).add(sample);
          this.#discordant.add(sample);
        }
      }
    }
    return notCleared;
  }

  #clear(negatives: readonly Test[], notCleared: ReadonlyMap<Test, ReadonlySet<string>>): void {
    for (const test of negatives) {
      const spared = notCleared.get(test);
      for (const sample of test.samples) if (!spared?.has(sample)) this.#negative.add(sample);
    }
  }

  /** Outside a tree, the only sample of a positive pool that is not cleared is positive, unless its tests disagree. */
  #infer({ groups }: LabRun, positives: readonly Test[]): void {
    const inferable = new Set(groups.flatMap((group) => (group.kind === "tree" ? [] : group.samples)));
    for (const { samples } of positives) {
      const [only, ...others] = samples.filter((sample) => !this.#negative.has(sample));
      if (only === undefined || others.length > 0 || !inferable.has(only)) continue;
      if (this.#positive.has(only) || this.#discordant.has(only)) continue;
      // Under rules 2 nothing is inferred of a sample that can no longer be tested.
      if (this.#rules > 1 && this.log.withdrawn.has(only)) continue;
      this.#positive.add(only);
      this.#inferred.add(only);
    }
  }

  /**
   * The positive pools that hold neither a smaller positive test nor an inferred sample. A positive test inside a
   * negative part explains nothing: that part missed it, so the other parts may have missed one too.
   */
  #unexplained(positives: readonly Test[]): Test[] {
    const explained = new Set<Test>();
    for (const part of positives) {
      const isLarger = ({ samples }: Test): boolean => samples.length > part.samples.length;
      const missedBy = this.#rules > 1 ? this.#around(part, "negative").filter(isLarger) : [];
      for (const pool of this.#around(part, "positive")) {
        const isSmaller = part.samples.length < pool.samples.length;
        if (isSmaller && missedBy.every((test) => this.log.holdsAll(test, pool.samples))) explained.add(pool);
      }
    }
    return positives.filter(
      (pool) =>
        pool.samples.length > 1 &&
        !explained.has(pool) &&
        !pool.samples.some((sample) => this.#inferred.has(sample)),
    );
  }

  /** Holds back the members of an unexplained pool. Once no other test can explain it, they are tested alone. */
  #followUp(positive: Test): void {
    const { log } = this;
    const open = positive.samples.filter((sample) => this.findingOf(sample) === "pending");
    const isExhausted = log.remaining(open).length === 0;
    if (isExhausted)
      this.discords.push({ kind: open.length > 0 ? "rest-negative" : "parts-negative", positive });
    if (open.length === 0) for (const sample of positive.samples) this.#discordant.add(sample);
    if (this.#rules === 1 || log.hasOnlyListedResults(positive.samples)) return;
    for (const sample of positive.samples) {
      if (log.validTestsAlone(sample).length === 0) (isExhausted ? this.#dueAlone : this.#held).add(sample);
    }
  }

  /** A sample's own test prevails over its pool's, so one that is inconclusive is made again. */
  #repeatIfLastAlone(test: Test): void {
    const [sample, other] = test.samples as [string, ...string[]];
    if (other !== undefined) return;
    const isLater = (valid: Test): boolean => this.log.answeredAt(valid) > this.log.answeredAt(test);
    if (!this.log.validTestsAlone(sample).some(isLater)) this.#dueAlone.add(sample);
  }
}
