// The outcomes that a state leaves possible, and the lower bounds that follow from their chances.
// Chances are those of the open units alone, and a cost counts the tests only on the possible outcomes.
import { cached } from "@gpta/support";
import { CodeBounds } from "./code-bounds.js";
import { isPossible, isSingle, type Knowledge, sizeOf } from "./knowledge.js";
import { NegativeBound } from "./negative-bound.js";

/** The outcomes of a set of units by rising chance. */
interface Listing {
  readonly outcomes: Uint16Array;
  readonly chances: Float64Array;
  /** −chance · log₂ chance. */
  readonly bits: Float64Array;
}

/** A pool, and a lower bound on the cost of starting with it. */
export interface Opening {
  readonly pool: number;
  readonly floor: number;
  /** A lower bound on the part of that cost that follows a positive result. */
  readonly afterPositive: number;
}

/** The pools that may cost less than a budget, in rising order, and a lower bound on the cost of all the others. */
export interface Openings {
  readonly hopeful: Opening[];
  readonly othersFloor: number;
}

/** The chances of a state's outcomes are `share` times other chances, plus a rest that costs at least `restFloor`. */
export interface Split {
  readonly share: number;
  readonly restFloor: number;
}

/** Code words are followed this far past the number of units. */
const EXTRA_LENGTH: number = 5;

function bitsOf(chance: number): number {
  return chance > 0 ? -chance * Math.log2(chance) : 0;
}

const SHARES: number = 4096;
/** The entropy of a result rises with the share of the rarer side, so entry i bounds it for shares up to (i + 1) / SHARES. */
const MOST_BITS: Float64Array = Float64Array.from({ length: SHARES / 2 + 1 }, (_, i) => {
  const share = Math.min(0.5, (i + 1) / SHARES);
  return bitsOf(share) + bitsOf(1 - share);
});

/** Looks at one state at a time, on arrays that are used again. */
export class Outcomes {
  /** By set: the chance that all its units are defective, and that all are good. */
  readonly allDefective: Float64Array;
  readonly allGood: Float64Array;
  /** The chance of the outcomes that the current state leaves possible. */
  chance: number = 0;
  /** The work since this was last set, in looks at one outcome. */
  work: number = 0;
  private readonly maxPool: number;
  private readonly sizes: Uint8Array;
  private readonly listings: Map<number, Listing> = new Map();
  private readonly codes: CodeBounds;
  private readonly negativeBound: NegativeBound = new NegativeBound();
  private state: Knowledge = { open: 0, positives: [] };
  private count: number = 0;
  private bits: number = 0;
  private readonly outcomes: Uint16Array;
  private readonly chances: Float64Array;
  private readonly lengths: Uint8Array;
  private readonly negatives: Uint8Array;
  private readonly restOutcomes: Uint16Array;
  /** By set of good units: the fewest negative tests that cover it. */
  private readonly covers: Uint8Array;
  private readonly rest: Float64Array;
  private readonly within: Float64Array;
  private readonly ifNegative: Float64Array;
  private readonly ifPositive: Float64Array;

  constructor(p: readonly number[], q: readonly number[], maxPool: number) {
    const sets = 2 ** p.length;
    const perSet = (): Float64Array => new Float64Array(sets + 1);
    this.maxPool = Math.min(maxPool, p.length);
    this.allDefective = perSet().fill(1);
    this.allGood = perSet().fill(1);
    this.sizes = Uint8Array.from({ length: sets }, (_, set) => sizeOf(set));
    for (let set = 1; set < sets; set++) {
      const unit = 31 - Math.clz32(set);
      this.allDefective[set] = this.allDefective[set ^ (1 << unit)]! * p[unit]!;
      this.allGood[set] = this.allGood[set ^ (1 << unit)]! * q[unit]!;
    }
    this.codes = new CodeBounds(sets);
    this.outcomes = new Uint16Array(sets);
    this.chances = perSet();
    this.lengths = new Uint8Array(sets);
    this.negatives = new Uint8Array(sets);
    this.restOutcomes = new Uint16Array(sets);
    this.covers = this.sizes.map((size) => Math.ceil(size / this.maxPool));
    this.rest = perSet();
    this.within = perSet();
    this.ifNegative = perSet();
    this.ifPositive = perSet();
  }

  /** Makes this the current state. */
  turnTo(state: Knowledge): void {
    if (state === this.state) return;
    const { outcomes, chances, bits } = cached(this.listings, state.open, () => this.listing(state.open));
    let count = 0;
    let chance = 0;
    let entropy = 0;
    for (let i = 0; i < outcomes.length; i++) {
      if (!isPossible(state, outcomes[i]!)) continue;
      this.outcomes[count] = outcomes[i]!;
      this.chances[count++] = chances[i]!;
      chance += chances[i]!;
      entropy += bits[i]!;
    }
    this.work += outcomes.length;
    this.state = state;
    this.count = count;
    this.chance = chance;
    this.bits = entropy;
  }

  /** A lower bound on the current state's cost. */
  floor(): number {
    return this.floorFor(this.outcomes, this.chances);
  }

  /** Splits the current state's chances into as large a multiple of those under other risks as fits, and a rest. */
  splitBy(other: Outcomes): Split {
    const { outcomes, chances, count, rest, restOutcomes } = this;
    const { open } = this.state;
    let share = Number.POSITIVE_INFINITY;
    for (let i = 0; i < count; i++) {
      const chance = other.chanceOf(outcomes[i]!, open);
      if (chance > 0) share = Math.min(share, chances[i]! / chance);
    }
    for (let i = 0; i < count; i++) {
      const weight = Math.max(0, chances[i]! - share * other.chanceOf(outcomes[i]!, open));
      let place = i;
      for (; place > 0 && rest[place - 1]! > weight; place--) {
        rest[place] = rest[place - 1]!;
        restOutcomes[place] = restOutcomes[place - 1]!;
      }
      rest[place] = weight;
      restOutcomes[place] = outcomes[i]!;
    }
    this.work += count * 4;
    return { share, restFloor: this.floorFor(restOutcomes, rest) };
  }

  /** Bounds each wanted pool whose result is not known beforehand: by the entropy, and failing that by Huffman's codes. */
  openings(wanted: (pool: number) => boolean, budget: number): Openings {
    const { state, chance, within, sizes, maxPool } = this;
    const { open } = state;
    this.sumWithin();
    const entropy = this.bits - bitsOf(chance);
    const hopeful: Opening[] = [];
    let othersFloor = Number.POSITIVE_INFINITY;
    for (let pool = open & -open; pool > 0; pool = (pool - open) & open) {
      if (sizes[pool]! > maxPool || !isPossible(state, open ^ pool) || !wanted(pool)) continue;
      const negative = chance > 0 ? within[open ^ pool]! / chance : 0;
      const learnt = MOST_BITS[(Math.min(negative, 1 - negative) * SHARES) | 0]!;
      let floor = entropy + chance * (1 - learnt);
      if (floor < budget) {
        const opening = this.byHuffman(pool);
        floor = opening.floor;
        if (floor < budget) hopeful.push(opening);
      }
      if (floor >= budget && floor < othersFloor) othersFloor = floor;
    }
    this.work += 3 << sizes[open]!;
    return { hopeful, othersFloor };
  }

  /**
   * A lower bound for the current state's outcomes with any rising weights. Each good unit must be in a negative test,
   * and each defective in a positive test without the others, unless it has been in one already. That gives each
   * outcome a least length. Where the heaviest needs several negative tests, the bound that counts those is the better.
   */
  private floorFor(outcomes: Uint16Array, weights: Float64Array): number {
    const { lengths, negatives, count, sizes, codes, covers } = this;
    const { open, positives } = this.state;
    for (let i = 0; i < count; i++) {
      const outcome = outcomes[i]!;
      let unexplained = outcome;
      for (const set of positives) if (isSingle(set & outcome)) unexplained &= ~set;
      negatives[i] = covers[open ^ outcome]!;
      lengths[i] = sizes[unexplained]! + negatives[i]!;
    }
    const deepest = sizes[open]! + EXTRA_LENGTH;
    this.work += count * deepest;
    const needed = negatives[count - 1]!;
    const byDemands =
      needed > 1
        ? this.negativeBound.floor({ weights, lengths, negatives }, count, needed, deepest)
        : codes.withLeastLengths(weights, lengths, count, deepest);
    return Math.max(codes.huffman(weights, count), byDemands);
  }

  /** Sets `within`, by set of open units, to the chance of the possible outcomes that lie within it. */
  private sumWithin(): void {
    const { within, outcomes, chances, count } = this;
    const { open } = this.state;
    within.fill(0, 0, open + 1);
    for (let i = 0; i < count; i++) within[outcomes[i]!] = chances[i]!;
    for (let rest = open; rest > 0; rest &= rest - 1) {
      const unit = rest & -rest;
      const others = open ^ unit;
      within[unit]! += within[0]!;
      for (let set = others; set > 0; set = (set - 1) & others) within[set | unit]! += within[set]!;
    }
  }

  private byHuffman(pool: number): Opening {
    const { outcomes, chances, count, ifNegative, ifPositive, codes } = this;
    let negatives = 0;
    let positives = 0;
    this.work += count;
    for (let i = 0; i < count; i++) {
      if (outcomes[i]! & pool) ifPositive[positives++] = chances[i]!;
      else ifNegative[negatives++] = chances[i]!;
    }
    const afterPositive = codes.huffman(ifPositive, positives);
    return { pool, floor: this.chance + codes.huffman(ifNegative, negatives) + afterPositive, afterPositive };
  }

  private chanceOf(outcome: number, open: number): number {
    return this.allDefective[outcome]! * this.allGood[open ^ outcome]!;
  }

  private listing(open: number): Listing {
    const chanceOf = (outcome: number): number => this.chanceOf(outcome, open);
    const subsets = [0];
    for (let set = open; set > 0; set = (set - 1) & open) subsets.push(set);
    subsets.sort((a, b) => chanceOf(a) - chanceOf(b));
    const chances = Float64Array.from(subsets, chanceOf);
    return { outcomes: Uint16Array.from(subsets), chances, bits: chances.map(bitsOf) };
  }
}
