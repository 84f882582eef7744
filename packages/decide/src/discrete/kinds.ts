// What kind of goal a proposition has. That decides which methods it gets, and in what order.
import { byName, type Expression, nodesOf, type Proposition, termsOf } from "@gpta/syntax";
import { isApplied } from "./algebra/families.js";
import { isDiscrete, isLong, isOpaque } from "./proving/goal.js";

/** The nodes of the goal, where those of a function's body stand for its calls. */
function nodesOfGoal({ goal, definitions }: Proposition): Expression[] {
  const functions = byName(definitions.filter(({ kind }) => kind === "function"));
  return nodesOf(termsOf(goal.condition), functions).filter(
    (node) => node.kind !== "call" || !functions.has(node.name),
  );
}

const isRounded = (node: Expression): boolean => isApplied(node, "floor") || isApplied(node, "ceil");

const namesIn = (term: Expression): string[] =>
  nodesOf([term]).flatMap((node) => (node.kind === "variable" || node.kind === "bound" ? node.name : []));

/** Whether it has a whole variable, a rounded term, or a series that is too long to write out. */
export function isAboutWholeNumbers({ goal, assumptions, integers = [], definitions }: Proposition): boolean {
  if (goal.forAll || integers.length > 0) return true;
  const terms = [goal, ...assumptions].flatMap(({ condition }) => termsOf(condition));
  return nodesOf(terms, byName(definitions)).some((node) => isRounded(node) || isLong(node));
}

/** Whether each function and series of a goal with `for all` unfolds from n to n + 1 by itself. */
export function unfoldsPlainly(proposition: Proposition): boolean {
  const { forAll, moreIndices } = proposition.goal;
  if (!forAll || moreIndices) return false;
  return nodesOfGoal(proposition).every((node) => {
    if (node.kind === "series")
      return !namesIn(node.of).includes(forAll.index) && ["sum", "product"].includes(node.name);
    if (isApplied(node, "power")) return !isOpaque(node) || !namesIn(node.args[0]!).includes(forAll.index);
    return node.kind === "call" || isApplied(node, "factorial") || !isOpaque(node);
  });
}

/** With a series or a hint, such a goal is likely to need its induction. */
export const wantsInductionFirst = (proposition: Proposition): boolean =>
  unfoldsPlainly(proposition) &&
  (proposition.hints.length > 0 || nodesOfGoal(proposition).some(({ kind }) => kind === "series"));

export const hasOpaqueTerms = (proposition: Proposition): boolean => nodesOfGoal(proposition).some(isOpaque);

export const hasLogarithmsOrExponentials = (proposition: Proposition): boolean =>
  nodesOfGoal(proposition).some((node) => ["ln", "log", "exp"].some((name) => isApplied(node, name)));

/** Whether the goal itself has a series, an entry, a factorial or a binomial. */
export const hasDiscreteTerms = (proposition: Proposition): boolean =>
  nodesOfGoal(proposition).some((node) => isDiscrete(node) && !isRounded(node));

/** Whether a variable is in a base and in its exponent, where no induction unfolds the power. */
export const hasVaryingBase = (proposition: Proposition): boolean =>
  nodesOfGoal(proposition).some(
    (node) =>
      isApplied(node, "power") &&
      namesIn(node.args[1]!).some((name) => namesIn(node.args[0]!).includes(name)),
  );
