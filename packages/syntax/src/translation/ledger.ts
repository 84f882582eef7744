// What a translation has collected so far: new variables, what may be assumed, and what has to be proved.
import { type Formula, LimitError, not, or, Polynomial } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { problemLimits } from "../limits.js";
import { bounded, checkVariables } from "../size.js";
import type { Condition, Definition, Expression } from "../tree/tree.js";
import type { Fraction } from "./fraction.js";
import type { Clearing, NamedTerm, Part, Reason, Requirement, Step, Subgoal } from "./record.js";

type Unguarded<T> = T extends unknown ? Omit<T, "guards"> : never;

/**
 * What becomes of the requirements of the terms that are being lowered.
 * - `owed`: they are proved.
 * - `known`: they are assumed, since the terms are defined. `strict` is the same, where only the old reading says so.
 * - `total`: an undefined term has some value, so only divisors matter, and are proved.
 * - `inlineShown` and `inlineAssumed`: they become a part of the comparison, in a goal or in an assumption.
 */
export type Mode = "owed" | "known" | "strict" | "total" | "inlineShown" | "inlineAssumed";

export interface Fact {
  readonly formula: Formula;
  readonly reason: Reason;
}

export interface Debt {
  readonly facts: readonly Fact[];
  readonly show: Formula;
  readonly purpose: Part["purpose"];
}

/** For each value of the `bound` name `each`: if all of `assume` are true, so is `show`. */
export interface ForEach {
  readonly purpose: Subgoal["purpose"];
  readonly each?: { readonly name: string; readonly isWhole: boolean };
  /** What it needs beside the proposition's definitions. */
  readonly definitions?: readonly Definition[];
  readonly assume: readonly Condition[];
  readonly show: Condition;
}

export interface Guard {
  readonly condition: Condition;
  readonly formula: Formula;
  /** Wherever the formula holds, the condition is defined and true. */
  readonly isTrue: boolean;
}

/** A term beside its value. */
export interface Valued {
  readonly term: Expression;
  readonly value: Fraction;
}

/** What is found out in a scope holds only where its guard does, and is forgotten at its end. */
class Scope {
  /** Of terms whose requirements are all on record. */
  readonly values: Map<string | Expression, Valued> = new Map();
  /** Of terms that may be undefined. */
  readonly totalValues: Map<string | Expression, Valued> = new Map();
  readonly required: Set<string> = new Set();
  readonly stated: Set<string> = new Set();

  constructor(readonly guard?: Guard) {}
}

export class Ledger {
  readonly variables: NamedTerm[] = [];
  readonly facts: Fact[] = [];
  readonly debts: Debt[] = [];
  readonly clearings: Clearing[] = [];
  readonly steps: Step[] = [];
  /** What is true throughout, beside the proposition's assumptions. */
  readonly truths: Condition[] = [];
  isRelaxed = false;
  isStrict = false;
  readonly #taken: ReadonlySet<string>;
  readonly #oweSubgoal: (subgoal: ForEach) => number;
  readonly #byKey: Map<string, NamedTerm> = new Map();
  readonly #scopes: Scope[] = [new Scope()];
  #count = 0;
  #mode: Mode = "owed";

  /** No new variable gets a name that is `taken`. */
  constructor(taken: ReadonlySet<string>, oweSubgoal: (subgoal: ForEach) => number) {
    this.#taken = taken;
    this.#oweSubgoal = oweSubgoal;
  }

  /** The variable for a term. Terms with one key have one value, and share it. */
  variable(key: string, term: Expression): { readonly named: NamedTerm; readonly polynomial: Polynomial } {
    const named = cached(this.#byKey, key, () => {
      do this.#count++;
      while (this.#taken.has(`#${this.#count}`));
      checkVariables(this.#count);
      this.variables.push({ variable: `#${this.#count}`, term });
      return this.variables.at(-1)!;
    });
    return { named, polynomial: Polynomial.variable(named.variable) };
  }

  get mode(): Mode {
    return this.#mode;
  }

  get isKnown(): boolean {
    return this.#mode === "known" || this.#mode === "strict";
  }

  inMode<T>(mode: Mode, lower: () => T): T {
    const outer = this.#mode;
    this.#mode = mode;
    const result = lower();
    this.#mode = outer;
    return result;
  }

  guarded<T>(guard: Guard, lower: () => T): T {
    this.#scopes.push(new Scope(guard));
    const result = lower();
    this.#scopes.pop();
    return result;
  }

  /** Lowers a comparison in an inline mode. Its formula is the comparison wherever all of `needs` hold. */
  inline(lower: () => Formula): { needs: Formula[]; formula: Formula } {
    const depth = this.#scopes.length;
    this.#scopes.push(new Scope());
    const formula = lower();
    return {
      needs: this.#scopes.splice(depth).flatMap(({ guard }) => (guard ? [guard.formula] : [])),
      formula,
    };
  }

  /** A value that was worked out in this scope or around it, so that all it needs is already on record. */
  recall(key: string | Expression): Valued | undefined {
    for (const { values, totalValues } of this.#scopes) {
      const known = values.get(key) ?? (this.#mode === "total" ? totalValues.get(key) : undefined);
      if (known) return known;
    }
    return undefined;
  }

  remember(key: string | Expression, valued: Valued): void {
    this.#scopes.at(-1)![this.#mode === "total" ? "totalValues" : "values"].set(key, valued);
  }

  /** States some facts, unless those with this key are in force already. */
  stateOnce(key: string, state: () => void): void {
    if (this.#scopes.some(({ stated }) => stated.has(key))) return;
    (this.#scopes.findLast(({ guard }) => guard) ?? this.#scopes[0]!).stated.add(key);
    state();
  }

  get guards(): Condition[] {
    return this.#scopes.flatMap(({ guard }) => (guard ? [guard.condition] : []));
  }

  #underGuards(formula: Formula): Formula {
    const escapes = this.#scopes.flatMap(({ guard }) => (guard ? [not(guard.formula)] : []));
    return escapes.length === 0 ? formula : bounded(or(...escapes, formula));
  }

  assume(formula: Formula, reason: Unguarded<Reason>): void {
    this.facts.push({ formula: this.#underGuards(formula), reason: { ...reason, guards: this.guards } });
  }

  /** The formula has to follow from the facts so far. */
  owe(formula: Formula, purpose: Part["purpose"]): void {
    if (this.debts.length >= problemLimits.goals) {
      throw new LimitError(`there are more than ${problemLimits.goals} divisors and roots`);
    }
    this.debts.push({ facts: [...this.facts], show: this.#underGuards(formula), purpose });
  }

  /** The subgoal has to follow from the proposition's assumptions and what is true here. This gives its number. */
  oweSubgoal(subgoal: ForEach): number {
    const guards = this.#scopes.flatMap(({ guard }) => (guard?.isTrue ? [guard.condition] : []));
    return this.#oweSubgoal({ ...subgoal, assume: [...this.truths, ...guards, ...subgoal.assume] });
  }

  isRequired(key: string): boolean {
    return this.#scopes.some(({ required }) => required.has(key));
  }

  /** Whether the mode lets a requirement of this kind go unheeded. */
  ignores(kind: Requirement["kind"]): boolean {
    if (this.#mode === "total") return kind === "domain" || kind === "enough";
    return this.#mode === "inlineAssumed" && kind === "enough";
  }

  /** Whether a requirement is new here. From now on it is not. */
  isNew(key: string): boolean {
    if (this.isRequired(key)) return false;
    this.isStrict ||= this.#mode === "strict";
    this.#scopes.at(-1)!.required.add(key);
    return true;
  }

  /** Records a requirement as the mode asks. A `stronger` one, which the form wants in its place, is always proved. */
  require(key: string, requirement: Requirement, needed: Formula, stronger?: [Requirement, Formula]): void {
    const { kind, condition } = requirement;
    if (this.ignores(kind) || this.isRequired(key)) return;
    const isInline = this.#mode === "inlineShown" || this.#mode === "inlineAssumed";
    if (isInline && !stronger) {
      this.#scopes.push(new Scope({ condition, formula: needed, isTrue: this.#mode === "inlineShown" }));
    }
    this.isNew(key);
    if (isInline && !stronger) return;
    // What is only enough does not follow from being defined, and no later fact needs it.
    if (this.isKnown && kind !== "enough")
      this.assume(needed, { kind: "requirement", requirement, isProved: false });
    if (this.isKnown && !stronger) return;
    const [due, formula] = stronger ?? [requirement, needed];
    this.owe(formula, { kind: "requirement", requirement: due, guards: this.guards });
    if (this.isKnown) this.facts.pop();
    if (kind !== "enough") this.assume(formula, { kind: "requirement", requirement: due, isProved: true });
  }
}
