// From a proposition and a plan to the kernel's statement.
//
// Why the statement and the subgoals imply the proposition: take any reals and lists for which the assumptions hold, and
// give each new variable the value of its term. Then each fact holds, if the goals before it do. In an induction, the
// rules so derive `State` of the state's true values for each n in turn, and all of those are defined.
import { LimitError, type Rule, withWorkLimit } from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import { GoalBudget } from "../size.js";
import { pastLimit, TranslationError } from "../source.js";
import { linear } from "../tree/build.js";
import type { Expression, Place, Proposition } from "../tree/tree.js";
import { Context } from "./context.js";
import { readClaim, readTerm } from "./lemmas.js";
import type { Plan } from "./plan.js";
import type { Part, Translation } from "./record.js";
import { generalised, refuse, Subgoals, withVariables } from "./subgoals.js";

/** Runs a translation under the kernel's work limit, and gives a place to any limit that it passes. */
export function withinLimitsAt<T>(file: string, at: Place | undefined, job: () => T): T {
  try {
    return withWorkLimit(job);
  } catch (error) {
    throw error instanceof LimitError ? new TranslationError("limit", file, at, pastLimit(error)) : error;
  }
}

/** The contexts of one translation, and what they give together. */
export class Assembly {
  readonly #subgoals: Subgoals = new Subgoals();
  readonly #contexts: Context[] = [];

  /** The proposition's goal has at most one index. The plan's claims are the first subgoals. */
  constructor(
    readonly proposition: Proposition,
    readonly plan: Plan,
  ) {
    for (const claim of plan.claims ?? []) {
      const { scope, goal } = readClaim(proposition, claim);
      const count = this.#subgoals.all.length;
      if (this.#subgoals.add(scope, "claim", [], goal) < count) refuse(proposition, "the same claim twice");
    }
  }

  context(n: Part["n"], state?: readonly Expression[]): Context {
    this.#contexts.push(new Context(this.proposition, this.plan, this.#subgoals, n, state));
    return this.#contexts.at(-1)!;
  }

  translation(
    rules: readonly { rule: Rule; part: Part }[] = [],
    state: readonly Expression[] = [],
  ): Translation {
    const { proposition, plan } = this;
    const goals = this.#contexts.flatMap((context) => context.goals);
    const ledgers = this.#contexts.map(({ expander }) => expander.ledger);
    const budget = new GoalBudget();
    for (const { goal } of goals) budget.add([...goal.assume, goal.show], 0);
    return {
      proposition,
      plan,
      statement: { rules: rules.map(({ rule }) => rule), goals: goals.map(({ goal }) => goal) },
      rules: rules.map(({ part }) => part),
      goals: goals.map(({ part }) => part),
      subgoals: this.#subgoals.all,
      assumptions: this.#contexts[0]!.assumptions,
      state,
      isRelaxed: Boolean(proposition.integers?.length) || ledgers.some(({ isRelaxed }) => isRelaxed),
      isStrict: ledgers.some(({ isStrict }) => isStrict),
    };
  }
}

function byInduction(whole: Proposition, plan: Plan, induction: NonNullable<Plan["induction"]>): Translation {
  const { from, state: written, index = whole.goal.forAll?.index } = induction;
  const proposition = generalised(whole, index);
  const forAll = proposition.goal.forAll ?? refuse(proposition, "an induction on no index of the goal");
  if (from < forAll.from) refuse(proposition, "a start below the goal's");
  if (Math.max(from - forAll.from, written.length) > problemLimits.induction) {
    throw new LimitError(
      `an induction has over ${problemLimits.induction} first cases or terms in its state`,
    );
  }
  const scope = withVariables(proposition, [], [forAll.index]);
  const state = written.map((text) => readTerm(text, scope));
  const assembly = new Assembly(proposition, plan);
  for (let n = forAll.from; n < from; n++) assembly.context(n).proveGoal();
  const [start, step] = [assembly.context(from), assembly.context("any", state)];
  const rules = [
    start.derive("start", state, start.index),
    step.derive("step", state, linear(1, step.index, 1)),
  ];
  assembly.context("any", state).proveGoal();
  return assembly.translation(rules, state);
}

/** The statement that a plan makes of a proposition. With the subgoals it implies the proposition, whatever the plan. */
export function translate(proposition: Proposition, plan: Plan): Translation {
  return withinLimitsAt(proposition.file, proposition.goal.at, () => {
    if (plan.induction) return byInduction(proposition, plan, plan.induction);
    const assembly = new Assembly(generalised(proposition), plan);
    assembly.context(undefined).proveGoal();
    return assembly.translation();
  });
}
