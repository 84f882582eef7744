// Jensen's way. The members of one sum are written as a function F of those of the others, u_1, u_2, … If F lies on one
// side of its tangent planes, the sum is compared with the plane at the means of the u. That gives the means for
// n numbers, Gibbs's inequality, and Cauchy and Schwarz's with positive weights.
import {
  add,
  apply,
  type Condition,
  comparison,
  derivative,
  divide,
  type Expression,
  linksIn,
  mapTerms,
  multiply,
  NoDerivativeError,
  type Node,
  nodesOf,
  powerOf,
  scopeOf,
  substitute,
  variable,
  whole,
} from "@gpta/syntax";
import { memberAt, type Series } from "../algebra/families.js";
import { keyOf, mentions, minus, offset, plus, rootIn, simplified, tidy } from "../algebra/normal-form.js";
import { asInequality, type Goal, given, nodesIn } from "../proving/goal.js";
import { claim, type Idea, type Use, use } from "../proving/uses.js";
import { sumsIn } from "./bounds.js";
import { differenceOf } from "./cases.js";
import { replaced } from "./parts.js";

/** A sum, and what it comes to: itself, unless an assumption gives it a value. */
interface Total {
  readonly sum: Series;
  readonly value: Expression;
  readonly uses: readonly Use[];
}

const isLike =
  (term: Expression) =>
  (node: Expression): boolean =>
    node.kind === term.kind && keyOf(node) === keyOf(term);

function totalsOf(goal: Goal): Total[] {
  const equations = goal.known.flatMap(linksIn).filter(({ signs }) => signs[0] === "=");
  const fixed = equations.flatMap((link) =>
    nodesIn(link).flatMap((series): Total[] => {
      const value = series.kind === "series" && rootIn(differenceOf(link), series);
      if (!value || nodesOf([value]).some(({ kind }) => kind === "series")) return [];
      if (series.name !== "product") return sumsIn([series]).map((sum) => ({ sum, value, uses: [] }));
      const uses = [use("equal-values", { a: series, b: value, f: apply("ln", variable(goal.index)) })];
      return [
        {
          sum: { ...series, name: "sum", of: apply("ln", series.of) },
          value: apply("ln", value),
          uses,
        },
      ];
    }),
  );
  const others = sumsIn(nodesIn(goal.show, ...goal.known)).filter(
    (sum) => !fixed.some((one) => isLike(sum)(one.sum)),
  );
  return [...fixed, ...others.map((sum) => ({ sum, value: sum, uses: [] }))];
}

/** The value of x at which a term has a given value. */
function inverse(term: Expression, x: Expression, value: Expression): Expression | undefined {
  const undoings: [Expression, (root: Expression) => Expression][] = [
    [apply("ln", x), (root) => apply("exp", root)],
    [apply("exp", x), (root) => apply("ln", root)],
    [apply("root", x, whole(2)), (root) => powerOf(root, whole(2))],
    [powerOf(x, whole(2)), (root) => apply("root", root, whole(2))],
    [divide(whole(1), x), (root) => divide(whole(1), root)],
  ];
  const linear = rootIn(minus(term, value), x);
  const y = variable("#");
  const [other] = undoings.flatMap(([form, undo]) => {
    const changed = replaced(term, isLike(form), y);
    const root = !nodesOf([changed]).some(isLike(x)) && rootIn(minus(changed, value), y);
    return root ? [undo(root)] : [];
  });
  return linear ?? other;
}

const entriesIn = (term: Expression, k: string): Expression[] => [
  ...new Map(
    nodesOf([term]).flatMap((node) =>
      node.kind === "call" && mentions(node, k) ? [[keyOf(node), node] as const] : [],
    ),
  ).values(),
];

/** The member in terms of the letters, which stand for the other members. */
function inLetters(
  member: Expression,
  others: readonly Expression[],
  letters: readonly string[],
  k: string,
): Expression | undefined {
  let terms = [member, ...others];
  for (const [i, letter] of letters.entries()) {
    const [x] = entriesIn(terms[i + 1]!, k);
    const value = x && inverse(terms[i + 1]!, x, variable(letter));
    if (!value) return undefined;
    terms = terms.map((term) => simplified(replaced(term, isLike(x), value)));
  }
  return mentions(terms[0]!, k) ? undefined : terms[0];
}

function ideaFor(goal: Goal, own: Total, others: readonly Total[]): Idea | undefined {
  const k = variable(goal.index);
  const letters = goal.fresh(...others.map(() => "u"));
  const members = others.map(({ sum }) => memberAt(sum, k));
  const f = inLetters(memberAt(own.sum, k), members, letters, goal.index);
  if (!f) return undefined;
  const count = plus(minus(own.sum.to, own.sum.from), 1);
  const slopes = letters.map((letter) =>
    simplified(derivative(f, variable(letter) as Node<"variable">, scopeOf(goal.proposition))),
  );
  const rises = others.map(({ sum }, i) =>
    multiply([slopes[i]!, minus(sum, multiply([count, variable(letters[i]!)]))]),
  );
  const plane = add([multiply([count, f]), ...rises]);
  const means = new Map(others.map(({ value }, i) => [letters[i]!, tidy(divide(value, count))]));
  const atMeans = (term: Expression): Expression => substitute(term, { kind: "variable", values: means });
  const bound = simplified(multiply([count, atMeans(f)]));
  const signs = letters.flatMap((letter, i) =>
    goal.signOf(members[i]!, goal.pointsAlong(own.sum)) === ">" ||
    (goal.signOf(means.get(letter)!) === ">" && !goal.withGoal(comparison(f, "=", f), letters).seemsTrue)
      ? comparison(variable(letter), ">", whole(0))
      : [],
  );
  const withValues = (condition: Condition): Condition =>
    mapTerms(condition, (term) =>
      [{ sum: own.sum, value: bound }, ...others].reduce(
        (all, { sum, value }) => replaced(all, isLike(sum), value),
        term,
      ),
    );
  const fixed = others.flatMap(({ sum, value }) => (value === sum ? [] : comparison(sum, "=", value)));
  const remainder = withValues(goal.show);
  const inequality = asInequality(remainder)!;
  const left = simplified(minus(inequality.larger, inequality.smaller));
  for (const is of [">=", "<="] as const) {
    const statement = goal.provided(given(signs, comparison(own.sum, is, plane)), letters);
    if (!goal.seems(remainder) || !goal.withGoal(statement, letters).seemsTrue) continue;
    return [
      ...others.flatMap(({ uses }) => uses),
      claim(statement, { reals: letters }, Object.fromEntries(means)),
      claim(goal.provided(given(fixed, comparison(atMeans(plane), is, bound)))),
      ...(keyOf(left) === keyOf(whole(0))
        ? []
        : [claim(goal.provided(comparison(left, inequality.is, whole(0))))]),
    ];
  }
  return undefined;
}

export function* byATangent(goal: Goal): Iterable<Idea> {
  if (!asInequality(goal.show) || goal.isStep || goal.depth > 3) return;
  const totals = totalsOf(goal);
  const complexity = ({ sum }: Total): number =>
    100 * entriesIn(memberAt(sum, variable(goal.index)), goal.index).length + nodesOf([sum.of]).length;
  const inShow = totals.filter(({ sum }) => nodesIn(goal.show).some(isLike(sum)));
  for (const own of inShow.sort((a, b) => complexity(b) - complexity(a))) {
    const others = totals.filter(
      ({ sum }) =>
        sum !== own.sum && offset(sum.from, own.sum.from) === 0 && offset(sum.to, own.sum.to) === 0,
    );
    try {
      const idea =
        others.length > 0 &&
        ideaFor(
          goal,
          own,
          others.sort((a, b) => complexity(a) - complexity(b)),
        );
      if (idea) yield idea;
    } catch (error) {
      if (!(error instanceof NoDerivativeError)) throw error;
    }
  }
}
