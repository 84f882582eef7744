// One `show` line of a plain problem: its statement in the user's terms, and its proof from the kernel's obligations.
import type { Goal, Rule } from "@gpta/kernel";
import {
  type Assertion,
  type Expression,
  type Part,
  type Proposition,
  type Translation,
  termsOf,
} from "@gpta/syntax";
import type { Obligations } from "../certificate/obligations.js";
import { polynomialTerm } from "../certificate/polynomials.js";
import type { Clearing } from "../proof/clashes.js";
import { boundOrZero, Context, type Derived, invariantOf, meaningOf } from "../proof/context.js";
import { indexAtMost, linearTerm } from "../proof/linear.js";
import { Reasoner } from "../proof/reasoner.js";
import { Unfolding } from "../proof/unfolding.js";
import { assumedName, type Binder, forAll, fun } from "../statement/binders.js";
import { conditionsOf, definedAndTrue } from "../statement/definedness.js";
import { natural, OUTSIDE, type Scope } from "../statement/scope.js";
import type { Vocabulary } from "../statement/vocabulary.js";
import { argument, conjunction, nat, node, premise, print, replace, type Term } from "../term.js";

/** A goal of the kernel's, with the lemma that proves it. */
export interface Lemma {
  readonly name: string;
  readonly goal: Goal;
  readonly part: Part;
}

/** The kernel's side of a proposition. */
export interface Evidence extends Pick<Translation, "plan" | "state"> {
  readonly obligations: Obligations;
  readonly goals: readonly Lemma[];
  readonly rules: readonly { readonly name: string; readonly rule: Rule; readonly part: Part }[];
}

/** An `assume` or a `show` line. */
interface Line {
  readonly term: Term;
  readonly forAll?: { readonly index: string; readonly from: number };
}

const premisesOf = ({ reasons }: Part): number => reasons.filter(({ kind }) => kind === "premise").length;
const conjoined = (proofs: readonly string[]): string =>
  proofs.reduceRight((rest, proof) => `(conj ${proof} ${rest})`);

export class PropositionProof {
  readonly #vocabulary: Vocabulary;
  readonly #evidence: Evidence;
  readonly #binders: readonly Binder[];
  readonly #assumptions: readonly Line[];
  readonly #goal: Line;
  /** The user's name for n, and the scope of the translation's terms, in which it is a variable. */
  readonly #n: string | undefined;
  readonly #scope: Scope;

  constructor({ assumptions, hints, goal }: Proposition, vocabulary: Vocabulary, evidence: Evidence) {
    this.#vocabulary = vocabulary;
    this.#evidence = evidence;
    this.#binders = vocabulary.freeIn(
      [...assumptions, ...hints, goal].flatMap(({ condition }) => termsOf(condition)),
    );
    this.#assumptions = assumptions.map((assumption) => this.#line(assumption));
    this.#goal = this.#line(goal);
    this.#n = goal.forAll?.index;
    const own = this.#goal.forAll;
    this.#scope = own
      ? { ...OUTSIDE, naturals: new Map([[this.#n!, natural(own.index, own.from)]]) }
      : OUTSIDE;
  }

  get statement(): string {
    const assumptions = this.#assumptions.map((line) =>
      line.forAll ? `(${this.#print(line)})` : premise(this.#inFull(line.term)),
    );
    return forAll(this.#binders, [...assumptions, this.#print(this.#goal)].join(" ->\n  "));
  }

  get proof(): string {
    const body = this.#goal.forAll ? this.#forEveryN(this.#goal.forAll) : this.#case(undefined);
    const hypotheses = this.#assumptions.map((_, i) => assumedName(i));
    return fun(this.#binders, hypotheses, `let _m := O in\n  ${body}`);
  }

  #line({ condition, forAll: range }: Assertion): Line {
    if (!range) return { term: this.#vocabulary.condition(condition) };
    const index = this.#vocabulary.glossary.names.of("bound", range.index);
    const bound = new Map([[range.index, natural(index, range.from)]]);
    return { term: this.#vocabulary.condition(condition, { bound }), forAll: { index, from: range.from } };
  }

  #conditionsOf(term: Term): Term[] {
    return conditionsOf(term, this.#vocabulary.glossary.domains);
  }

  #inFull(term: Term): Term {
    return definedAndTrue(term, this.#vocabulary.glossary.domains);
  }

  #print({ term, forAll: range }: Line): string {
    const body = print(this.#inFull(term));
    if (!range) return body;
    return `forall ${range.index} : nat, ${range.from === 0 ? "" : `(${range.from} <= ${range.index})%nat -> `}${body}`;
  }

  #at(term: Term, n: Term | undefined): Term {
    return n ? replace(term, this.#goal.forAll!.index, n) : term;
  }

  #real(term: Expression, n: Term | undefined): Term {
    return this.#at(this.#vocabulary.real(term, this.#scope), n);
  }

  /** The first cases one by one, then the induction. */
  #forEveryN({ index, from: first }: NonNullable<Line["forAll"]>): string {
    const { from } = this.#evidence.plan.induction!;
    const goal = `(fun ${index} : nat => ${print(this.#inFull(this.#goal.term))})`;
    const state = this.#evidence.state.map((term) => this.#real(term, undefined));
    const defined = conjunction(state.flatMap((term) => this.#conditionsOf(term)));
    const invariant = `(fun ${index} : nat => ${argument(defined)} /\\ ${invariantOf(this.#invariant, state)})`;
    const any = linearTerm({ slope: 1, offset: from });
    const given: Derived = { terms: state.map((term) => this.#at(term, any)), proof: "(proj2 _state)" };
    const known = { given, defined: this.#at(defined, any) };
    const start = this.#derive(0, nat(from), { state, defined, n: nat(from) });
    const step = this.#derive(1, any, { state, defined, n: node("S", any) }, known);
    let proof = `(by_induction ${goal} ${invariant} ${from}\n  ${start}\n  (fun _m _state => conj\n  ${this.#case(any, known)}\n  ${step}))`;
    for (let n = from - 1; n >= first; n--)
      proof = `(by_first_case ${goal} ${n}\n  ${this.#case(nat(n))}\n  ${proof})`;
    return first === 0 ? `fun ${index} => ${proof} ${index} (Nat.le_0_l ${index})` : proof;
  }

  get #invariant(): string {
    return this.#evidence.obligations.invariant(this.#evidence.rules[0]!.rule.derive.relation);
  }

  /** The goals that were translated together with a part. */
  #lemmasWith({ variables }: Part): Lemma[] {
    return this.#evidence.goals.filter(({ part }) => part.variables === variables);
  }

  /** The goal at one n, at any n, or without an n. */
  #case(n: Term | undefined, known?: Known): string {
    const wanted = known ? "any" : n && Number(n.text);
    const { part } = this.#evidence.goals.find(
      ({ part }) => part.purpose.kind === "goal" && part.n === wanted,
    )!;
    const context = this.#context(part, n, known);
    const { reasoner } = context;
    // The left side of each `implies` is assumed in turn, and with it more of the lemmas apply.
    const prove = (goal: Term, depth: number): string => {
      for (const lemma of this.#lemmasWith(part)) {
        if (premisesOf(lemma.part) === depth)
          context.useGoal(lemma.name, lemma.goal, known ? [known.given] : []);
      }
      if (goal.op !== "implies") return reasoner.prove(this.#at(this.#inFull(goal), n));
      const [guard, guarded] = goal.args as [Term, Term];
      const conditions = this.#conditionsOf(guard).map((condition) => reasoner.prove(this.#at(condition, n)));
      return conjoined([
        ...conditions,
        reasoner.suppose(this.#at(guard, n), () => prove(guarded, depth + 1)),
      ]);
    };
    return reasoner.finish(prove(this.#goal.term, 0));
  }

  /** That the state at `next.n` is defined and keeps the invariant, by the rule with this number. */
  #derive(
    at: number,
    n: Term,
    next: { state: readonly Term[]; defined: Term; n: Term },
    known?: Known,
  ): string {
    const { name: lemma, rule, part } = this.#evidence.rules[at]!;
    const context = this.#context(part, n, known);
    const given = known ? [known.given] : [];
    for (const { name, goal } of this.#lemmasWith(part)) context.useGoal(name, goal, given);
    const holds = context.useRule(
      lemma,
      rule,
      given,
      next.state.map((term) => this.#at(term, next.n)),
    );
    return context.reasoner.finish(
      conjoined([context.reasoner.prove(this.#at(next.defined, next.n)), holds]),
    );
  }

  #context({ variables, clearings }: Part, n: Term | undefined, known: Known | undefined): Context {
    const { plan, obligations } = this.#evidence;
    const { glossary } = this.#vocabulary;
    const terms = new Map(variables.map(({ variable, term }) => [variable, this.#real(term, n)]));
    const variable = (one: string): Term => {
      if (one === this.#n) return node("INR", n!);
      return terms.get(one) ?? boundOrZero(one, this.#binders, glossary.names);
    };
    const cleared = clearings.flatMap(({ left, right, factors }): Clearing[] => {
      if (factors.length === 0) return [];
      return [
        {
          quantity: node("-", this.#real(left, n), this.#real(right, n)),
          factors: factors.map(({ polynomial, exponent }) => ({
            base: polynomialTerm(polynomial, variable),
            exponent,
          })),
          keepsSign: plan.form === "positive" || factors.every(({ exponent }) => exponent % 2 === 0),
        },
      ];
    });
    const state = (known?.given.terms ?? []).flatMap((term) => [term, ...this.#conditionsOf(term)]);
    const reasoner = new Reasoner(new Unfolding(glossary, state), cleared);
    for (const { variable: one, term } of variables) {
      const meaning = meaningOf(
        terms.get(one)!,
        term.kind === "apply" && /^(min|max)$/.test(term.name) ? term.args.length : 1,
      );
      if (meaning) reasoner.assume(meaning.term, meaning.proof);
    }
    if (known) reasoner.assume(known.defined, "proj1 _state");
    this.#assume(reasoner, known !== undefined);
    return new Context(reasoner, obligations, variable);
  }

  #assume(reasoner: Reasoner, isAnyN: boolean): void {
    const { plan } = this.#evidence;
    for (const [i, { term, forAll: range }] of this.#assumptions.entries()) {
      if (!range) reasoner.assume(this.#inFull(term), assumedName(i));
    }
    for (const [i, slope, offset] of isAnyN ? plan.induction!.instances : plan.instances) {
      const { term, forAll: range } = this.#assumptions[i]!;
      const index = linearTerm({ slope, offset: offset + slope * (plan.induction?.from ?? 0) });
      const isInRange = range!.from === 0 ? "" : ` ${indexAtMost(nat(range!.from), index)}`;
      reasoner.assume(
        replace(this.#inFull(term), range!.index, index),
        `${assumedName(i)} ${argument(index)}${isInRange}`,
      );
    }
  }
}

/** What the step of an induction starts from. */
interface Known {
  readonly given: Derived;
  readonly defined: Term;
}
