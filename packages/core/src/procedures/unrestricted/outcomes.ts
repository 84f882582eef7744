// The outcomes that a state leaves possible, and the lower bounds that follow from their chances.
// Chances are those of the open units alone, and a cost counts the tests only on the possible outcomes.
import { cached } from "@gpta/support";
import { CodeBounds } from "./code-bounds.js";
import { isPossible, isSingle, type Knowledge, sizeOf } from "./knowledge.js";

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

/** Code words are followed this far past the number of units. */
const EXTRA_LENGTH: number = 5;

function bitsOf(chance: number): number {
  return chance > 0 ? -chance * Math.log2(chance) : 0;
}

/** Looks at one state at a time, on arrays that are used again. */
export class Outcomes {
  /** By set: the chance that all its units are defective, and that all are good. */
  readonly allDefective: Float64Array;
  readonly allGood: Float64Array;
  /** The chance of the outcomes that the current state leaves possible. */
  chance: number = 0;
  private readonly maxPool: number;
  private readonly sizes: Uint8Array;
  private readonly listings: Map<number, Listing> = new Map();
  private readonly codes: CodeBounds;
  private state: Knowledge = { open: 0, positives: [] };
  private count: number = 0;
  private bits: number = 0;
  private readonly outcomes: Uint16Array;
  private readonly chances: Float64Array;
  private readonly lengths: Uint8Array;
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
    this.lengths = new Uint8Array(sets);
    this.chances = perSet();
    this.within = perSet();
    this.ifNegative = perSet();
    this.ifPositive = perSet();
  }

  /** Makes this the current state. */
  turnTo(state: Knowledge): void {
    const { outcomes, chances, bits } = cached(this.listings, state.open, () => this.listing(state.open));
    let [count, chance, entropy] = [0, 0, 0];
    for (let i = 0; i < outcomes.length; i++) {
      if (!isPossible(state, outcomes[i]!)) continue;
      this.outcomes[count] = outcomes[i]!;
      this.chances[count++] = chances[i]!;
      chance += chances[i]!;
      entropy += bits[i]!;
    }
    this.state = state;
    this.count = count;
    this.chance = chance;
    this.bits = entropy;
  }

  /**
   * A lower bound on the current state's cost. Each good unit must be in a negative test, and each defective in a
   * positive test without the others, unless it has been in one already. That gives each outcome a least length.
   */
  floor(): number {
    const { outcomes, chances, lengths, count, sizes, codes, maxPool } = this;
    const { open, positives } = this.state;
    for (let i = 0; i < count; i++) {
      const outcome = outcomes[i]!;
      let unexplained = outcome;
      for (const set of positives) if (isSingle(set & outcome)) unexplained &= ~set;
      lengths[i] = sizes[unexplained]! + Math.ceil(sizes[open & ~outcome]! / maxPool);
    }
    const deepest = sizes[open]! + EXTRA_LENGTH;
    return Math.max(codes.huffman(chances, count), codes.withLeastLengths(chances, lengths, count, deepest));
  }

  /**
   * Every wanted pool whose result is not known beforehand, in rising order. Its floor is from Huffman's codes,
   * unless the entropy alone puts it at `budget` or above.
   */
  openings(wanted: (pool: number) => boolean, budget: number): Opening[] {
    const { state, chance, within, sizes, maxPool } = this;
    const { open } = state;
    this.sumWithin();
    const openings: Opening[] = [];
    for (let pool = open & -open; pool > 0; pool = (pool - open) & open) {
      if (sizes[pool]! > maxPool || !isPossible(state, open ^ pool) || !wanted(pool)) continue;
      const negative = within[open ^ pool]!;
      const byEntropy = chance + this.bits - bitsOf(negative) - bitsOf(chance - negative);
      openings.push(
        byEntropy >= budget ? { pool, floor: byEntropy, afterPositive: 0 } : this.byHuffman(pool),
      );
    }
    return openings;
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
    let [negatives, positives] = [0, 0];
    for (let i = 0; i < count; i++) {
      if (outcomes[i]! & pool) ifPositive[positives++] = chances[i]!;
      else ifNegative[negatives++] = chances[i]!;
    }
    const afterPositive = codes.huffman(ifPositive, positives);
    return { pool, floor: this.chance + codes.huffman(ifNegative, negatives) + afterPositive, afterPositive };
  }

  private listing(open: number): Listing {
    const chanceOf = (outcome: number): number => this.allDefective[outcome]! * this.allGood[open ^ outcome]!;
    const subsets = [0];
    for (let set = open; set > 0; set = (set - 1) & open) subsets.push(set);
    subsets.sort((a, b) => chanceOf(a) - chanceOf(b));
    const chances = Float64Array.from(subsets, chanceOf);
    return { outcomes: Uint16Array.from(subsets), chances, bits: chances.map(bitsOf) };
  }
}
