// What a translation has collected so far: new variables, what may be assumed, and what has to be proved.
import { type Formula, LimitError, not, or, Polynomial } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { problemLimits } from "../limits.js";
import { bounded, checkVariables } from "../size.js";
import type { Condition, Expression } from "../tree/tree.js";
import type { Fraction } from "./fraction.js";
import type { Clearing, NamedTerm, Part, Reason, Requirement } from "./types.js";

type Unguarded<T> = T extends unknown ? Omit<T, "guards"> : never;

export interface Fact {
  readonly formula: Formula;
  readonly reason: Reason;
}

export interface Debt {
  readonly facts: readonly Fact[];
  readonly show: Formula;
  readonly purpose: Part["purpose"];
}

/** The right side of an `implies`. What is found out there holds only where the left side does. */
interface Scope {
  readonly guard?: { readonly condition: Condition; readonly formula: Formula };
  readonly values: Map<string | Expression, Fraction>;
  readonly required: Set<string>;
}

export class Ledger {
  readonly variables: NamedTerm[] = [];
  readonly facts: Fact[] = [];
  readonly debts: Debt[] = [];
  readonly clearings: Clearing[] = [];
  readonly #taken: ReadonlySet<string>;
  readonly #byKey: Map<string, NamedTerm> = new Map();
  readonly #scopes: Scope[] = [{ values: new Map(), required: new Set() }];
  #count = 0;
  #isDefined = false;

  /** No new variable gets a name that is `taken`. */
  constructor(taken: ReadonlySet<string>) {
    this.#taken = taken;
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

  /** Translates what is known to be defined: an assumption, or the state. */
  knownDefined<T>(translate: () => T): T {
    this.#isDefined = true;
    const result = translate();
    this.#isDefined = false;
    return result;
  }

  guarded<T>(condition: Condition, formula: Formula, translate: () => T): T {
    this.#scopes.push({ guard: { condition, formula }, values: new Map(), required: new Set() });
    const result = translate();
    this.#scopes.pop();
    return result;
  }

  /** A value that was worked out in this scope or around it, so that all it needs is already on record. */
  recall(key: string | Expression): Fraction | undefined {
    for (const { values } of this.#scopes) if (values.has(key)) return values.get(key);
    return undefined;
  }

  once(key: string | Expression, compute: () => Fraction): Fraction {
    const value = this.recall(key) ?? compute();
    this.#scopes.at(-1)!.values.set(key, value);
    return value;
  }

  get #guards(): Condition[] {
    return this.#scopes.flatMap(({ guard }) => (guard ? [guard.condition] : []));
  }

  #underGuards(formula: Formula): Formula {
    const escapes = this.#scopes.flatMap(({ guard }) => (guard ? [not(guard.formula)] : []));
    return escapes.length === 0 ? formula : bounded(or(...escapes, formula));
  }

  assume(formula: Formula, reason: Unguarded<Reason>): void {
    this.facts.push({ formula: this.#underGuards(formula), reason: { ...reason, guards: this.#guards } });
  }

  /** The formula has to follow from the facts so far. */
  owe(formula: Formula, purpose: Part["purpose"]): void {
    if (this.debts.length >= problemLimits.goals) {
      throw new LimitError(`there are more than ${problemLimits.goals} divisors and roots`);
    }
    this.debts.push({ facts: [...this.facts], show: this.#underGuards(formula), purpose });
  }

  /**
   * Records that a term is defined only where `needed` holds. That is assumed of what is known to be defined, and
   * else proved. A `stronger` formula, which a form wants in its place, is always proved.
   */
  require(key: string, requirement: Requirement, needed: Formula, stronger?: Formula): void {
    if (this.#scopes.some(({ required }) => required.has(key))) return;
    this.#scopes.at(-1)!.required.add(key);
    if (this.#isDefined) this.assume(needed, { kind: "requirement", requirement, isProved: false });
    if (this.#isDefined && !stronger) return;
    const due: Requirement = stronger ? { ...requirement, kind: "positive" } : requirement;
    this.owe(stronger ?? needed, { kind: "requirement", requirement: due, guards: this.#guards });
    if (this.#isDefined) this.facts.pop();
    this.assume(stronger ?? needed, { kind: "requirement", requirement: due, isProved: true });
  }
}
