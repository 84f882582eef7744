// From a proposition and a plan to the kernel's statement.
//
// Why the statement implies the proposition: take any reals and lists for which the assumptions hold, and give each
// new variable the value of its term. Then each fact holds, if the goals before it do. In an induction, the rules so
// derive `State` of the state's true values for each n in turn, and all of those are defined.
import {
  compare,
  type Formula,
  type Goal,
  type Judgement,
  LimitError,
  Polynomial,
  type Rule,
  withWorkLimit,
} from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import { readExpression } from "../plain/fragments.js";
import { GoalBudget } from "../size.js";
import { pastLimit, quote, TranslationError } from "../source.js";
import type { Assertion, Condition, Expression, Place, Proposition } from "../tree/tree.js";
import {
  binding,
  byName,
  linear,
  substitute,
  substituteIn,
  termsOf,
  variablesIn,
  whole,
} from "../tree/walk.js";
import { Expander } from "./expander.js";
import type { Fact } from "./ledger.js";
import { PlanError, type Range } from "./sequences.js";
import type { Instance, Part, Plan, Translation } from "./types.js";

export const STATE: string = "State";

/** Runs a translation under the kernel's work limit, and gives a place to any limit that it passes. */
export function withinLimitsAt<T>(file: string, at: Place | undefined, job: () => T): T {
  try {
    return withWorkLimit(job);
  } catch (error) {
    throw error instanceof LimitError ? new TranslationError("limit", file, at, pastLimit(error)) : error;
  }
}

/** The condition of an assertion, at one value of its index. */
export function instanceOf({ forAll, condition }: Assertion, index: Expression): Condition {
  return forAll ? substituteIn(condition, binding(forAll.index, index)) : condition;
}

const conjunctsOf = (condition: Condition): readonly Condition[] =>
  condition.kind === "and" ? condition.of.flatMap(conjunctsOf) : [condition];

/** One run of the expander, under the assumptions: at a given n, at any n of the induction, or without an n. */
export class Context {
  readonly expander: Expander;
  /** What n is. */
  readonly index: Expression;
  readonly given: Judgement[] = [];
  /** What the assumptions became. */
  readonly assumptions: readonly Formula[];
  readonly #proposition: Proposition;
  readonly #n: Part["n"];

  constructor(proposition: Proposition, plan: Plan, n: Part["n"], state: readonly Expression[] = []) {
    const { file, definitions, variables, goal } = proposition;
    const range = n === "any" ? { name: goal.forAll!.index, from: plan.induction!.from } : undefined;
    const taken = new Set(range ? [...variables, range.name] : variables);
    this.expander = new Expander({
      file,
      definitions: byName(definitions),
      form: plan.form,
      variables: taken,
      ...(range && { range }),
    });
    this.index = range ? { kind: "variable", name: range.name } : whole(Number(n ?? 0));
    this.#proposition = proposition;
    this.#n = n;
    const { ledger, sequences } = this.expander;
    ledger.knownDefined(() => {
      if (range)
        ledger.assume(compare(Polynomial.variable(range.name), ">=", Polynomial.constant(range.from)), {
          kind: "range",
        });
      for (const [i, { forAll, condition }] of proposition.assumptions.entries())
        if (!forAll) this.#assume(i, condition);
      if (range) this.given.push({ relation: STATE, args: state.map((term) => sequences.hold(term)) });
      for (const instance of range ? plan.induction!.instances : plan.instances)
        this.#assumeInstance(instance, range);
    });
    this.assumptions = ledger.facts.map(({ formula }) => formula);
    for (const hint of plan.hints) this.#proveHint(hint);
  }

  /** Part by part, so that the earlier parts can show a divisor of a later one to be positive. */
  #assume(assumption: number, whole: Condition, index?: Expression): void {
    const { expander } = this;
    for (const condition of expander.setting.form === "polynomial" ? [whole] : conjunctsOf(whole)) {
      expander.ledger.assume(expander.formula(condition), {
        kind: "assumption",
        assumption,
        condition,
        ...(index && { index }),
      });
    }
  }

  #assumeInstance([number, slope, offset]: Instance, range: Range | undefined): void {
    const assumption = this.#proposition.assumptions[number];
    if (!assumption?.forAll || slope < 0 || (slope > 0 && !range))
      refuse(this.#proposition, "an instance of no assumption");
    const index = linear(slope, this.index, offset);
    if (slope * (range?.from ?? 0) + offset < assumption.forAll.from)
      throw new PlanError(this.#proposition.file, index);
    this.#assume(number, instanceOf(assumption, index), index);
  }

  #proveHint(number: number): void {
    const hint = this.#proposition.hints[number];
    if (!hint || hint.forAll) refuse(this.#proposition, "a hint that is not there");
    const { condition } = hint;
    const formula = this.expander.formula(condition);
    this.expander.ledger.owe(formula, { kind: "hint", condition });
    this.expander.ledger.assume(formula, { kind: "hint", condition });
  }

  /** Owes the goal. The left side of its `implies` is assumed, which spares the facts on the right their guard. */
  proveGoal(): this {
    const { expander } = this;
    let condition = instanceOf(this.#proposition.goal, this.index);
    while (condition.kind === "implies" && expander.setting.form !== "polynomial") {
      expander.ledger.assume(expander.formula(condition.left), {
        kind: "premise",
        condition: condition.left,
      });
      condition = condition.right;
    }
    expander.ledger.owe(expander.formula(condition), { kind: "goal", condition });
    return this;
  }

  /** The rule that derives the state at the index `n`. */
  derive(kind: "start" | "step", state: readonly Expression[], n: Expression): { rule: Rule; part: Part } {
    const values = new Map([[this.#proposition.goal.forAll!.index, n]]);
    const terms = state.map((term) => substitute(term, { kind: "variable", values }));
    const args = terms.map((term) => this.expander.polynomial(term));
    const { facts } = this.expander.ledger;
    const assume = facts.map(({ formula }) => formula);
    const rule = { name: kind, given: this.given, assume, derive: { relation: STATE, args } };
    return { rule, part: this.#partOf({ kind, terms }, facts) };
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
    const { variables, clearings } = this.expander.ledger;
    return { purpose, n: this.#n, variables, reasons: facts.map(({ reason }) => reason), clearings };
  }
}

function refuse({ file, goal }: Proposition, what: string): never {
  throw new TranslationError("invalid", file, goal.at, `the plan has ${what}.`);
}

export function assemble(
  plan: Plan,
  contexts: readonly Context[],
  rules: readonly { rule: Rule; part: Part }[] = [],
  state: readonly Expression[] = [],
): Translation {
  const goals = contexts.flatMap((context) => context.goals);
  const budget = new GoalBudget();
  for (const { goal } of goals) budget.add([...goal.assume, goal.show], 0);
  return {
    plan,
    statement: { rules: rules.map(({ rule }) => rule), goals: goals.map(({ goal }) => goal) },
    rules: rules.map(({ part }) => part),
    goals: goals.map(({ part }) => part),
    assumptions: contexts[0]!.assumptions,
    state,
  };
}

/** The state's terms. A stray variable is refused, since it could have the name of a new one. */
function stateOf(proposition: Proposition, written: readonly string[]): Expression[] {
  const state = written.map((text) => readExpression(text, proposition));
  const known = new Set([...proposition.variables, proposition.goal.forAll!.index]);
  const stray = [...variablesIn(state, byName(proposition.definitions))].find((name) => !known.has(name));
  return stray === undefined ? state : refuse(proposition, `the stray variable ${quote(stray)}`);
}

function byInduction(
  proposition: Proposition,
  plan: Plan,
  forAll: NonNullable<Assertion["forAll"]>,
): Translation {
  const { from, state: written } = plan.induction ?? refuse(proposition, "no induction");
  if (from < forAll.from) refuse(proposition, "a start below the goal's");
  if (Math.max(from - forAll.from, written.length) > problemLimits.induction) {
    throw new LimitError(
      `an induction has over ${problemLimits.induction} first cases or terms in its state`,
    );
  }
  const state = stateOf(proposition, written);
  // A definition has one meaning for all n only if n is none of its variables.
  const called = proposition.definitions.flatMap((definition) =>
    definition.kind === "list" ? [] : [definition.name],
  );
  const calls = called.map((name): Expression => ({ kind: "call", name, args: [] }));
  const lines = [...proposition.assumptions, ...proposition.hints, proposition.goal].flatMap(
    ({ condition }) => termsOf(condition),
  );
  if (variablesIn([...lines, ...calls], byName(proposition.definitions)).has(forAll.index)) {
    refuse(proposition, `an induction on the real variable ${quote(forAll.index)}`);
  }
  const cases = Array.from({ length: from - forAll.from }, (_, i) =>
    new Context(proposition, plan, forAll.from + i).proveGoal(),
  );
  const start = new Context(proposition, plan, from);
  const step = new Context(proposition, plan, "any", state);
  const rules = [
    start.derive("start", state, start.index),
    step.derive("step", state, linear(1, step.index, 1)),
  ];
  const goal = new Context(proposition, plan, "any", state).proveGoal();
  return assemble(plan, [...cases, start, step, goal], rules, state);
}

/** The statement that a plan makes of a proposition. It implies the proposition, whatever the plan. */
export function translate(proposition: Proposition, plan: Plan): Translation {
  const { forAll, at } = proposition.goal;
  return withinLimitsAt(proposition.file, at, () => {
    if (forAll) return byInduction(proposition, plan, forAll);
    if (plan.induction) refuse(proposition, 'an induction, for a goal without "for all"');
    return assemble(plan, [new Context(proposition, plan, undefined).proveGoal()]);
  });
}
