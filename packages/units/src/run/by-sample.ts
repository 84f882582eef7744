// Finds the test that a result belongs to when the lab names only a sample. It is a pool's if all the members are given
// the same result, and else the sample's own. A sample is in a new test each round, so an export of one round must
// never pass for the results of the next.
import type { Fault } from "../errors.js";
import { listed, quoted } from "../text.js";
import type { Evidence } from "./evidence.js";
import type { ResultEntry, Test } from "./model.js";
import { isValid } from "./test-log.js";

export type Match =
  /** The result is this test's. It may have it already. */
  | { readonly kind: "test"; readonly test: Test }
  /** It restates an earlier test's result, and is not that of the test which the sample waits for. */
  | { readonly kind: "restated"; readonly test: Test }
  /** The lab tested the sample alone without being asked to. */
  | { readonly kind: "unasked" | "withdrawn" }
  | ({ readonly kind: "fault" } & Fault);

function fault(cause: string): Match {
  return { kind: "fault", cause };
}

function isAlone({ samples }: Test): boolean {
  return samples.length === 1;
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
    const tests = log.testsOf(sample);
    const pending = this.#withState(sample, "pending");
    const restated = tests.findLast((test) => this.#isRestated(test, this.#given.get(sample)!, pending));
    if (restated)
      return { kind: pending.length > 0 || !isAlone(restated) ? "restated" : "test", test: restated };
    const beforeWithdrawal = tests.findLast((test) => this.#wasMadeBeforeWithdrawal(test));
    if (beforeWithdrawal) return { kind: "test", test: beforeWithdrawal };
    if (log.withdrawn.has(sample)) return { kind: "withdrawn" };
    const fitting = pending.filter(
      (test) => this.#commonResult(test) !== undefined && !this.#isAllAlone(test),
    );
    if (fitting.length > 1) {
      return fault(
        `${quoted(sample)} is in ${listed(fitting.map(({ id }) => id))}. Give the result by its test's id.`,
      );
    }
    const match = fitting[0]
      ? { kind: "test" as const, test: fitting[0] }
      : this.#matchNotDue(sample, pending);
    const isNew = match.kind === "unasked" || (match.kind === "test" && !log.resultOf(match.test));
    return (isNew && this.#doubtAboutPositive(sample, fitting[0] ? [] : pending)) || match;
  }

  #withState(sample: string, state: string): Test[] {
    const { log } = this.#evidence;
    return log.testsOf(sample).filter((test) => log.stateOf(test) === state);
  }

  #depthOf(sample: string): number {
    return this.#withState(sample, "positive").length;
  }

  /** Whether it is a pool whose members are each due alone as well. */
  #isAllAlone(test: Test): boolean {
    return !isAlone(test) && test.samples.every((sample) => this.#withState(sample, "pending").some(isAlone));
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
   * the sample waits for a later test, or an old export would answer that test. What is typed for one sample that
   * is due alone again is new.
   */
  #isRestated(test: Test, { result, file }: ResultEntry, pending: readonly Test[]): boolean {
    const { log } = this.#evidence;
    if (file === undefined && isAlone(test) && pending.some(isAlone)) return false;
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

  /** A result that answers no pending test repeats one, corrects one, or is of a test that was not asked for. */
  #matchNotDue(sample: string, pending: readonly Test[]): Match {
    const { log } = this.#evidence;
    const { result } = this.#given.get(sample)!;
    const tests = log.testsOf(sample).filter((test) => this.#commonResult(test) !== undefined);
    const says = (test: Test): boolean => log.resultOf(test) === result;
    const own = log.validTestsAlone(sample);

    const pools = tests.filter((test) => !isAlone(test) && log.remaining(test.samples).length > 1);
    const same = own.findLast(says) ?? (own.length === 0 ? tests.findLast(says) : undefined);
    const other = own.at(-1) ?? pools.findLast((test) => log.resultOf(test) === "negative");
    const test = same ?? other ?? tests.findLast((each) => isAlone(each) && !log.resultOf(each));
    if (test) return { kind: "test", test };
    const unneeded = pending.length === 0 && pools.findLast((pool) => !isValid(log.resultOf(pool)));
    if (!unneeded) return { kind: "unasked" };
    return fault(
      `this may be a result of ${unneeded.id}, which is no longer due. Give it by its test's id, or each sample's own result apart.`,
    );
  }

  /** A file may write a pool's result beside its members, or beside the first, and that makes none of them positive. */
  #doubtAboutPositive(sample: string, pendingPools: readonly Test[]): Match | undefined {
    const { result, file } = this.#given.get(sample)!;
    if (result !== "positive" || file === undefined) return undefined;
    const instead = `If ${quoted(sample)} was tested again, give the result by that test's id, or type it.`;
    const earlier = this.#withState(sample, "positive").findLast(
      (pool) => this.#commonResult(pool) === "positive",
    );
    if (earlier && !this.#newDepths.has(this.#depthOf(sample)))
      return fault(
        `every sample of ${earlier.id} is positive here, which may only repeat that pool's result. ${instead}`,
      );
    const isToldApart = ({ samples }: Test): boolean =>
      samples.some((member) => this.#given.get(member)?.result === "negative");
    const pool = this.#given.size > 1 && pendingPools.find((test) => !isToldApart(test));
    if (!pool) return undefined;
    return fault(
      `${quoted(sample)} is in the pool ${pool.id}, so this may be that pool's result. If it is, give it for ${pool.id}. If the sample was tested alone, type its result.`,
    );
  }
}
