// The propositions that a plan leaves to be proved apart.
import { LimitError } from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import { quote, shorten, TranslationError } from "../source.js";
import { comparison, variable, whole } from "../tree/build.js";
import { printAssertion } from "../tree/print.js";
import type { Assertion, Condition, IndexRange, Proposition } from "../tree/tree.js";
import { binding, bodiesOf, freshName, indicesOf, substituteIn, variablesIn } from "../tree/walk.js";
import type { ForEach } from "./ledger.js";
import type { Subgoal } from "./record.js";

export function refuse({ file, goal }: Proposition, what: string): never {
  throw new TranslationError("invalid", file, goal.at, `the plan has ${what}.`);
}

/** The names that a new variable must not have. */
export function namesOf({ variables, definitions }: Proposition): Set<string> {
  return new Set([
    ...variables,
    ...definitions.map(({ name }) => name),
    ...variablesIn(definitions.flatMap(bodiesOf)),
  ]);
}

/** The proposition with more variables, whose names have to be new. */
export function withVariables(
  proposition: Proposition,
  reals: readonly string[],
  integers: readonly string[],
): Proposition {
  const taken = namesOf(proposition);
  for (const name of [...reals, ...integers]) {
    if (taken.has(name)) refuse(proposition, `a new variable ${quote(name)}, whose name is taken`);
    taken.add(name);
  }
  return {
    ...proposition,
    variables: [...proposition.variables, ...reals, ...integers].sort(),
    integers: [...(proposition.integers ?? []), ...integers],
  };
}

export const inRange = ({ index, from }: IndexRange): Condition =>
  comparison(variable(index), ">=", whole(from));

/** The same proposition, where each index of the goal but the one that is `kept` is a whole variable in its range. */
export function generalised(proposition: Proposition, kept?: string): Proposition {
  const { goal, assumptions } = proposition;
  const forAll = indicesOf(goal).find(({ index }) => index === kept);
  const freed = indicesOf(goal).filter((range) => range !== forAll);
  if (freed.length === 0) return proposition;
  const values = new Map(freed.map(({ index }) => [index, variable(index)]));
  return {
    ...withVariables(proposition, [], [...values.keys()]),
    assumptions: [...assumptions, ...freed.map((range) => ({ condition: inRange(range) }))],
    goal: {
      condition: substituteIn(goal.condition, { kind: "bound", values }),
      ...(forAll && { forAll }),
      ...(goal.at && { at: goal.at }),
    },
  };
}

/** Collects the subgoals of one translation, each once. */
export class Subgoals {
  readonly all: Subgoal[] = [];
  readonly #numbers: Map<string, number> = new Map();

  /** `base` has the goal's assumptions, and all the variables. This gives the subgoal's number. */
  add(base: Proposition, purpose: Subgoal["purpose"], assume: readonly Condition[], goal: Assertion): number {
    const { at } = base.goal;
    const added = assume.map((condition) => ({ condition }));
    const key = JSON.stringify(
      [base.variables, base.integers, base.definitions.length, added, goal],
      (field, value) => (field === "at" ? undefined : value),
    );
    if (this.#numbers.has(key)) return this.#numbers.get(key)!;
    if (this.all.length >= problemLimits.goals)
      throw new LimitError(`there are more than ${problemLimits.goals} subgoals`);
    const proposition: Proposition = {
      ...base,
      name: shorten(printAssertion(goal), 200),
      reading: undefined,
      assumptions: [...base.assumptions, ...added],
      hints: [],
      goal: { ...goal, ...(at && { at }) },
    };
    this.#numbers.set(key, this.all.length);
    return this.all.push({ proposition, purpose, inherited: base.assumptions.length }) - 1;
  }

  addForEach(base: Proposition, { purpose, each, definitions = [], assume, show }: ForEach): number {
    const scope = { ...base, definitions: [...base.definitions, ...definitions] };
    if (!each) return this.add(scope, purpose, assume, { condition: show });
    const name = freshName(each.name, namesOf(scope));
    const at = (condition: Condition): Condition =>
      substituteIn(condition, binding(each.name, variable(name)));
    const wider = each.isWhole ? withVariables(scope, [], [name]) : withVariables(scope, [name], []);
    return this.add(wider, purpose, assume.map(at), { condition: at(show) });
  }
}
