// From a proposition and a plan to the kernel's statement.
//
// Why the statement implies the proposition: take any reals and lists for which the assumptions hold, and give each
// new variable the value of its term. Then each fact holds, if the goals before it do. In an induction, the rules so
// derive `State` of the state's true values for each n in turn, and all of those are defined.
import { LimitError, type Rule, withWorkLimit } from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import { readExpression } from "../plain/fragments.js";
import { GoalBudget } from "../size.js";
import { pastLimit, quote, TranslationError } from "../source.js";
import type { Assertion, Expression, Place, Proposition } from "../tree/tree.js";
import { byName, linear, termsOf, variablesIn } from "../tree/walk.js";
import { Context, refuse } from "./context.js";
import type { Part, Plan, Translation } from "./types.js";

/** Runs a translation under the kernel's work limit, and gives a place to any limit that it passes. */
export function withinLimitsAt<T>(file: string, at: Place | undefined, job: () => T): T {
  try {
    return withWorkLimit(job);
  } catch (error) {
    throw error instanceof LimitError ? new TranslationError("limit", file, at, pastLimit(error)) : error;
  }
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
