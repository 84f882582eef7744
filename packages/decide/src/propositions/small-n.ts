// Looks for the least n at which a "for all n" fails: at chosen points in exact arithmetic, and at all points by asking.
import type { Rational } from "@gpta/kernel";
import type { Proposition } from "@gpta/syntax";
import type { Context } from "../method.js";
import type { Deadline } from "../time.js";
import type { Counterexample } from "../verdict.js";
import { type Assignment, hasUnknowns, LIST_LENGTH, listsOf } from "./points.js";
import { counterexampleByAsking, simplestRefutationAt } from "./refutation.js";

/** Points are tried at each of so many n, and then at every n that is a tenth larger than the last. */
const DENSE: number = 48;
const LARGEST_N: number = 5000;
/** The assumptions on lists are used for so many entries past those of the goal. */
const BEYOND: number = 3;

interface Failure {
  readonly n: number;
  readonly counterexample: Counterexample;
}

export class SmallN {
  readonly #proposition: Proposition;
  readonly #points: readonly Assignment[];
  readonly #probe: Context["probe"];
  readonly #first: number;
  /** The next n for the points, and the last one that they passed. */
  #nextTried: number;
  #lastTried: number;
  /** There is no counterexample below this n. */
  #nextDecided: number;

  constructor(proposition: Proposition, points: readonly Assignment[], probe: Context["probe"]) {
    this.#proposition = proposition;
    this.#points = points;
    this.#probe = probe;
    this.#first = proposition.goal.forAll!.from;
    [this.#nextTried, this.#lastTried, this.#nextDecided] = [this.#first, this.#first - 1, this.#first];
  }

  /**
   * Goes on from where it last stopped. The first `count` values of n are decided, and the points go further. When a
   * point refutes the goal, there is until `onceFalse` to find a smaller n.
   */
  async search(
    count: number,
    deadline: Deadline,
    onceFalse: Deadline = deadline,
  ): Promise<Counterexample | undefined> {
    if (!hasUnknowns(this.#proposition))
      return this.#tryPoints(this.#first + 50 * count, deadline)?.counterexample;
    const atPoint = this.#tryPoints(this.#first + 10 * count, deadline.share(0.5));
    if (!atPoint) return this.#decideUpTo(this.#first + count, deadline);
    return (await this.#decideUpTo(atPoint.n, onceFalse)) ?? atPoint.counterexample;
  }

  /** How far the search has gone, in words. */
  get extent(): string {
    const { index } = this.#proposition.goal.forAll!;
    const [decided, tried] = [this.#nextDecided - 1, this.#lastTried];
    const dense = Math.min(tried, this.#first + DENSE);
    const upTo = `up to ${index} = ${dense}${tried > dense ? `, nor at some ${index} up to ${tried}` : ""}`;
    const where = hasUnknowns(this.#proposition) ? `at ${this.#points.length} sample points ` : "";
    const parts = [
      ...(decided >= this.#first ? [`up to ${index} = ${decided}`] : []),
      ...(tried > decided && this.#points.length > 0 ? [where + upTo] : []),
    ];
    if (parts.length === 0) return `not even ${index} = ${this.#first} was decided`;
    return `no counterexample was found ${parts.join(", nor ")}`;
  }

  /** Tries the n next to one at which the step of an induction failed, however large. */
  async around(near: Rational, deadline: Deadline): Promise<Counterexample | undefined> {
    const below = Number(near.numerator / near.denominator);
    for (const n of [below, below + 1].filter(
      (one) => one >= this.#nextDecided && Number.isSafeInteger(one),
    )) {
      const failure = this.#failureAt(n, this.#points, deadline);
      if (failure) return this.#earliest(failure).counterexample;
      const answer = hasUnknowns(this.#proposition) ? await this.#decideAt(n, deadline) : "holds";
      if (answer !== "holds" && answer !== "open") return answer;
    }
    return undefined;
  }

  #failureAt(
    n: number,
    points: readonly Assignment[],
    deadline?: Deadline,
  ): (Failure & { readonly point: Assignment }) | undefined {
    for (const point of points) {
      if (deadline?.hasPassed) break;
      const counterexample = simplestRefutationAt(this.#proposition, point, n);
      if (counterexample) return { n, counterexample, point };
    }
    return undefined;
  }

  #tryPoints(before: number, deadline: Deadline): Failure | undefined {
    const end = Math.min(
      before,
      listsOf(this.#proposition).length > 0 ? LIST_LENGTH : this.#first + LARGEST_N,
    );
    while (this.#nextTried < end && !deadline.hasPassed) {
      const n = this.#nextTried;
      const failure = this.#failureAt(n, this.#points, deadline);
      if (failure) return this.#earliest(failure);
      if (deadline.hasPassed) break;
      this.#lastTried = n;
      this.#nextTried = n - this.#first < DENSE ? n + 1 : n + Math.ceil((n - this.#first) / 10);
    }
    return undefined;
  }

  /** Halves the values of n that were passed over. */
  #earliest(failure: Failure & { readonly point: Assignment }): Failure {
    let [passed, failed] = [this.#lastTried, failure];
    while (failed.n - passed > 1) {
      const middle = Math.floor((passed + failed.n) / 2);
      const earlier = this.#failureAt(middle, [failure.point]);
      if (earlier) failed = earlier;
      else passed = middle;
    }
    return failed;
  }

  async #decideUpTo(before: number, deadline: Deadline): Promise<Counterexample | undefined> {
    for (; this.#nextDecided < before && !deadline.hasPassed; this.#nextDecided++) {
      const answer = await this.#decideAt(this.#nextDecided, deadline);
      if (answer !== "holds") return answer === "open" ? undefined : answer;
    }
    return undefined;
  }

  #decideAt(n: number, deadline: Deadline): Promise<Counterexample | "holds" | "open"> {
    return counterexampleByAsking(this.#proposition, n, BEYOND, this.#probe, deadline);
  }
}
