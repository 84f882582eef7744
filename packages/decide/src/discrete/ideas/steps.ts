// The step of an induction on an inequality: the two sides grow by differences, or by ratios, that can be compared.
import {
  type Condition,
  comparison,
  type Expression,
  multiply,
  nodesOf,
  variable,
  whole,
} from "@gpta/syntax";
import { atomsOf, overHeads, ratio } from "../algebra/families.js";
import { cancelled, keyOf, minus, tidy } from "../algebra/normal-form.js";
import {
  asInequality,
  type Goal,
  given,
  type Inequality,
  isAnalytic,
  isDiscrete,
  nodesIn,
} from "../proving/goal.js";
import { claim, type Idea } from "../proving/uses.js";

const marginOf = ({ larger, smaller }: Inequality): Expression => minus(larger, smaller);

/** What makes `after` follow from `before`, by differences and by ratios. */
export function growths(
  before: Inequality,
  after: Inequality,
): { byDifference: Condition; byRatio: Condition } {
  const is = after.is === "=" ? "=" : ">=";
  const gain = tidy(overHeads([minus(marginOf(after), marginOf(before))])[0]!);
  const [r, s] = [ratio(after.larger, before.larger), ratio(after.smaller, before.smaller)].map(cancelled);
  return { byDifference: comparison(gain, is, whole(0)), byRatio: comparison(r!, is, s!) };
}

/** The prover would have to find this among the laws. As a claim of its own, it has only six variables. */
function multiplying(goal: Goal, before: Inequality, after: Inequality, [r, s]: readonly Expression[]): Idea {
  const reals = goal.fresh("a", "b", "c", "d", "r", "s");
  const [a, b, c, d, u, v] = reals.map(variable) as [
    Expression,
    Expression,
    Expression,
    Expression,
    Expression,
    Expression,
  ];
  const hypotheses = [
    comparison(a, before.is, b),
    comparison(b, ">=", whole(0)),
    comparison(u, ">=", v),
    comparison(v, ">", whole(0)),
    comparison(c, "=", multiply([u, a])),
    comparison(d, "=", multiply([v, b])),
  ];
  const values = [before.larger, before.smaller, after.larger, after.smaller, r!, s!];
  const instance = Object.fromEntries(reals.map((name, i) => [name, values[i]!]));
  return [claim(given(hypotheses, comparison(c, before.is, d)), { reals }, instance)];
}

export function* byGrowth(goal: Goal): Iterable<Idea> {
  const [before, after] = [goal.premises.at(-1), goal.show].map((one) => one && asInequality(one));
  if (!before || !after || before.is !== after.is) return;
  const simple = goal.premises.slice(0, -1);
  const { byDifference, byRatio } = growths(before, after);
  const helps = (growth: Condition): boolean =>
    !nodesIn(growth).some((node) => node.kind === "series") && goal.withGoal(given(simple, growth)).seemsTrue;
  const isFree = (term: Expression): boolean =>
    !nodesOf([term]).some((node) => isDiscrete(node) || isAnalytic(node));
  if (isFree(marginOf(before))) return;
  const isPositive = [before, after].every(({ smaller }) => goal.signOf(smaller) === ">");
  if (after.is !== "=" && isPositive && !nodesIn(byRatio).some(isDiscrete) && helps(byRatio))
    yield [
      claim(given(simple, byRatio)),
      ...multiplying(goal, before, after, byRatio.kind === "compare" ? byRatio.terms : []),
    ];
  // If the goal's own terms are left, the claim is no easier than the goal.
  const own = new Set(atomsOf(marginOf(before)).filter(isDiscrete).map(keyOf));
  if (!nodesIn(byDifference).some((node) => isDiscrete(node) && own.has(keyOf(node))) && helps(byDifference))
    yield [claim(given(simple, byDifference))];
}
