import { span } from "./cheapest.js";
import { ImpossibleResultError, InputError } from "./errors.js";
import type { Pool, Run, UnitState } from "./model.js";

const STATES: readonly (UnitState | undefined)[] = [undefined, "good", "defective"];

/** What a run has learnt. Procedures write to it by position; callers read it by unit. */
export class Ledger {
  testsDone: number = 0;
  private readonly order: Uint32Array;
  private readonly states: Uint8Array;
  /** The units of positive pools whose parts were all negative. */
  readonly discordant: Set<number> = new Set();

  constructor(order: Uint32Array) {
    this.order = order;
    this.states = new Uint8Array(order.length);
  }

  classify(position: number, defective: boolean): void {
    this.states[this.order[position]!] = defective ? 2 : 1;
  }

  /** Marks the positions from `start` up to but not including `end` as good. */
  clear(start: number, end: number): void {
    for (let position = start; position < end; position++) this.classify(position, false);
  }

  markDiscordant(start: number, end: number): void {
    for (const unit of this.unitsAt(span(start, end))) this.discordant.add(unit);
  }

  holdsDefective(start: number, end: number): boolean {
    for (let position = start; position < end; position++) {
      if (this.state(this.order[position]!) === "defective") return true;
    }
    return false;
  }

  state(unit: number): UnitState | undefined {
    return STATES[this.states[unit] ?? 0];
  }

  unitsAt(positions: readonly number[]): Pool {
    return positions.map((position) => this.order[position]!);
  }

  /** The error for a result that would leave these positions, a positive pool, without a defective. */
  contradiction(start: number, end: number): ImpossibleResultError {
    return new ImpossibleResultError(
      `Test ${this.testsDone + 1} cannot be negative: its pool of ${end - start} was positive, and every other member was negative. Check the results, or test that pool again.`,
      this.unitsAt(span(start, end)),
    );
  }
}

/** A procedure under way. */
export interface Walk {
  /** How many tests of this round have no result yet; 0 at the end. */
  pending(): number;
  /** The positions in one of those tests. */
  pool(index: number): readonly number[];
  /** Takes the result of the first of them. If it throws, nothing has changed. */
  record(positive: boolean): void;
}

/** Yields the positions to test, and is sent whether they were positive. */
export type Steps<Result = void> = Generator<readonly number[], Result, boolean>;

/** The walk of a procedure in which each test waits for the one before. */
export function oneAtATime(steps: Steps): Walk {
  let step = steps.next();
  return {
    pending: () => (step.done ? 0 : 1),
    pool: () => step.value!,
    record: (positive) => {
      step = steps.next(positive);
    },
  };
}

export function startRun(order: Uint32Array, begin: (ledger: Ledger) => Walk): Run {
  const ledger = new Ledger(order);
  const walk = begin(ledger);
  const pool = (index: number): Pool => ledger.unitsAt(walk.pool(index));
  const positiveAlone = new Set<number>();
  return {
    next: () => (walk.pending() > 0 ? pool(0) : null),
    batch: () => span(0, walk.pending()).map(pool),
    record: (positive) => {
      if (typeof positive !== "boolean") {
        throw new InputError(`The result of test ${ledger.testsDone + 1} must be true (positive) or false.`);
      }
      if (walk.pending() === 0) {
        throw new InputError(
          `The run ended after test ${ledger.testsDone}, with every unit classified. Remove the results after that one.`,
        );
      }
      const found = positive ? pool(0) : [];
      walk.record(positive);
      if (found.length === 1) positiveAlone.add(found[0]!);
      ledger.testsDone++;
    },
    state: (unit) => ledger.state(unit),
    inferred: (unit) => ledger.state(unit) === "defective" && !positiveAlone.has(unit),
    discordant: (unit) => ledger.discordant.has(unit),
    get testsDone() {
      return ledger.testsDone;
    },
  };
}
