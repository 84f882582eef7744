// The search in floats. It decides nothing: it only names the pools that the exact search has to compare.
//
// A bound that rounding has raised can cut off only a rival that is better by as little. So each cost here is right to
// 10⁻¹⁰ of itself even with 2¹⁵ outcomes, and a pool is dropped only if it loses by ten times that.

import { after, type Knowledge, NOTHING_OPEN, type Step } from "./knowledge.js";
import type { Opening, Openings, Outcomes, Split } from "./outcomes.js";
import { StateMap } from "./state-map.js";
import type { Symmetry } from "./symmetry.js";

const MARGIN: number = 1 + 1e-9;
const UNDERFLOW: number = 1e-280;

interface Entry extends Knowledge {
  /** The chance of its possible outcomes. */
  readonly chance: number;
  /** A lower bound on its cost, and the cost itself once it is `solved`. */
  floor: number;
  solved: boolean;
  /** The same state under equal risks, once it has been asked for. */
  evened: (Split & { readonly entry: Entry }) | undefined;
}

/** The state after a result, and the chance of what the result has classified. */
interface Branch {
  readonly entry: Entry;
  readonly factor: number;
}

function floorOf({ entry, factor }: Branch): number {
  return factor * entry.floor;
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

/** Finding the state after a result takes about as long as this many looks at an outcome. */
const WORK_PER_RESULT: number = 60;

export class BranchAndBound {
  private readonly outcomes: Outcomes;
  private readonly symmetry: Symmetry;
  private readonly spend: (work: number) => void;
  private readonly evened: BranchAndBound | undefined;
  private readonly entries: StateMap<Entry> = new StateMap();

  /**
   * `spend` is told of the work as it is done, and may throw to end the search. `evened` is a search for as many units
   * and the same cap, with equal risks near these.
   */
  constructor(
    outcomes: Outcomes,
    symmetry: Symmetry,
    spend: (work: number) => void,
    evened?: BranchAndBound,
  ) {
    this.evened = evened;
    this.outcomes = outcomes;
    this.symmetry = symmetry;
    this.spend = spend;
  }

  /** The pools that come within rounding of the best, in rising order. The exact best is among them. */
  shortlist(state: Knowledge): number[] {
    const entry = this.entryOf(state);
    this.raise(entry, Number.POSITIVE_INFINITY);
    const budget = entry.floor * MARGIN + UNDERFLOW;
    return this.openings(state, budget)
      .hopeful.filter((opening) => this.attempt(state, entry.chance, opening, budget).solved)
      .map(({ pool }) => pool);
  }

  private openings(state: Knowledge, budget: number): Openings {
    this.outcomes.turnTo(state);
    return this.outcomes.openings(this.symmetry.firstOfItsLike(state), budget);
  }

  private entryOf(given: Knowledge): Entry {
    const state = this.symmetry.standardForm(given);
    const { outcomes, entries } = this;
    this.spend(outcomes.work + WORK_PER_RESULT);
    outcomes.work = 0;
    const known = entries.get(state);
    if (known) return known;
    const { open, positives } = state;
    outcomes.turnTo(state);
    const entry = {
      open,
      positives: positives.slice(),
      chance: outcomes.chance,
      floor: outcomes.floor(),
      solved: open === 0,
      evened: undefined,
    };
    entries.add(entry);
    return entry;
  }

  /** Solves a state, or shows that it costs at least `budget`. Small steps spare it the exact cost of a poor pool. */
  private raise(entry: Entry, budget: number): void {
    for (let step = FIRST_STEP * entry.chance + UNDERFLOW; !entry.solved && entry.floor < budget; step *= 3) {
      this.raiseByEqualRisks(entry, budget);
      if (entry.floor < budget) this.expand(entry, Math.min(budget, entry.floor + step));
    }
  }

  /**
   * A tree's cost is linear in the chances, and which trees are allowed does not depend on them. So the best cost for a
   * sum of chances is at least the sum of the best costs. Nearly equal risks have up to n! times the states of equal
   * ones, and this lets the small search rule out most of them.
   */
  private raiseByEqualRisks(entry: Entry, budget: number): void {
    const { evened, outcomes } = this;
    if (!evened) return;
    if (!entry.evened) {
      outcomes.turnTo(entry);
      const { share, restFloor } = outcomes.splitBy(evened.outcomes);
      entry.evened = { share, restFloor, entry: evened.entryOf(entry) };
    }
    const { share, restFloor, entry: alike } = entry.evened;
    evened.raise(alike, (budget - restFloor) / share);
    entry.floor = Math.max(entry.floor, share * alike.floor + restFloor);
  }

  private expand(entry: Entry, budget: number): void {
    let best = budget;
    const { hopeful, othersFloor } = this.openings(entry, budget);
    let leastFloor = othersFloor;
    for (const opening of hopeful.sort((a, b) => a.floor - b.floor)) {
      if (opening.floor >= best) {
        leastFloor = Math.min(leastFloor, opening.floor);
        break;
      }
      const { cost, solved } = this.attempt(entry, entry.chance, opening, best);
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
    const negative = this.branch(after(state, pool, false));
    if (chance + floorOf(negative) + afterPositive >= budget) {
      return { cost: chance + floorOf(negative) + afterPositive, solved: false };
    }
    const positive = this.branch(after(state, pool, true));
    const solved =
      this.settles(negative, budget - chance - floorOf(positive)) &&
      this.settles(positive, budget - chance - floorOf(negative));
    return { cost: chance + floorOf(negative) + floorOf(positive), solved };
  }

  private branch({ next, good, defective }: Step): Branch {
    const factor = this.outcomes.allGood[good]! * this.outcomes.allDefective[defective]!;
    return { factor, entry: this.entryOf(factor > 0 ? next : NOTHING_OPEN) };
  }

  /** Solves a branch if it costs less than `budget`, and tells whether it does. */
  private settles(branch: Branch, budget: number): boolean {
    if (branch.factor > 0) this.raise(branch.entry, budget / branch.factor);
    return branch.entry.solved && floorOf(branch) < budget;
  }
}
