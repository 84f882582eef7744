// Finds the test that a result belongs to when the lab names only a sample. A sample is in a new test each round,
// so an export of one round must never pass for the results of the next.
import type { Fault } from "../errors.js";
import { listed, quoted } from "../text.js";
import type { Evidence } from "./evidence.js";
import type { ResultEntry, Test } from "./model.js";

export type Match =
  /** The result is this test's. It may have it already. */
  | { readonly kind: "test"; readonly test: Test }
  /** It restates an earlier test's result, which is not the sample's own. */
  | { readonly kind: "restated"; readonly test: Test }
  | { readonly kind: "known" | "withdrawn" }
  | ({ readonly kind: "fault" } & Fault);

function fault(cause: string): Match {
  return { kind: "fault", cause };
}

export class SampleMatcher {
  readonly #evidence: Evidence;
  readonly #given: ReadonlyMap<string, ResultEntry>;
  /** What all the samples of a test are given, where they agree. */
  readonly #common: Map<Test, ResultEntry["result"] | undefined> = new Map();
  readonly #newDepths: ReadonlySet<number>;

  /** `given` has the one entry of each sample that is named without a test. */
  constructor(evidence: Evidence, given: ReadonlyMap<string, ResultEntry>) {
    this.#evidence = evidence;
    this.#given = given;
    this.#newDepths = this.#findNewDepths();
  }

  /**
   * The depths at which the entries are plainly new: they tell the samples of a positive pool apart. To call them all
   * negative shows nothing, since the pool's result may have been mistyped. Nor does a list that repeats settled
   * samples, since it may repeat a pool's result as well.
   */
  #findNewDepths(): Set<number> {
    const samples = [...this.#given.keys()];
    if (samples.some((sample) => this.#evidence.resultOf(sample) !== "pending")) return new Set();
    const isGiven = (result: string) => (sample: string) => this.#given.get(sample)?.result === result;
    const lastPoolOf = (sample: string): Test | undefined => this.#withState(sample, "positive").at(-1);
    const pools = new Set(samples.flatMap((sample) => lastPoolOf(sample) ?? []));
    const depths = new Set<number>();
    for (const pool of pools) {
      const members = pool.samples.filter((sample) => lastPoolOf(sample) === pool);
      if (members.some(isGiven("positive")) && members.some(isGiven("negative")))
        depths.add(this.#depthOf(members[0]!));
    }
    return depths;
  }

  match(sample: string): Match {
    const { log } = this.#evidence;
    const { result } = this.#given.get(sample)!;
    const tests = log.testsOf(sample);
    const pending = this.#withState(sample, "pending");
    if (this.#evidence.resultOf(sample) === result && !log.withdrawn.has(sample)) return { kind: "known" };
    const restated = tests.findLast((test) => this.#isRestated(test, result, pending));
    if (restated) return { kind: "restated", test: restated };
    const beforeWithdrawal = tests.findLast((test) => this.#wasMadeBeforeWithdrawal(test));
    if (beforeWithdrawal) return { kind: "test", test: beforeWithdrawal };
    if (log.withdrawn.has(sample)) return { kind: "withdrawn" };
    if (pending.length > 1) {
      return fault(
        `${quoted(sample)} is in ${listed(pending.map(({ id }) => id))}. Give the result by its test's id.`,
      );
    }
    return pending[0] ? this.#matchPending(sample, pending[0]) : this.#matchFinished(sample);
  }

  #withState(sample: string, state: string): Test[] {
    const { log } = this.#evidence;
    return log.testsOf(sample).filter((test) => log.stateOf(test) === state);
  }

  #depthOf(sample: string): number {
    return this.#withState(sample, "positive").length;
  }

  /** The result that every remaining sample of the test is given, if there is one. */
  #commonResult(test: Test): ResultEntry["result"] | undefined {
    if (!this.#common.has(test)) {
      const [first, ...rest] = this.#evidence.log
        .remaining(test.samples)
        .map((sample) => this.#given.get(sample)?.result);
      this.#common.set(test, rest.every((other) => other === first) ? first : undefined);
    }
    return this.#common.get(test);
  }

  /**
   * Whether the test was given this very result by sample before. One that was since corrected counts too while
   * the sample waits for a later test, or an old export would answer that test.
   */
  #isRestated(test: Test, result: ResultEntry["result"], pending: readonly Test[]): boolean {
    const { log } = this.#evidence;
    const counts = log.resultOf(test) === result || (pending.length > 0 && !pending.includes(test));
    const wasGiven = log.historyOf(test).some((entry) => entry.bySample && entry.result === result);
    return counts && wasGiven && this.#commonResult(test) === result;
  }

  /** Whether a withdrawal cancelled the test, but the withdrawn sample has its result too: the pool was already made. */
  #wasMadeBeforeWithdrawal(test: Test): boolean {
    const { log } = this.#evidence;
    const result = log.stateOf(test) === "cancelled" ? this.#commonResult(test) : undefined;
    return (
      result !== undefined &&
      test.samples.some((sample) => log.withdrawn.has(sample) && this.#given.get(sample)?.result === result)
    );
  }

  #wholePool(sample: string, test: Test): Match {
    if (this.#commonResult(test) !== undefined) return { kind: "test", test };
    return fault(
      `${quoted(sample)} is in the pool ${test.id}, but not all of its ${test.samples.length} samples have this result. ` +
        `If it is the pool's result, give it for ${test.id}.`,
    );
  }

  #matchPending(sample: string, test: Test): Match {
    const { result, file } = this.#given.get(sample)!;
    const earlier = this.#withState(sample, "positive").findLast(
      (pool) => this.#commonResult(pool) === "positive",
    );
    if (
      result !== "positive" ||
      !earlier ||
      file === undefined ||
      this.#newDepths.has(this.#depthOf(sample))
    ) {
      return this.#wholePool(sample, test);
    }
    return fault(
      `every sample of ${earlier.id} is positive here, which may only repeat that pool's result. ` +
        `If ${quoted(sample)} was tested again, give the result for ${test.id}.`,
    );
  }

  /** A sample that waits for no test can only have a result repeated or corrected. */
  #matchFinished(sample: string): Match {
    const { log } = this.#evidence;
    const { result } = this.#given.get(sample)!;
    const last = log.testsOf(sample).at(-1);
    if (!last) return fault(`${quoted(sample)} is in no test yet, so it can have no result.`);
    if (log.resultOf(last) === result) return { kind: "known" };
    if (log.stateOf(last) !== "cancelled") return this.#wholePool(sample, last);
    return fault(
      `the last test of ${quoted(sample)}, ${last.id}, was no longer needed. Give the result by its test's id.`,
    );
  }
}
