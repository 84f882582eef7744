import { compare, type Formula, type Goal, type Judgement, Polynomial, type Rule } from "@gpta/kernel";
import { linear, variable, whole } from "../tree/build.js";
import { mayBeUndefined, scopeOf } from "../tree/sorts.js";
import type { Assertion, Condition, Expression, IndexRange, Proposition } from "../tree/tree.js";
import { binding, conjunctsOf, type Substitution, substitute, substituteIn, termsOf } from "../tree/walk.js";
import { Expander } from "./expander.js";
import { isEvident } from "./formulas.js";
import type { Fact } from "./ledger.js";
import { readInstance, type Site } from "./lemmas.js";
import type { Instance, LemmaInstance, Plan } from "./plan.js";
import type { LemmaUse, Part } from "./record.js";
import { inRange, refuse, type Subgoals, withVariables } from "./subgoals.js";

export const STATE: string = "State";

/** The condition of an assertion, at one value of its first index. */
export function instanceOf({ forAll, condition }: Assertion, index: Expression): Condition {
  return forAll ? substituteIn(condition, binding(forAll.index, index)) : condition;
}

/** One run of the expander, under the assumptions: at a given n, at any n of the induction, or without an n. */
export class Context {
  readonly expander: Expander;
  /** What n is. */
  readonly index: Expression;
  readonly given: Judgement[] = [];
  /** What follows from the assumptions, with nothing owed. */
  readonly assumptions: readonly Formula[];
  readonly #site: Site;
  readonly #n: Part["n"];

  /** The proposition's goal has at most one index. */
  constructor(
    proposition: Proposition,
    plan: Plan,
    subgoals: Subgoals,
    n: Part["n"],
    state: readonly Expression[] = [],
  ) {
    const name = proposition.goal.forAll?.index;
    const range = n === "any" ? { index: name!, from: plan.induction!.from } : undefined;
    const scope = name === undefined ? proposition : withVariables(proposition, [], [name]);
    const base = range ? scope : proposition;
    this.index = range ? variable(range.index) : whole(Number(n ?? 0));
    const atN: Substitution = {
      kind: "variable",
      values: new Map(name === undefined ? [] : [[name, this.index]]),
    };
    this.#site = { proposition, plan, scope, atN };
    this.#n = n;
    this.expander = new Expander({
      ...scopeOf(base),
      file: proposition.file,
      form: plan.form,
      guards: plan.guards ?? "proved",
      writeOut: plan.writeOut ?? Infinity,
      variables: new Set(base.variables),
      range,
      oweSubgoal: (subgoal) => subgoals.addForEach(base, subgoal),
    });
    const { ledger, sequences } = this.expander;
    ledger.inMode("known", () => {
      if (range) {
        ledger.truths.push(inRange(range));
        ledger.assume(compare(Polynomial.variable(range.index), ">=", Polynomial.constant(range.from)), {
          kind: "range",
        });
      }
      for (const [i, { forAll, condition }] of proposition.assumptions.entries())
        if (!forAll && !plan.omit?.includes(i)) this.#assume(i, condition);
      if (range) this.given.push({ relation: STATE, args: state.map((term) => sequences.hold(term)) });
      for (const instance of range ? plan.induction!.instances : plan.instances)
        this.#assumeInstance(instance, range);
    });
    this.assumptions = (ledger.debts[0]?.facts ?? ledger.facts).map(({ formula }) => formula);
  }

  /** Part by part, so that the earlier parts can show a divisor of a later one to be positive. */
  #assume(assumption: number, whole: Condition, index?: Expression): void {
    const { setting, ledger, formulas } = this.expander;
    for (const condition of setting.form === "polynomial" ? [whole] : conjunctsOf(whole))
      ledger.assume(formulas.of(condition), {
        kind: "assumption",
        assumption,
        condition,
        ...(index && { index }),
      });
  }

  #assumeInstance([number, slope, offset]: Instance, range: IndexRange | undefined): void {
    const { proposition } = this.#site;
    const assumption = proposition.assumptions[number];
    if (!assumption?.forAll || assumption.moreIndices?.length || slope < 0 || (slope > 0 && !range))
      refuse(proposition, "an instance of no assumption");
    const index = linear(slope, this.index, offset);
    if (slope * (range?.from ?? 0) + offset >= assumption.forAll.from)
      this.#assume(number, instanceOf(assumption, index), index);
    else this.expander.sequences.lacks.push({ term: index });
  }

  #proveHints(): void {
    const { ledger, formulas } = this.expander;
    const { proposition, plan } = this.#site;
    for (const number of plan.hints) {
      const hint = proposition.hints[number];
      if (!hint || hint.forAll) refuse(proposition, "a hint that is not there");
      const { condition } = hint;
      const formula = formulas.of(condition);
      ledger.owe(formula, { kind: "hint", condition });
      ledger.assume(formula, { kind: "hint", condition });
    }
  }

  /** Adds the plan's instances of lemmas to the facts. */
  useLemmas(): this {
    const { lemmas, induction } = this.#site.plan;
    for (const instance of (this.#n === "any" ? induction!.lemmas : lemmas) ?? []) this.#useLemma(instance);
    return this;
  }

  #useLemma(instance: LemmaInstance): void {
    const { expander } = this;
    const { ledger, formulas } = expander;
    const { schema, letters, terms, where, premises, hypotheses, conclusion, isDefined } = readInstance(
      this.#site,
      instance,
    );
    const subgoals: number[] = [];
    const { title, used } = schema;
    const use: LemmaUse = {
      instance,
      title,
      letters,
      hypotheses,
      conclusion,
      subgoals,
      ...(used && { used }),
    };

    const conclude = ([condition, ...rest]: readonly Condition[]): void => {
      if (!condition) {
        ledger.assume(
          ledger.inMode(isDefined ? "known" : schema.modes[1], () => formulas.of(conclusion)),
          { kind: "lemma", use },
        );
        return;
      }
      const formula = ledger.inMode(schema.modes[0], () => formulas.of(condition));
      if (isEvident(formula)) conclude(rest);
      else if (instance.hypotheses === "proved") {
        ledger.owe(formula, { kind: "hypothesis", condition, use, guards: ledger.guards });
        ledger.assume(formula, { kind: "hypothesis", condition });
        conclude(rest);
      } else ledger.guarded({ condition, formula, isTrue: schema.modes[0] === "owed" }, () => conclude(rest));
    };

    const useHere = (): void => {
      // A premise says nothing of the segment or the range unless its ends are defined.
      for (const term of terms) expander.operand(term);
      subgoals.push(...premises.map((premise) => ledger.oweSubgoal(premise)));
      conclude(hypotheses);
    };

    if (where) ledger.guarded({ condition: where, formula: formulas.of(where), isTrue: true }, useHere);
    else useHere();
  }

  /** Owes the goal. The left side of its `implies` is assumed, which spares the facts on the right their guard. */
  proveGoal(): this {
    const { setting, ledger, formulas } = this.expander;
    this.#proveHints();
    let condition = instanceOf(this.#site.proposition.goal, this.index);
    while (condition.kind === "implies" && setting.form !== "polynomial") {
      ledger.assume(formulas.premise(condition.left), { kind: "premise", condition: condition.left });
      if (
        setting.guards !== "inline" ||
        !termsOf(condition.left).some((term) => mayBeUndefined(term, setting.definitions))
      )
        ledger.truths.push(condition.left);
      condition = condition.right;
    }
    this.useLemmas();
    ledger.owe(formulas.of(condition), { kind: "goal", condition });
    return this;
  }

  /** The rule that derives the state at the index `n`. */
  derive(kind: "start" | "step", state: readonly Expression[], n: Expression): { rule: Rule; part: Part } {
    this.#proveHints();
    this.useLemmas();
    const values = new Map([[this.#site.proposition.goal.forAll!.index, n]]);
    const terms = state.map((term) => substitute(term, { kind: "variable", values }));
    const args = terms.map((term) => this.expander.polynomial(term));
    const { facts } = this.expander.ledger;
    const assume = facts.map(({ formula }) => formula);
    return {
      rule: { name: kind, given: this.given, assume, derive: { relation: STATE, args } },
      part: this.#partOf({ kind, terms }, facts),
    };
  }

  /** A goal for each thing that is owed. */
  get goals(): { goal: Goal; part: Part }[] {
    const where = typeof this.#n === "number" ? ` at ${this.#n}` : "";
    return this.expander.ledger.debts.map(({ facts, show, purpose }) => {
      const what = purpose.kind === "requirement" ? purpose.requirement.kind : purpose.kind;
      const name = `${what === "goal" ? "shown" : what}${where}`;
      const goal = { name, given: this.given, assume: facts.map(({ formula }) => formula), show };
      return { goal, part: this.#partOf(purpose, facts) };
    });
  }

  #partOf(purpose: Part["purpose"], facts: readonly Fact[]): Part {
    const { variables, clearings, steps } = this.expander.ledger;
    return { purpose, n: this.#n, variables, reasons: facts.map(({ reason }) => reason), clearings, steps };
  }
}
