// The search within one proposition: what is known so far, and the steps by which more is shown.
import { type Fact, type Formula, factsOf, LimitError, not, or, type Polynomial } from "@gpta/kernel";
import { cached } from "@gpta/support";
import {
  apply,
  type Claim,
  type Condition,
  Draft,
  type Expression,
  evaluateTerm,
  freshName,
  type GoalProof,
  isEvident,
  type LemmaInstance,
  type NamedTerm,
  ProblemError,
  type Proposition,
  printAssertion,
  printExpression,
  type Subgoal,
  type Translation,
  translate,
} from "@gpta/syntax";
import type { Deadline } from "../time.js";
import { byProver, renamedFormula } from "./core/certificate.js";
import { type Estimate, type Point, powerOfTen, signOf } from "./core/floats.js";
import {
  denialOf,
  evident,
  formulaOf,
  isSign,
  type Known,
  keyOf,
  keysFor,
  polynomialsIn,
  type Sign,
} from "./core/known.js";
import { numberOf, ONE, rational, scaled } from "./core/polynomials.js";
import { eliminated, Region } from "./core/region.js";
import { Terms } from "./core/terms.js";
import { MOST_DIGITS } from "./limits.js";

/** Steps within steps, and subgoals within subgoals. */
const [DEEPEST_STEP, DEEPEST_SUBGOAL]: [number, number] = [150, 24];
/** A part of the time is never less than this, though it be a part of a part. */
const LEAST_SECONDS: number = 1.5;
/** The decimals to which a constant is worked out, where floats cannot tell its sign. */
const DECIMALS: readonly number[] = [30, MOST_DIGITS + 10];

/** A step that loses nothing, so no other is tried once it applies. It gives the job that is then to be done. */
export type Rewrite = (search: Search, goal: Goal) => (() => Shown) | undefined;

export interface Strategy {
  readonly rewrites: readonly Rewrite[];
  readonly steps: readonly {
    step(search: Search, goal: Goal): Shown;
    readonly reaches: readonly Reach[];
    /** Its part of the time that is left, for a goal in several variables. There a bad choice is dear. */
    readonly share?: number;
  }[];
  chooseCase(search: Search, fact: Fact & { kind: "or" }): Promise<Known | undefined>;
}

export interface Setting {
  readonly strategy: Strategy;
  readonly deadline: Deadline;
  /** How many goals this one is a subgoal of. */
  readonly level: number;
  /** Whether the range may be cut up. In one of its pieces it may not: the whole is cut anew. */
  readonly mayCut: boolean;
  /** Whether the goal may be turned round, into the denial of an assumption. */
  readonly mayTurn: boolean;
  prove(proposition: Proposition, setting: Setting): Promise<GoalProof | undefined>;
}

/** Which steps may be taken: bounds of a low order, any bounds, or all. */
export type Reach = "short" | "long" | "all";

/** The sign that is to be shown. */
export interface Goal {
  readonly kind: ">" | ">=";
  readonly polynomial: Polynomial;
  readonly reach: Reach;
}

export type Shown = Promise<Known<Sign> | undefined>;

/** An instance that has been read, but whose hypotheses and subgoals are not yet shown. */
export interface Offer {
  readonly conclusion: Formula;
  /** By what its sides were multiplied. */
  readonly factors: readonly { readonly polynomial: Polynomial; readonly exponent: number }[];
  accept(): Promise<Known[] | undefined>;
}

/** Undefined if the job's terms or numbers are past the limits. Another way may do with smaller ones. */
export async function unlessTooLarge<T>(job: () => Promise<T>): Promise<T | undefined> {
  try {
    return await job();
  } catch (error) {
    if (error instanceof LimitError || error instanceof ProblemError) return undefined;
    throw error;
  }
}

export class Search {
  readonly terms: Terms;
  /** What the assumptions and the goal's premises give. */
  facts: readonly Known[];
  /** The writer's hints, once they are shown. */
  readonly hints: Known[] = [];
  /** The left sides of the goal's `implies`. */
  readonly premises: readonly Condition[];
  readonly #known: Map<string, Known> = new Map();
  /** The goals that have failed, or are being tried. */
  readonly #tried: Set<string> = new Set();
  readonly #regions: Map<string, Region> = new Map();
  readonly #subgoals: Map<string, Promise<GoalProof | undefined>> = new Map();
  readonly #uses: Map<string, Promise<Known[] | undefined>> = new Map();
  readonly #values: WeakMap<Polynomial, Estimate> = new WeakMap();
  #depth = 0;
  #deadline: Deadline;

  /** `bare` is the translation without lemmas. */
  constructor(
    readonly bare: Translation,
    readonly setting: Setting,
  ) {
    this.#deadline = setting.deadline;
    this.terms = new Terms(new Draft(bare.proposition, bare.plan.form));
    const { reasons, variables } = bare.goals.at(-1)!;
    const rename = this.namesOf(variables);
    const given = bare.statement.goals.at(-1)!.assume.filter((_, i) => {
      const reason = reasons[i]!;
      if (reason.kind === "meaning") return !this.terms.atom(rename(reason.of.variable));
      return reason.kind !== "requirement" || !reason.isProved;
    });
    const facts = given.flatMap((one) => factsOf(renamedFormula(one, rename))).map((fact) => ({ fact }));
    for (const known of facts) this.remember(known);
    this.facts = this.#withoutExtremes(facts);
    this.premises = reasons.flatMap((reason) => (reason.kind === "premise" ? [reason.condition] : []));
  }

  get deadline(): Deadline {
    return this.#deadline;
  }

  /** Gives a job a part of the time that is left, so that one bad choice leaves some for the others. */
  async within<T>(share: number, job: () => Promise<T>): Promise<T> {
    const whole = this.#deadline;
    if (share === 1) return job();
    this.#deadline = whole.share(Math.min(Math.max(share, LEAST_SECONDS / whole.secondsLeft), 1));
    try {
      return await job();
    } finally {
      this.#deadline = whole;
    }
  }

  /** Does a job once, unless it fails for lack of time. */
  async #once<T>(results: Map<string, Promise<T>>, key: string, job: () => Promise<T>): Promise<T> {
    const result = await cached(results, key, job);
    if (!result && this.deadline.hasPassed) results.delete(key);
    return result;
  }

  /** Two opposite facts become an equation. A choice becomes its one case that the other facts do not deny outright. */
  async settleFacts(): Promise<void> {
    for (const known of this.facts.filter(isSign).filter(({ fact }) => fact.kind === ">=")) {
      const { polynomial } = known.fact;
      const opposite = this.recall({ kind: ">=", polynomial: polynomial.neg() });
      const fact: Sign = { kind: "=", polynomial };
      const equation = opposite && !this.recall(fact) && (await this.conclude(fact, [known, opposite]));
      if (equation) this.facts = [...this.facts, equation];
    }
    for (const choice of this.facts) {
      if (choice.fact.kind !== "or") continue;
      const denials = choice.fact.cases.map((parts) =>
        parts.flatMap((part) => this.recall(denialOf(part)) ?? []),
      );
      const [left, ...others] = choice.fact.cases.filter((_, i) => denials[i]!.length === 0);
      if (!left || others.length > 0) continue;
      const settled = [];
      for (const fact of left)
        settled.push((await this.conclude(fact, [choice, ...denials.flat()])) ?? choice);
      this.facts = [...this.facts.filter((known) => known !== choice), ...settled];
    }
  }

  /** Each upper bound on a maximum, such as |x| <= 1, becomes a bound on each of its terms. */
  #withoutExtremes(facts: readonly Known[]): Known[] {
    return facts.flatMap((known) => {
      if (!isSign(known) || known.fact.kind === "=") return known;
      const { polynomial } = known.fact;
      for (const { name, function: kind, fractions } of this.terms.atomsIn(polynomial)) {
        const own = polynomial.terms.filter(({ variables }) => variables.includes(name));
        const isAlone =
          own.length === 1 && own[0]!.variables.length === 1 && !this.terms.isNested(name, polynomial);
        const isBounded = kind === (own[0]!.coefficient.sign < 0 ? "max" : "min");
        if (isAlone && isBounded && fractions.every(({ bottom }) => bottom.size === 0))
          return this.#withoutExtremes(
            eliminated([known, ...this.terms.meaningOf(name).filter(isSign)], name),
          );
      }
      return known;
    });
  }

  /** The search's name for each of a translation's. */
  namesOf(variables: readonly NamedTerm[]): (name: string) => string {
    const names = new Map(variables.map(({ variable, term }) => [variable, this.terms.nameOf(term)]));
    return (name) => names.get(name) ?? name;
  }

  freshName(name: string, taken: readonly string[] = []): string {
    const { variables, definitions } = this.bare.proposition;
    return freshName(name, new Set([...variables, ...definitions.map((one) => one.name), ...taken]));
  }

  regionOf(...polynomials: Polynomial[]): Region {
    const variables = this.terms.variablesUnder(...polynomials);
    return cached(this.#regions, variables.join("\n"), () => new Region(this.terms, this.facts, variables));
  }

  /** The whole number at or below a constant term, by exact enclosures. */
  floorOf(term: Expression): bigint | undefined {
    return evaluateTerm(this.bare.proposition, apply("floor", term), new Map())?.numerator;
  }

  /** The value at a point. That of a constant is worked out further if floats lose it. */
  valueOf(polynomial: Polynomial, point: Point): Estimate {
    const estimate = point.of(polynomial);
    const isClear = Math.abs(estimate.value) > 1000 * estimate.error;
    if (isClear || this.terms.variablesUnder(polynomial).length > 0) return estimate;
    return cached(this.#values, polynomial, () => {
      for (const decimals of DECIMALS) {
        // The third keeps 0 away from a step of the floor.
        const shifted = scaled(polynomial, powerOfTen(decimals)).add(scaled(ONE, rational(1, 3)));
        const units = this.floorOf(this.terms.termOf(shifted));
        if (units === undefined) return estimate;
        if (units * units > 1_000_000n) return { value: Number(units) / 10 ** decimals, error: 0 };
      }
      return { value: 0, error: 0 };
    });
  }

  /** The sign that floats give a polynomial. It is 0 if they find it zero throughout, and undefined if it changes. */
  signOf(polynomial: Polynomial): 1 | 0 | -1 | undefined {
    return (
      numberOf(polynomial)?.sign ??
      this.regionOf(polynomial).signOf((point) => this.valueOf(polynomial, point))
    );
  }

  /** Whether floats find nothing against a fact. */
  seemsTrue(fact: Fact): boolean {
    if (fact.kind === "or")
      return (
        fact.cases.some((parts) => parts.every((part) => this.seemsTrue(part))) || this.#holdsAtPoints(fact)
      );
    const { kind, polynomial } = fact;
    const { points, ends } = this.regionOf(polynomial);
    const sign = this.signOf(polynomial);
    if (kind === "=" || sign === undefined || sign < 0) return sign === 0;
    if (kind === ">=") return true;
    return (sign > 0 || points.length === 0) && ends.every((end) => signOf(end.of(polynomial)) !== 0);
  }

  #holdsAtPoints(fact: Fact): boolean {
    const polynomials = polynomialsIn(fact);
    const isClear = (point: Point): boolean => polynomials.every((one) => signOf(point.of(one)));
    return this.regionOf(...polynomials).points.every((point) => !isClear(point) || point.meets(fact));
  }

  remember<K extends Known>(known: K): K {
    cached(this.#known, keyOf(known.fact), () => known);
    return known;
  }

  recall<F extends Fact>(fact: F): Known<F> | undefined {
    const [known] = keysFor(fact).flatMap((key) => this.#known.get(key) ?? []);
    if (!known) return undefined;
    this.#known.set(keyOf(fact), known);
    return { ...known, fact };
  }

  /** Shows that a polynomial is positive, or not negative. */
  async show(kind: Goal["kind"], polynomial: Polynomial, reach: Reach = "all"): Shown {
    const fact: Sign = { kind, polynomial };
    const sign = numberOf(polynomial)?.sign;
    if (sign !== undefined) return sign > 0 || (sign === 0 && kind === ">=") ? evident(fact) : undefined;
    for (const { name } of this.terms.atomsIn(polynomial))
      for (const known of this.terms.meaningOf(name)) this.remember(known);
    const known = this.recall(fact);
    const key = `${reach} ${keyOf(fact)}`;
    if (known || this.#tried.has(key) || this.#depth > DEEPEST_STEP || this.deadline.hasPassed) return known;
    this.#tried.add(key);
    if (!this.seemsTrue(fact)) return undefined;
    this.#depth++;
    const shown = await this.#takeSteps({ kind, polynomial, reach });
    this.#depth--;
    if (this.deadline.hasPassed) this.#tried.delete(key);
    return shown && { ...this.remember(shown), fact };
  }

  async #takeSteps(goal: Goal): Shown {
    // Where the assumptions leave no point to look at, floats would approve of any identity.
    const { points, variables } = this.regionOf(goal.polynomial);
    for (const rewrite of points.length > 0 ? this.setting.strategy.rewrites : []) {
      const outcome = await unlessTooLarge(async () => {
        const job = rewrite(this, goal);
        return job && { shown: await job() };
      });
      if (outcome) return outcome.shown;
    }
    for (const { step, reaches, share = 1 } of this.setting.strategy.steps) {
      if (!reaches.includes(goal.reach) || this.deadline.hasPassed) continue;
      const shown = await this.within(variables.length > 1 ? share : 1, () =>
        unlessTooLarge(() => step(this, goal)),
      );
      if (shown) return shown;
    }
    return undefined;
  }

  /** Shows that a polynomial has the sign that floats give it. The fact is about the polynomial or its opposite. */
  async showSign(kind: Goal["kind"], polynomial: Polynomial): Shown {
    const sign = this.signOf(polynomial);
    return sign === undefined ? undefined : this.show(kind, sign < 0 ? polynomial.neg() : polynomial);
  }

  async showFact(fact: Fact): Promise<Known | undefined> {
    if (fact.kind === ">" || fact.kind === ">=") return this.show(fact.kind, fact.polynomial);
    const known = this.recall(fact);
    if (known || !this.seemsTrue(fact)) return known;
    if (fact.kind === "or") {
      const chosen = await this.setting.strategy.chooseCase(this, fact);
      return chosen && this.remember(chosen);
    }
    const halves = [fact.polynomial, fact.polynomial.neg()].map(
      (polynomial): Fact => ({ kind: ">=", polynomial }),
    );
    const both = await this.showAll(halves);
    return both && this.conclude(fact, both);
  }

  async showAll(facts: readonly Fact[]): Promise<Known[] | undefined> {
    const knowns: Known[] = [];
    for (const fact of facts) {
      const known = await this.showFact(fact);
      if (!known) return undefined;
      knowns.push(known);
    }
    return knowns;
  }

  /** Has the prover derive a fact from others. */
  async conclude<F extends Fact>(
    fact: F,
    from: readonly Known[],
    mostSteps?: number,
  ): Promise<Known<F> | undefined> {
    const derivation = await byProver(from, formulaOf(fact), this.deadline, mostSteps);
    return derivation && this.remember({ fact, derivation });
  }

  proveSubgoal(
    { proposition, inherited }: Subgoal,
    changes: Partial<Setting> = {},
  ): Promise<GoalProof | undefined> {
    const key = [...proposition.assumptions.slice(inherited), proposition.goal]
      .map(printAssertion)
      .join("\n");
    const level = this.setting.level + 1;
    const setting = { ...this.setting, deadline: this.deadline, level, mayCut: true, ...changes };
    return this.#once(this.#subgoals, key, async () =>
      setting.level > DEEPEST_SUBGOAL || this.deadline.hasPassed
        ? undefined
        : setting.prove(proposition, setting),
    );
  }

  async #proveSubgoals(
    plan: { lemmas: LemmaInstance[]; claims?: Claim[] },
    changes?: Partial<Setting>,
  ): Promise<boolean> {
    const { subgoals } = translate(this.bare.proposition, { ...this.bare.plan, ...plan });
    // That a function is defined comes first in a lemma, and is seldom what fails.
    for (const subgoal of subgoals.toReversed())
      if (!(await this.proveSubgoal(subgoal, changes))) return false;
    return true;
  }

  /** Reads an instance of a lemma of the table. The term for a function `f` has the variable `index`. */
  offer(
    lemma: string,
    letters: Record<string, Expression>,
    more: Pick<LemmaInstance, "index" | "order"> = {},
  ): Offer {
    const texts = Object.entries(letters).map(([letter, term]) => [letter, printExpression(term)]);
    const instance: LemmaInstance = { lemma, with: Object.fromEntries(texts), ...more, hypotheses: "proved" };
    const { draft } = this.terms;
    const { hypotheses, conclusion: condition } = draft.read(instance);
    const { formula: conclusion, factors } = draft.formulaOf(condition);
    for (const { polynomial } of factors) this.terms.addDivisor(polynomial);
    const accept = async (): Promise<Known[] | undefined> => {
      const premises = await this.showAll(hypotheses.flatMap((one) => factsOf(draft.formulaOf(one).formula)));
      if (
        !premises ||
        (lemma.startsWith("mean-value") && !(await this.#proveSubgoals({ lemmas: [instance] })))
      )
        return undefined;
      const use = { instance, premises };
      return factsOf(conclusion).map((fact) => this.remember({ fact, use }));
    };
    return { conclusion, factors, accept: () => this.#once(this.#uses, JSON.stringify(instance), accept) };
  }

  /** The conclusion of an instance, or the first part of it, once its hypotheses are shown. */
  async lemma(...instance: Parameters<Search["offer"]>): Shown {
    return (await this.offer(...instance).accept())?.find(isSign);
  }

  /** Proves a claim as a subgoal. The fact is its implication, with these terms for its own variables. */
  async claim(
    claim: Claim,
    letters: Record<string, string>,
    changes: Partial<Setting>,
  ): Promise<Known | undefined> {
    const instance: LemmaInstance = { lemma: "claim 0", with: letters };
    const accept = async (): Promise<Known[] | undefined> => {
      if (!(await this.#proveSubgoals({ lemmas: [instance], claims: [claim] }, changes))) return undefined;
      const { draft } = this.terms;
      const { hypotheses, conclusion } = draft.read(instance, claim);
      const escapes = hypotheses.map((one) => draft.formulaOf(one).formula).filter((one) => !isEvident(one));
      const [fact] = factsOf(or(...escapes.map(not), draft.formulaOf(conclusion).formula));
      return [{ fact: fact!, use: { instance, claim, premises: [] } }];
    };
    return (await this.#once(this.#uses, claim.show, accept))?.[0];
  }
}
