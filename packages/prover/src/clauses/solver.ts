// Conflict-driven search for truth values that satisfy the clauses and linear arithmetic.
import type { Rational } from "@gpta/kernel";
import type { Monomial } from "../arithmetic/monomials.js";
import type { Clock } from "../clock.js";
import { Activity } from "./activity.js";
import { Assignment } from "./assignment.js";
import type { Clause } from "./clause.js";
import { learn } from "./learn.js";
import { LinearTheory } from "./linear-theory.js";
import type { Propositions } from "./propositions.js";

/** The search starts afresh, with what it has learned, after a multiple of this many conflicts. */
const RESTART_UNIT: number = 100;
const LONGEST_KEPT_CONFLICT: number = 8;

/** Luby's sequence 1, 1, 2, 1, 1, 2, 4, …, counted from 1. */
function luby(index: number): number {
  const half = 2 ** Math.floor(Math.log2(index));
  return index === 2 * half - 1 ? half : luby(index - half + 1);
}

export class Solver {
  readonly assignment: Assignment = new Assignment();
  readonly #propositions: Propositions;
  readonly #theory: LinearTheory = new LinearTheory(this.assignment);
  readonly #activity: Activity = new Activity();
  readonly #takingPart: Set<number> = new Set();
  /** The truth value that each proposition had last. */
  readonly #phases: boolean[] = [false];

  constructor(propositions: Propositions) {
    this.#propositions = propositions;
  }

  /**
   * Adds clauses to the earlier ones, and searches. The result is the clause with no literals, or undefined if
   * every proposition has a truth value and all is consistent.
   */
  async solve(clauses: Iterable<Clause>, clock: Clock): Promise<Clause | undefined> {
    this.#backtrack(0);
    for (const clause of await this.#withDefinitions(clauses, clock)) {
      if (!this.#add(clause)) return this.assignment.strengthened(clause, []);
    }
    for (let restarts = 1, conflicts = 0; ; ) {
      const conflict = this.#propagate() ?? this.#kept(await this.#theory.check(clock));
      if (conflict === undefined) {
        if (!this.#decide()) return undefined;
        continue;
      }
      await clock.tick();
      if (!this.#resolve(conflict)) return this.assignment.strengthened(conflict, []);
      if (++conflicts >= RESTART_UNIT * luby(restarts)) {
        [restarts, conflicts] = [restarts + 1, 0];
        this.#backtrack(0);
      }
    }
  }

  /** After a search that found no contradiction: a value for each monomial. */
  solution(): Map<Monomial, Rational> {
    return this.#theory.relaxation.solution();
  }

  /** A proposition takes part, with its definition, from when a clause first mentions it. */
  async #withDefinitions(clauses: Iterable<Clause>, clock: Clock): Promise<Clause[]> {
    const all = [...clauses];
    for (const { literals } of all) {
      for (const proposition of literals.map(Math.abs)) {
        if (this.#takingPart.has(proposition)) continue;
        await clock.tick();
        this.#introduce(proposition);
        for (const clause of this.#propositions.definitionOf(proposition)) all.push(clause);
      }
    }
    return all;
  }

  #introduce(proposition: number): void {
    this.#takingPart.add(proposition);
    while (this.assignment.count < proposition) this.#phases[this.assignment.addProposition()] = false;
    this.#activity.offer(proposition);
    for (const literal of [proposition, -proposition]) {
      const atom = this.#propositions.atomOf(literal);
      // An equation reaches the theory as the two inequalities that its definition gives.
      if (atom && atom.kind !== "=") this.#theory.add(atom);
    }
  }

  /** Before any decision. False if the clause's literals are all false. */
  #add(clause: Clause): boolean {
    const { assignment } = this;
    const [first, second] = clause.literals.sort((a, b) => assignment.valueOf(b) - assignment.valueOf(a));
    if (first === undefined || assignment.valueOf(first) < 0) return false;
    if (assignment.valueOf(first) > 0) return true;
    if (second === undefined || assignment.valueOf(second) < 0) assignment.force(first, clause);
    else assignment.watch(clause);
    return true;
  }

  #propagate(): Clause | undefined {
    for (;;) {
      const byClauses = this.assignment.propagate();
      if (byClauses) return byClauses;
      const known = this.assignment.trail.length;
      const byLimits = this.#theory.propagate();
      if (byLimits || this.assignment.trail.length === known) return byLimits;
    }
  }

  /** A short conflict of the theory joins the clauses, which find it again without pivots. */
  #kept(conflict: Clause | undefined): Clause | undefined {
    if (conflict === undefined || conflict.literals.length > LONGEST_KEPT_CONFLICT) return conflict;
    const { places } = this.assignment;
    conflict.literals.sort((a, b) => places[Math.abs(b)]! - places[Math.abs(a)]!);
    this.assignment.watch(conflict);
    return conflict;
  }

  /** False if nothing is left to decide. A comparison follows the present values, which saves pivots. */
  #decide(): boolean {
    for (let next = this.#activity.take(); next !== undefined; next = this.#activity.take()) {
      if (this.assignment.valueOf(next) !== 0) continue;
      this.assignment.decide((this.#theory.holds(next) ?? this.#phases[next]) ? next : -next);
      return true;
    }
    return false;
  }

  /** Learns from a conflict and goes back to where that helps. False if it depends on no decision. */
  #resolve(conflict: Clause): boolean {
    const { assignment } = this;
    const levelOf = (literal: number = 0): number => assignment.levels[Math.abs(literal)]!;
    this.#backtrack(conflict.literals.reduce((most, literal) => Math.max(most, levelOf(literal)), 0));
    if (assignment.level === 0) return false;
    const { clause, involved } = learn(conflict, assignment);
    for (const proposition of involved) this.#activity.bump(proposition);
    this.#activity.decay();
    this.#backtrack(levelOf(clause.literals[1]));
    assignment.watch(clause);
    assignment.force(clause.literals[0]!, clause);
    return true;
  }

  #backtrack(level: number): void {
    for (const literal of this.assignment.backtrack(level)) {
      this.#phases[Math.abs(literal)] = literal > 0;
      this.#activity.offer(Math.abs(literal));
    }
    this.#theory.backtrack();
  }
}
