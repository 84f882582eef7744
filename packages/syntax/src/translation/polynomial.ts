// Problems and statements that are polynomial throughout, and so need no plan.
import type { Formula, Hypotheses, Invariant, Judgement, Rule, Statement } from "@gpta/kernel";
import type { ProblemGoal } from "../problem.js";
import { GoalBudget } from "../size.js";
import type {
  Condition,
  Definition,
  Place,
  Proposition,
  WrittenBlock,
  WrittenJudgement,
  WrittenStatement,
} from "../tree/tree.js";
import { byName, type Definitions, termsOf, variablesIn } from "../tree/walk.js";
import { Expander, NotPolynomialError } from "./expander.js";
import { withinLimitsAt } from "./translate.js";

export function polynomialExpander(file: string, definitions: readonly Definition[] | Definitions): Expander {
  return new Expander({
    file,
    definitions: "get" in definitions ? definitions : byName(definitions),
    integers: new Set(),
    form: "polynomial",
    guards: "proved",
    writeOut: Infinity,
    variables: new Set(),
    // A term with a subgoal also needs a new variable, and is refused for that.
    oweSubgoal: () => 0,
  });
}

/** Hears of each line before it is expanded, so that a limit can be reported there. */
type Visit = (at: Place | undefined) => void;

/** A goal for each of one file's propositions, or undefined if one of them needs a plan. */
export function expandPropositions(
  propositions: readonly Proposition[],
  visit: Visit,
  expander: Expander = polynomialExpander(propositions[0]!.file, propositions[0]!.definitions),
): ProblemGoal[] | undefined {
  const { assumptions, hints, integers = [] } = propositions[0]!;
  if (
    hints.length + integers.length > 0 ||
    [...assumptions, ...propositions.map(({ goal }) => goal)].some(({ forAll }) => forAll)
  )
    return undefined;
  const budget = new GoalBudget();
  function expand({ condition, at }: { condition: Condition; at?: Place }): Formula {
    visit(at);
    return expander.formulas.of(condition);
  }
  try {
    const assume = assumptions.map(expand);
    return propositions.map(({ name, line, variables, goal }) => {
      const show = expand(goal);
      budget.add([...assume, show], variables.length);
      return { name, given: [], assume, show, line, variables, booleans: [] };
    });
  } catch (error) {
    if (error instanceof NotPolynomialError) return undefined;
    throw error;
  }
}

export function expandBlocks(
  written: WrittenStatement,
  file: string,
  visit: Visit,
): { rules: Rule[]; goals: ProblemGoal[]; invariants: Invariant[] } {
  const shared = polynomialExpander(file, written.definitions);
  const budget = new GoalBudget();

  function open({ name, definitions, given, assume, at }: WrittenBlock) {
    visit(at);
    const expander =
      definitions.length === 0 ? shared : polynomialExpander(file, [...written.definitions, ...definitions]);
    const judgement = ({ relation, args }: WrittenJudgement): Judgement => ({
      relation,
      args: args.map((arg) => expander.polynomial(arg)),
    });
    const hypotheses: Hypotheses = {
      name,
      given: given.map(judgement),
      assume: assume.map((part) => expander.formulas.of(part)),
    };
    return { expander, judgement, hypotheses };
  }

  const rules = written.rules.map((rule) => {
    const { hypotheses, judgement } = open(rule);
    return { ...hypotheses, derive: judgement(rule.derive) };
  });
  const goals = written.goals.map((goal) => {
    const { hypotheses, expander } = open(goal);
    const show = expander.formulas.of(goal.show);
    const terms = [
      ...goal.given.flatMap(({ args }) => args),
      ...[...goal.assume, goal.show].flatMap(termsOf),
    ];
    const variables = [...variablesIn(terms, expander.setting.definitions)].sort();
    budget.add([...hypotheses.assume, show], variables.length);
    return { ...hypotheses, show, line: goal.at?.line ?? 1, variables, booleans: [] };
  });
  const invariants = written.invariants.map((invariant) => ({
    ...invariant,
    holds: shared.formulas.of(invariant.holds),
  }));
  return { rules, goals, invariants };
}

/** The kernel's statement for one in its author's notation. It throws a `ProblemError` if that is not polynomial. */
export function expandStatement(written: WrittenStatement): Statement {
  const { rules, goals } = withinLimitsAt("statement", undefined, () =>
    expandBlocks(written, "statement", () => {}),
  );
  return { rules, goals: goals.map(({ name, given, assume, show }) => ({ name, given, assume, show })) };
}
