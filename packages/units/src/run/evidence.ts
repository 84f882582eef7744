// What a run's results mean. It rests on the tests' pools and results alone, and never asks a planner,
// so a release that plans differently reads a run in the same way. These rules are part of version 1 of the file.
import { cached } from "@gpta/support";
import type { LabRun, Test } from "./model.js";
import { TestLog } from "./test-log.js";

export interface SampleStatus {
  readonly result: "positive" | "negative" | "pending" | "withdrawn";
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
  readonly #positive: Set<string> = new Set();
  readonly #inferred: Set<string> = new Set();
  readonly #negative: Set<string> = new Set();
  readonly #discordant: Set<string> = new Set();

  constructor(run: LabRun) {
    this.log = new TestLog(run);
    const withResult = (result: string): Test[] =>
      run.tests.filter((test) => this.log.resultOf(test) === result);
    const positives = withResult("positive");
    for (const { samples } of positives) if (samples.length === 1) this.#positive.add(samples[0]!);
    this.#clear(withResult("negative"), this.#findContradictions(positives));
    this.#infer(run, positives);
    this.#findUnexplained(positives);
  }

  statusOf(sample: string): SampleStatus {
    if (this.log.withdrawn.has(sample)) return { result: "withdrawn", flags: [] };
    const flags = [
      ...(this.#inferred.has(sample) ? (["inferred"] as const) : []),
      ...(this.#discordant.has(sample) ? (["discordant"] as const) : []),
    ];
    return { result: this.resultOf(sample), flags };
  }

  /** What the tests say of a sample, even of one that was withdrawn. */
  resultOf(sample: string): "positive" | "negative" | "pending" {
    return this.#positive.has(sample) ? "positive" : this.#negative.has(sample) ? "negative" : "pending";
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

  /** A correction can leave a positive test inside a negative one, which then does not clear those samples. */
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
      this.#positive.add(only);
      this.#inferred.add(only);
    }
  }

  /** Finds the smallest positive pools in which no positive sample is left to be found. */
  #findUnexplained(positives: readonly Test[]): void {
    const holdPositivePart = new Set(
      positives.flatMap((part) =>
        this.#around(part, "positive").filter(({ samples }) => samples.length > part.samples.length),
      ),
    );
    for (const positive of positives) {
      if (holdPositivePart.has(positive)) continue;
      const uncleared = positive.samples.filter((sample) => this.resultOf(sample) !== "negative");
      if (uncleared.length === 0) {
        this.discords.push({ kind: "parts-negative", positive });
        for (const sample of positive.samples) this.#discordant.add(sample);
      } else if (uncleared.every((sample) => this.log.withdrawn.has(sample) && !this.#positive.has(sample))) {
        this.discords.push({ kind: "rest-negative", positive });
      }
    }
  }
}
