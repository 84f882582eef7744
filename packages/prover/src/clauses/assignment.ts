// Truth values for the propositions: those that were decided, and those that clauses then force.
import type { Literal } from "@gpta/kernel";
import type { Clause } from "./clause.js";

const slot = (literal: Literal): number => (literal > 0 ? 2 * literal : 1 - 2 * literal);

export class Assignment {
  /** The true literals, in the order in which they became so. */
  readonly trail: Literal[] = [];
  /** For each proposition with a value: how many decisions came before, its place, and the clause that forced it. */
  readonly levels: number[] = [0];
  readonly places: number[] = [0];
  readonly reasons: (Clause | undefined)[] = [undefined];
  /** For each literal: 1 if it is true, −1 if it is false, or 0. */
  readonly #values: number[] = [0, 0];
  /** For each literal, the clauses that have it among their first two. Only those can force anything. */
  readonly #watchers: Clause[][] = [[], []];
  /** Where each decision stands in the trail. */
  readonly #decisions: number[] = [];
  #propagated: number = 0;

  get count(): number {
    return this.levels.length - 1;
  }

  get level(): number {
    return this.#decisions.length;
  }

  addProposition(): number {
    this.#values.push(0, 0);
    this.#watchers.push([], []);
    this.places.push(0);
    this.reasons.push(undefined);
    return this.levels.push(0) - 1;
  }

  valueOf(literal: Literal): number {
    return this.#values[slot(literal)]!;
  }

  /** The first two literals must be the last to have become false, if any are. */
  watch(clause: Clause): void {
    if (clause.literals.length < 2) return;
    this.#watchers[slot(clause.literals[0]!)]!.push(clause);
    this.#watchers[slot(clause.literals[1]!)]!.push(clause);
  }

  decide(literal: Literal): void {
    this.#decisions.push(this.trail.length);
    this.#set(literal, undefined);
  }

  /** Makes a literal true, because the clause's other literals are false. */
  force(literal: Literal, reason: Clause): void {
    const isFinal = this.level === 0 && reason.literals.length > 1;
    this.#set(literal, isFinal ? this.strengthened(reason, [literal]) : reason);
  }

  /** The clause with only the given literals. The others must be false before any decision. */
  strengthened(clause: Clause, literals: Literal[]): Clause {
    const dropped = clause.literals.filter((literal) => !literals.includes(literal));
    const hints = [...dropped.map((literal) => this.reasons[Math.abs(literal)]!), clause];
    return { literals, origin: { by: "propagation", hints } };
  }

  /** Takes back all but so many decisions, and returns the literals that are no longer true. */
  backtrack(level: number): Literal[] {
    if (level >= this.level) return [];
    const undone = this.trail.splice(this.#decisions[level]!);
    for (const literal of undone) {
      this.#values[slot(literal)] = 0;
      this.#values[slot(-literal)] = 0;
    }
    this.#decisions.length = level;
    this.#propagated = Math.min(this.#propagated, this.trail.length);
    return undone;
  }

  /** Forces what the clauses force. Returns a clause whose literals are all false, if it meets one. */
  propagate(): Clause | undefined {
    while (this.#propagated < this.trail.length) {
      const conflict = this.#visitWatchers(-this.trail[this.#propagated++]!);
      if (conflict) return conflict;
    }
    return undefined;
  }

  #set(literal: Literal, reason: Clause | undefined): void {
    const proposition = Math.abs(literal);
    this.#values[slot(literal)] = 1;
    this.#values[slot(-literal)] = -1;
    this.levels[proposition] = this.level;
    this.reasons[proposition] = reason;
    this.places[proposition] = this.trail.push(literal) - 1;
  }

  #visitWatchers(falsified: Literal): Clause | undefined {
    const watchers = this.#watchers[slot(falsified)]!;
    let conflict: Clause | undefined;
    let kept = 0;
    for (const clause of watchers) {
      const { literals } = clause;
      const other = literals[0] === falsified ? literals[1]! : literals[0]!;
      if (conflict === undefined && this.valueOf(other) <= 0) {
        let i = 2;
        while (i < literals.length && this.valueOf(literals[i]!) < 0) i++;
        if (i < literals.length) {
          literals[0] = other;
          literals[1] = literals[i]!;
          literals[i] = falsified;
          this.#watchers[slot(literals[1])]!.push(clause);
          continue;
        }
        if (this.valueOf(other) < 0) conflict = clause;
        else this.force(other, clause);
      }
      watchers[kept++] = clause;
    }
    watchers.length = kept;
    return conflict;
  }
}
