// The least cost of any procedure at all, exactly, when the outcomes have any positive weights.
//
// Branch and bound works on the weights rounded to whole numbers, with Huffman's code as its lower bound. It rules a
// test out only if that loses more than rounding can explain. The tests that are left are compared unrounded.
import { sum } from "@gpta/core";
import { cached } from "@gpta/support";
import { subsetsOf } from "../search-tools.js";
import { type Algebraic, algebraics, compare, ROUNDING_ERROR, rounded } from "./numbers.js";

/** The size of the sum of the rounded weights. No cost is 2⁸ times that, so doubles hold every one exactly. */
const BITS: number = 44;

/** What is known between tests: the outcomes that are still possible. */
interface Position {
  readonly outcomes: readonly number[];
  /** 1 for each of those outcomes, and 0 for the others. */
  readonly isPossible: Uint8Array;
  tests?: readonly Test[];
  /** Kept here and not in a map of the search's, where looking it up would take most of the time. */
  learnt?: Learnt;
}

/** The two positions that a test leads to. */
type Test = readonly [negative: Position, positive: Position];

/** The positions of n units. They are found as they are needed, and serve for every weighting. */
export class Positions {
  readonly #byOutcomes: Map<string, Position> = new Map();
  readonly #pools: readonly number[];
  readonly start: Position;

  constructor(readonly n: number) {
    this.#pools = subsetsOf(2 ** n - 1);
    this.start = this.#with([...new Array(2 ** n).keys()]);
  }

  #with(outcomes: readonly number[]): Position {
    return cached(this.#byOutcomes, String.fromCharCode(...outcomes), () => {
      const isPossible = new Uint8Array(2 ** this.n);
      for (const outcome of outcomes) isPossible[outcome] = 1;
      return { outcomes, isPossible, tests: undefined, learnt: undefined };
    });
  }

  /** One test for each way in which a pool can split the possible outcomes. */
  testsAt(position: Position): readonly Test[] {
    if (position.tests) return position.tests;
    const byNegative = new Map<Position, Position>();
    for (const pool of this.#pools) {
      const negative = position.outcomes.filter((outcome) => (outcome & pool) === 0);
      const positive = position.outcomes.filter((outcome) => (outcome & pool) !== 0);
      if (negative.length > 0 && positive.length > 0)
        byNegative.set(this.#with(negative), this.#with(positive));
    }
    position.tests = [...byNegative];
    return position.tests;
  }
}

/** What the search has learnt of a position. A cost counts each outcome's tests by its weight. */
interface Learnt {
  readonly by: Search;
  readonly weight: number;
  readonly huffman: number;
  /** No procedure has a smaller rounded cost. */
  bound: number;
  /** Whether some procedure has that cost. */
  isAttained: boolean;
}

class Search {
  readonly #exact: Map<Position, Algebraic> = new Map();
  readonly #rounded: readonly number[];
  readonly #lightestFirst: readonly number[];
  /** The two queues of Huffman's method, each with room for an end mark. */
  readonly #leaves: Float64Array;
  readonly #merged: Float64Array;

  constructor(
    readonly positions: Positions,
    readonly weights: readonly Algebraic[],
  ) {
    this.#rounded = rounded(weights, BITS);
    this.#lightestFirst = [...weights.keys()].sort((a, b) => this.#rounded[a]! - this.#rounded[b]!);
    this.#leaves = new Float64Array(weights.length + 1);
    this.#merged = new Float64Array(weights.length + 1);
  }

  /** No procedure beats Huffman's code, which may ask any question. */
  #huffman({ isPossible }: Position): Learnt {
    const leaves = this.#leaves;
    const merged = this.#merged;
    let count = 0;
    for (const outcome of this.#lightestFirst)
      if (isPossible[outcome]) leaves[count++] = this.#rounded[outcome]!;
    leaves[count] = Number.POSITIVE_INFINITY;
    let weight = leaves[0]!;
    let bound = 0;
    for (let made = 0, leaf = 0, used = 0; made < count - 1; made++) {
      merged[made] = Number.POSITIVE_INFINITY;
      weight = leaves[leaf]! <= merged[used]! ? leaves[leaf++]! : merged[used++]!;
      weight += leaves[leaf]! <= merged[used]! ? leaves[leaf++]! : merged[used++]!;
      merged[made] = weight;
      bound += weight;
    }
    return { by: this, weight, huffman: bound, bound, isAttained: count === 1 };
  }

  #about(position: Position): Learnt {
    if (position.learnt?.by !== this) position.learnt = this.#huffman(position);
    return position.learnt;
  }

  /**
   * A lower bound for the procedures that start with a test. Most tests are seldom negative, and that alone rules them
   * out. For let the negative side's code hang beside the lighter half of the positive side's: that is a code too, so
   * it costs at least Huffman's, and it saves at least (weight − 3·negative weight)/2.
   */
  #boundOf([negative, positive]: Test, { weight, huffman }: Learnt, limit: number): number {
    const ifNegative = this.#about(negative);
    const lopsided = huffman + (weight - 3 * ifNegative.weight) / 2;
    if (lopsided >= limit && positive.outcomes.length > 1) return lopsided;
    return weight + ifNegative.bound + this.#about(positive).bound;
  }

  /** The least rounded cost, if it is below the limit. Otherwise a lower bound that is not below the limit. */
  #least(position: Position, limit: number): number {
    const learnt = this.#about(position);
    if (learnt.isAttained || learnt.bound >= limit) return learnt.bound;
    let least = Number.POSITIVE_INFINITY;
    const promising: { test: Test; bound: number }[] = [];
    for (const test of this.positions.testsAt(position)) {
      const bound = this.#boundOf(test, learnt, limit);
      if (bound < limit) promising.push({ test, bound });
      else least = Math.min(least, bound);
    }
    for (const { test } of promising.sort((a, b) => a.bound - b.bound))
      least = Math.min(least, this.#startingWith(test, learnt.weight, Math.min(least, limit)));
    learnt.bound = least;
    learnt.isAttained = least < limit;
    return least;
  }

  /** The same, among the procedures that start with this test, at a position of this weight. */
  #startingWith([negative, positive]: Test, weight: number, limit: number): number {
    const ifNegative = this.#least(negative, limit - weight - this.#about(positive).bound);
    return weight + ifNegative + this.#least(positive, limit - weight - ifNegative);
  }

  /** The least cost, unrounded. */
  exact(position: Position): Algebraic {
    const { outcomes } = position;
    if (outcomes.length === 1) return algebraics.of(0);
    return cached(this.#exact, position, () => {
      // No outcome of m takes m tests, so rounding moves a cost by less than m² errors, and the gap of two by twice that.
      const limit =
        this.#least(position, Number.POSITIVE_INFINITY) + 2 * outcomes.length ** 2 * ROUNDING_ERROR;
      const learnt = this.#about(position);
      const cheapest = this.positions
        .testsAt(position)
        .filter((test) => this.#boundOf(test, learnt, limit) < limit)
        .filter((test) => this.#startingWith(test, learnt.weight, limit) < limit)
        .map(([negative, positive]) => algebraics.add(this.exact(negative), this.exact(positive)))
        .reduce((a, b) => (compare(b, a) < 0 ? b : a));
      return sum(algebraics, [cheapest, ...outcomes.map((outcome) => this.weights[outcome]!)]);
    });
  }
}

/** The least, over all procedures, of the sum of each outcome's tests times its weight. */
export function leastCost(positions: Positions, weights: readonly Algebraic[]): Algebraic {
  return new Search(positions, weights).exact(positions.start);
}
