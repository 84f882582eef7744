// The kernel's search by resolution, as a proof by cases. It splits the facts that offer a choice, until a branch has
// all that one of the search's steps of algebra refutes.
import { Polynomial, Rational } from "@gpta/kernel";
import type { Argument, Solve, Sum } from "./argument.js";
import { keyOf } from "./factoring.js";
import { type Choice, type Fact, isAbsurd, type Sign } from "./facts.js";
import { guardsOf } from "./notation.js";

/** A step of algebra. Its proof takes any facts with the keys of those that it `needs`. */
export interface Conflict {
  readonly needs: readonly Fact[];
  readonly refute: Solve;
}

/** How arguments are put together. */
export interface Builder {
  sum(sum: Sum): Argument;
  opposites(fact: Fact): readonly Fact[];
  split(facts: readonly Fact[], choice: Choice, solve: Solve): Argument;
  /** Shows that the fact fails, and goes on with its opposite. */
  exclude(facts: readonly Fact[], fact: Fact, refute: Solve, rest: Solve): Argument;
}

/** A search that takes more branches than this stays a list of clauses. */
const MOST_BRANCHES: number = 400;

class TooLong extends Error {}

const productOf = (fact: Sign): Sum["products"][number] => ({
  weight: new Rational(1n),
  square: Polynomial.constant(1),
  facts: [fact],
});

class Tableau {
  #branches = 0;
  readonly #oppositeKeys: Map<Sign, string> = new Map();

  constructor(
    readonly conflicts: readonly Conflict[],
    readonly isUsable: (choice: Choice) => boolean,
    readonly build: Builder,
  ) {}

  /** The sum that refutes p > 0 beside −p >= 0, or beside p = 0. */
  #clashIn(facts: ReadonlyMap<string, Fact>): Sum | undefined {
    for (const fact of facts.values()) {
      if (fact.kind !== ">") continue;
      if (!this.#oppositeKeys.has(fact)) this.#oppositeKeys.set(fact, keyOf(fact.polynomial.neg()));
      const [same, opposite] = [fact.key.slice(1), this.#oppositeKeys.get(fact)];
      const below = (facts.get(`>=${opposite}`) ?? facts.get(`>${opposite}`)) as Sign | undefined;
      if (below) return { kind: "sum", products: [fact, below].map(productOf), multiples: [] };
      const zero = (facts.get(`=${same}`) ?? facts.get(`=${opposite}`)) as Sign | undefined;
      if (!zero) continue;
      const times = Polynomial.constant(facts.has(`=${same}`) ? -1 : 1);
      return { kind: "sum", products: [productOf(fact)], multiples: [{ times, fact: zero }] };
    }
    return undefined;
  }

  #conflictIn(facts: ReadonlyMap<string, Fact>): Conflict | undefined {
    return this.conflicts.find(({ needs }) => needs.every(({ key }) => facts.has(key)));
  }

  /** Whether these further facts are refuted at once, or in each case of one of them. */
  #closes(facts: ReadonlyMap<string, Fact>, added: readonly Fact[]): boolean {
    const all = new Map([...facts, ...added.map((fact) => [fact.key, fact] as const)]);
    if (added.some(isAbsurd) || this.#conflictIn(all) || this.#clashIn(all)) return true;
    return added.some((fact) => fact.kind === "or" && fact.cases.every((one) => this.#closes(all, one)));
  }

  /** Lowest for an implication whose premises hold, and highest for one whose premises are open. */
  #costOf(choice: Choice, facts: ReadonlyMap<string, Fact>): number {
    const open = choice.cases.filter((one) => !this.#closes(facts, one));
    if (!choice.truth || guardsOf(choice.formula).length === 0) return open.length;
    return open.every((one) => one === choice.cases.at(-1)) ? open.length : 100 + open.length;
  }

  readonly solve: Solve = (known) => {
    if (++this.#branches > MOST_BRANCHES) throw new TooLong();
    const facts = new Map(known.toReversed().map((fact) => [fact.key, fact]));
    const conflict = this.#conflictIn(facts);
    if (conflict) return conflict.refute(known);
    const clash = this.#clashIn(facts);
    if (clash) return this.build.sum(clash);

    const isOpen = ({ cases }: Choice): boolean =>
      !cases.some((one) => one.every(({ key }) => facts.has(key)));
    const choices = known.filter((fact): fact is Choice => fact.kind === "or" && this.isUsable(fact));
    const [best] = choices
      .filter(isOpen)
      .map((choice) => ({ choice, cost: this.#costOf(choice, facts) }))
      .sort((a, b) => a.cost - b.cost);
    if (best && best.cost < 100) return this.build.split(known, best.choice, this.solve);

    for (const { needs, refute } of this.conflicts) {
      const [missing, more] = needs.filter(({ key }) => !facts.has(key));
      if (!more && !this.#isExcluded(facts, missing!))
        return this.build.exclude(known, missing!, refute, this.solve);
    }
    if (!best) throw new TooLong();
    return this.build.split(known, best.choice, this.solve);
  };

  /** Whether the opposite of the fact is known. */
  #isExcluded(facts: ReadonlyMap<string, Fact>, fact: Fact): boolean {
    return this.build.opposites(fact).every(({ key }) => facts.has(key));
  }
}

/** Undefined if that takes too many cases. Of the `known` facts, only those that the search `used` are split. */
export function byCases(
  known: readonly Fact[],
  used: readonly Fact[],
  conflicts: readonly Conflict[],
  build: Builder,
): Argument | undefined {
  const isUsable = (choice: Choice): boolean => used.includes(choice) || !known.includes(choice);
  try {
    const argument = new Tableau(conflicts, isUsable, build).solve(known);
    return [...argument.uses].every((fact) => known.includes(fact)) ? argument : undefined;
  } catch (error) {
    if (error instanceof TooLong) return undefined;
    throw error;
  }
}
