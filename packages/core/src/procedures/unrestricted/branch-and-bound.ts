// The search in floats. It decides nothing: it only names the pools that the exact search has to compare.
//
// A bound that rounding has raised can cut off only a rival that is better by as little. So each cost here is right to
// about 10⁻¹¹ of itself even with 2¹⁵ outcomes, and a pool is dropped only if it loses by a hundred times that.

import { cached } from "@gpta/support";
import { after, type Knowledge, keyOf, type Step } from "./knowledge.js";
import type { Opening, Outcomes } from "./outcomes.js";
import type { Symmetry } from "./symmetry.js";

const MARGIN: number = 1 + 1e-9;
const UNDERFLOW: number = 1e-280;

interface Entry {
  readonly state: Knowledge;
  /** The chance of its possible outcomes. */
  readonly chance: number;
  /** A lower bound on its cost, and the cost itself once it is `solved`. */
  floor: number;
  solved: boolean;
}

/** A cost, or a lower bound on it that is at least the budget. */
interface Trial {
  readonly cost: number;
  readonly solved: boolean;
}

/** A state is first searched for a cost this many tests above its floor, and then for three times as many, and so on. */
const FIRST_STEP: number = 0.1;
/** A cost this close to the floor cannot be beaten by more than rounding. */
const AT_FLOOR: number = 1 + 1e-14;

export class BranchAndBound {
  private readonly outcomes: Outcomes;
  private readonly symmetry: Symmetry;
  private readonly countState: () => void;
  private readonly entries: Map<string, Entry> = new Map();

  /** `countState` is called for each new state, and may throw to end the search. */
  constructor(outcomes: Outcomes, symmetry: Symmetry, countState: () => void) {
    this.outcomes = outcomes;
    this.symmetry = symmetry;
    this.countState = countState;
  }

  /** The pools that come within rounding of the best, in rising order. The exact best is among them. */
  shortlist(state: Knowledge): number[] {
    const entry = this.entryOf(state);
    this.raise(entry, Number.POSITIVE_INFINITY);
    const budget = entry.floor * MARGIN + UNDERFLOW;
    return this.openings(state, budget)
      .filter(
        (opening) => opening.floor < budget && this.attempt(state, entry.chance, opening, budget).solved,
      )
      .map(({ pool }) => pool);
  }

  private openings(state: Knowledge, budget: number): Opening[] {
    this.outcomes.turnTo(state);
    return this.outcomes.openings(this.symmetry.firstOfItsLike(state), budget);
  }

  private entryOf(given: Knowledge): Entry {
    const state = this.symmetry.standardForm(given);
    return cached(this.entries, keyOf(state), () => {
      this.countState();
      this.outcomes.turnTo(state);
      return { state, chance: this.outcomes.chance, floor: this.outcomes.floor(), solved: state.open === 0 };
    });
  }

  /** Solves a state, or shows that it costs at least `budget`. Small steps spare it the exact cost of a poor pool. */
  private raise(entry: Entry, budget: number): void {
    for (let step = FIRST_STEP * entry.chance + UNDERFLOW; !entry.solved && entry.floor < budget; step *= 3) {
      this.expand(entry, Math.min(budget, entry.floor + step));
    }
  }

  private expand(entry: Entry, budget: number): void {
    const { state, chance } = entry;
    let best = budget;
    let leastFloor = Number.POSITIVE_INFINITY;
    for (const opening of this.openings(state, budget).sort((a, b) => a.floor - b.floor)) {
      if (opening.floor >= best) {
        leastFloor = Math.min(leastFloor, opening.floor);
        break;
      }
      const { cost, solved } = this.attempt(state, chance, opening, best);
      leastFloor = Math.min(leastFloor, cost);
      if (!solved) continue;
      best = cost;
      entry.solved = true;
      if (best <= entry.floor * AT_FLOOR) break;
    }
    entry.floor = entry.solved ? best : Math.max(budget, leastFloor);
  }

  /** The cost of starting with a pool. The negative result comes first, since it leaves the smaller state. */
  private attempt(state: Knowledge, chance: number, { pool, afterPositive }: Opening, budget: number): Trial {
    const negative = this.follow(after(state, pool, false), budget - chance - afterPositive);
    if (!negative.solved) return { cost: chance + negative.cost + afterPositive, solved: false };
    const positive = this.follow(after(state, pool, true), budget - chance - negative.cost);
    return { cost: chance + negative.cost + positive.cost, solved: positive.solved };
  }

  /** The cost after one result. */
  private follow({ next, good, defective }: Step, budget: number): Trial {
    const factor = this.outcomes.allGood[good]! * this.outcomes.allDefective[defective]!;
    if (factor === 0) return { cost: 0, solved: budget > 0 };
    const entry = this.entryOf(next);
    this.raise(entry, budget / factor);
    const cost = factor * entry.floor;
    return { cost, solved: entry.solved && cost < budget };
  }
}
