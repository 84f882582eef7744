// An induction whose start and step are claims, so that all methods can work on them. Its state is the difference of
// the sides of each comparison, and its invariant is the goal.

import { and, compare, type Formula, type Invariant, not, or, Polynomial } from "@gpta/kernel";
import {
  type Condition,
  comparison,
  type Expression,
  type IndexRange,
  linksIn,
  nodesOf,
  type Plan,
  printCondition,
  printExpression,
  translate,
  variable,
  whole,
} from "@gpta/syntax";
import { isApplied } from "./algebra/families.js";
import { plus } from "./algebra/normal-form.js";
import { conditionAt, differenceOf } from "./ideas/cases.js";
import { allOf, type Goal, given, isOpaque, nodesIn } from "./proving/goal.js";
import { claim, type Use, written } from "./proving/uses.js";

/** The condition over parameters, each of which stands for the term that is added to `state`. */
function formulaOf(condition: Condition, state: Expression[]): Formula {
  const inner = (part: Condition): Formula => formulaOf(part, state);
  switch (condition.kind) {
    case "compare":
      return and(
        ...linksIn(condition).map((link) =>
          compare(
            Polynomial.variable(`d${state.push(differenceOf(link))}`),
            link.signs[0]!,
            Polynomial.constant(0),
          ),
        ),
      );
    case "and":
    case "or":
      return { kind: condition.kind, of: condition.of.map(inner) };
    case "not":
      return not(inner(condition.of));
    case "implies":
      return or(not(inner(condition.left)), inner(condition.right));
    case "iff": {
      const [left, right] = [inner(condition.left), inner(condition.right)];
      return or(and(left, right), and(not(left), not(right)));
    }
  }
}

/** The functions that are undefined for some first arguments. */
const PARTIAL: readonly string[] = ["ln", "log", "root", "power", "factorial", "binom", "tan"];

const hasUnknownSign = (node: Expression): boolean =>
  isOpaque(node) && !["e", "exp", "pi"].some((name) => isApplied(node, name));

/** The left side of an `implies` has to be defined before any lemma is used, but a side of an `or` need not be. */
function stepFrom(premises: readonly Condition[], before: Condition, after: Condition): Condition {
  const needsLaws = nodesIn(before).some((node) => {
    const inside =
      node.kind === "divide"
        ? [node.divisor]
        : node.kind === "apply" && PARTIAL.includes(node.name)
          ? node.args.slice(0, 1)
          : [];
    return (
      nodesOf(inside).some(hasUnknownSign) &&
      !(node.kind === "apply" && node.name === "power" && !isOpaque(node))
    );
  });
  if (!needsLaws) return given([...premises, before], after);
  return given(premises, { kind: "or", of: [{ kind: "not", of: before }, after] });
}

export function inductionByClaims(
  goal: Goal,
  { index: n, from }: IndexRange,
): { plan: Plan; invariants: Invariant[] } {
  const [m] = goal.fresh(n) as [string];
  const statement = given(goal.premises, goal.show);
  const [now, next] = [variable(m), plus(variable(m), 1)];
  const inRange = comparison(now, ">=", whole(from));
  const forEachN = (condition: Condition): Use => claim(condition, { integers: [m] }, { [m]: variable(n) });
  const later = goal.premises.map((premise) => conditionAt(premise, n, next));
  const keepsPremises =
    later.length === 0 ||
    goal.withGoal(given([inRange, ...later], conditionAt(allOf(goal.premises), n, now)), [], [m]).seemsTrue;
  const step = keepsPremises
    ? stepFrom([inRange, ...later], conditionAt(goal.show, n, now), conditionAt(goal.show, n, next))
    : stepFrom([inRange], conditionAt(statement, n, now), conditionAt(statement, n, next));
  const state: Expression[] = [];
  const holds = formulaOf(statement, state);
  const invariants = [{ relation: "State", parameters: state.map((_, i) => `d${i + 1}`), holds }];

  function planWith(atStart: readonly Use[], inStep: readonly Use[]): Plan {
    const { claims, lemmas } = written([...inStep, ...atStart], goal.index);
    const induction = {
      index: n,
      from,
      state: state.map(printExpression),
      instances: [],
      lemmas: lemmas.slice(0, inStep.length),
    };
    return {
      form: "reciprocals",
      instances: [],
      hints: [],
      claims,
      lemmas: lemmas.slice(inStep.length),
      induction,
    };
  }

  const [atStart, inStep] = [[claim(conditionAt(statement, n, whole(from)))], [forEachN(step)]];
  // That a term such as 1/n! is defined takes more than polynomials, and so is a claim too.
  const needs = new Map<string, { condition: Condition; isInStep: boolean }>();
  for (const { purpose, n: where } of translate(goal.original, planWith(atStart, inStep)).goals) {
    if (purpose.kind !== "requirement" || !nodesIn(purpose.requirement.condition).some(hasUnknownSign))
      continue;
    const { condition } = purpose.requirement;
    needs.set(`${where} ${printCondition(condition)}`, { condition, isInStep: where === "any" });
  }
  const due = [...needs.values()];
  const first = due.flatMap(({ condition, isInStep }) => (isInStep ? [] : claim(condition)));
  const each = due.flatMap(({ condition, isInStep }) =>
    isInStep
      ? { ...forEachN(given([inRange], conditionAt(condition, n, now))), hypotheses: "proved" as const }
      : [],
  );
  return { plan: planWith([...first, ...atStart], [...each, ...inStep]), invariants };
}
