// Bounds a goal's sums by the telescoping lemma. Sample points choose a term g whose differences lie below the members,
// perhaps after the first few, and whose ends give the goal. What is left of the goal has no such sum.
import {
  add,
  apply,
  type Condition,
  comparison,
  divide,
  type Expression,
  fraction,
  multiply,
  negate,
  nodesOf,
  variable,
  whole,
} from "@gpta/syntax";
import { antiderivativeOf } from "../algebra/antiderivative.js";
import {
  atomsOf,
  haveNearRanges,
  isApplied,
  memberAt,
  overSharedRange,
  type Series,
} from "../algebra/families.js";
import {
  at,
  cancelled,
  keyOf,
  linearIn,
  mentions,
  minus,
  numberOf,
  offset,
  plus,
  rational,
  rootIn,
  shifted,
  tidy,
} from "../algebra/normal-form.js";
import { asInequality, type Goal, given, type Inequality, isLong, nodesIn } from "../proving/goal.js";
import { claim, type Idea, telescoping, use } from "../proving/uses.js";
import { casesBetween, endOf } from "./cases.js";

/** How many of the first members may be taken as they are. */
const FIRST_MEMBERS: readonly number[] = [0, 1, 2, 3, 5, 8, 12];
const SIZES: readonly Expression[] = [4, 2, 5, 6, 8, 12, 16, 40].map((quarters) =>
  fraction(rational(quarters, 4)),
);
const MOST_IDEAS: number = 3;

/** The goal's margin, as multiples of sums over nearly one range, and a rest. */
interface Mixture {
  readonly sums: readonly (readonly [multiplier: Expression, sum: Series])[];
  readonly shared: Series;
  readonly rest: Expression;
}

/** The sums that a translation does not write out. */
export function sumsIn(terms: readonly Expression[]): Series[] {
  const sums = terms.filter(
    (term): term is Series =>
      term.kind === "series" &&
      term.name === "sum" &&
      (isLong(term) || offset(term.to, term.from) === undefined),
  );
  return [...new Map(sums.map((sum) => [keyOf(sum), sum])).values()];
}

function mixtureOf(margin: Expression, group: readonly Series[]): Mixture | undefined {
  let rest = margin;
  const sums: [Expression, Series][] = [];
  for (const sum of group) {
    const line = linearIn(rest, sum);
    if (!line || sumsIn(nodesOf([line.slope])).some((one) => haveNearRanges(one, sum))) return undefined;
    sums.push([line.slope, sum]);
    rest = line.rest;
  }
  return { sums, shared: overSharedRange(group[0]!, group), rest };
}

const membersAt = ({ sums }: Mixture, index: Expression): Expression =>
  add(sums.map(([multiplier, sum]) => multiply([multiplier, memberAt(sum, index)])));

/** The rest, with the members that lie outside a range. */
function restOutside({ sums, rest }: Mixture, { from, to }: Series): Expression {
  const members = sums.flatMap(([multiplier, sum]) => {
    const between = (start: Expression, end: Expression): Expression[] =>
      Array.from({ length: offset(end, start)! }, (_, i) =>
        multiply([multiplier, memberAt(sum, plus(start, i))]),
      );
    return [...between(sum.from, from), ...between(plus(to, 1), plus(sum.to, 1))];
  });
  return add([rest, ...members]);
}

/** The terms that may do for g, the plainest first. */
function* candidates(goal: Goal, mixture: Mixture, range: Series): Iterable<Expression> {
  const [name, k] = [goal.index, variable(goal.index)];
  const [member, rest] = [membersAt(mixture, k), restOutside(mixture, range)];
  const [end, count] = [plus(range.to, 1), plus(minus(range.to, range.from), 1)];
  yield whole(0);
  // Each member has an equal share of the rest; or the rest grows with the upper limit, as in an induction.
  yield multiply([tidy(negate(divide(rest, count))), k]);
  for (const n of goal.integers.filter((one) => mentions(range.to, one))) {
    const value = rootIn(minus(end, k), variable(n));
    if (value && !mentions(member, n)) yield negate(at(rest, n, value));
  }
  const antiderivative = antiderivativeOf(member, name);
  for (const back of antiderivative ? [rational(0), rational(1), rational(1, 2)] : [])
    yield at(antiderivative!, name, tidy(minus(k, fraction(back))));
  for (const place of [range.from, range.to]) yield multiply([tidy(membersAt(mixture, place)), k]);
  // Members that fall like a geometric series, or like a power of k, are near the differences of these.
  for (const shape of goal.hasEntries(member) ? [] : [member, multiply([k, member])])
    for (const size of SIZES) yield cancelled(negate(multiply([size, shape])));
  if (nodesOf([member]).some((node) => isApplied(node, "floor") || isApplied(node, "ceil"))) {
    // Rounded members may rise by 1 at just one place, which the goal then fixes.
    const first = tidy(membersAt(mixture, range.from));
    for (const rise of [whole(1), whole(-1)]) {
      const risen = negate(multiply([rise, add([rest, multiply([first, count])])]));
      yield add([
        multiply([first, k]),
        multiply([rise, apply("max", whole(0), tidy(add([minus(k, end), risen])))]),
      ]);
    }
  }
}

/** Where the range is not known to reach so far: the least value of a variable from which it does. */
function startFor(
  goal: Goal,
  reaches: Condition,
): { name: string; first: number; start: number } | undefined {
  for (const name of goal.integers) {
    const root = rootIn(minus(...(nodesIn(reaches).slice(0, 2) as [Expression, Expression])), variable(name));
    const [bound, first] = [root && numberOf(root), root && endOf(goal, name, "<")];
    if (bound && first !== undefined)
      return { name, first, start: Math.ceil(Number(bound.numerator) / Number(bound.denominator)) };
  }
  return undefined;
}

function* ideasFor(goal: Goal, { is }: Inequality, mixture: Mixture, skipped: number): Iterable<Idea> {
  const k = variable(goal.index);
  const range = { ...mixture.shared, from: plus(mixture.shared.from, skipped) };
  const reaches = comparison(range.from, "<=", plus(range.to, 1));
  const late = goal.always(reaches) ? undefined : startFor(goal, reaches);
  const points = goal.points.filter((point) => goal.always(reaches, [point]));
  if (!late && points.length < goal.points.length) return;
  const along = goal.pointsAlong(range, points);
  const member = membersAt(mixture, k);
  const sums = mixture.sums.map(([multiplier, sum]) => [multiplier, memberAt(sum, k)] as const);
  const weak = is === "=" ? "=" : ">=";

  const seen = new Set<string>();
  for (const g of along.length > 0 ? candidates(goal, mixture, range) : []) {
    const rise = keyOf(minus(shifted(g, goal.index, 1), g));
    if (seen.has(rise)) continue;
    seen.add(rise);
    const premise = (sign: Inequality["is"]): Condition =>
      comparison(add([member, g]), sign, shifted(g, goal.index, 1));
    if (!goal.seems(premise(weak), along)) continue;
    const above = add([restOutside(mixture, range), at(g, goal.index, plus(range.to, 1))]);
    const below = at(g, goal.index, range.from);
    if (!goal.seems(comparison(above, weak, below), points)) continue;
    const left = tidy(minus(above, below));
    const isStrict = is === ">" && !goal.always(comparison(left, ">", whole(0)), points);
    if (isStrict && !goal.always(premise(">"), along.slice(0, 20))) continue;
    const remainder = comparison(left, isStrict ? weak : is, whole(0));
    yield [
      telescoping(isStrict ? ">" : weak, range, sums, g),
      ...(numberOf(left) ? [] : [claim(goal.provided(given(late ? [reaches] : [], remainder)))]),
      ...(late ? casesBetween(goal, late.name, late.first, late.start) : []),
    ];
  }
}

export function* byBoundingSums(goal: Goal): Iterable<Idea> {
  const inequality = asInequality(goal.show);
  if (!inequality || goal.isStep) return;
  const margin = tidy(minus(inequality.larger, inequality.smaller));
  const sums = sumsIn(atomsOf(margin));
  const mixture =
    sums[0] &&
    mixtureOf(
      margin,
      sums.filter((sum) => haveNearRanges(sum, sums[0]!)),
    );
  let count = 0;
  const skips = sums.some((sum) => goal.hasEntries(sum)) ? [0] : FIRST_MEMBERS;
  for (const skipped of mixture ? skips : []) {
    for (const idea of ideasFor(goal, inequality, mixture!, skipped)) {
      yield idea;
      if (++count === MOST_IDEAS) return;
    }
  }
}

/** A goal that bounds the largest member from above, or the least from below, is one about each member. */
export function* byEachMember(goal: Goal): Iterable<Idea> {
  const inequality = asInequality(goal.show);
  if (!inequality) return;
  const margin = minus(inequality.larger, inequality.smaller);
  for (const atom of atomsOf(margin)) {
    if (atom.kind !== "series" || !["max", "min"].includes(atom.name)) continue;
    const [c, slope] = [rootIn(margin, atom), linearIn(margin, atom)?.slope];
    if (!c || goal.signOf(slope!) !== (atom.name === "max" ? "<" : ">")) continue;
    const letters = { m: atom.from, n: atom.to, f: memberAt(atom, variable(goal.index)), c };
    yield [use(`${atom.name}-bound${inequality.is === ">" ? "-strict" : ""}`, letters)];
  }
}

/** A term is at most the sum of its kind: binom(n, k) is one member of a row, whose sum the goal may name. */
export function* asOneMember(goal: Goal): Iterable<Idea> {
  const inequality = asInequality(goal.show);
  const binomial = inequality && atomsOf(inequality.smaller).find((atom) => isApplied(atom, "binom"));
  const [top, place] = binomial?.args ?? [];
  if (!inequality || place?.kind !== "variable" || mentions(inequality.larger, place.name)) return;
  const [index] = goal.fresh("i") as [string];
  const of = at(inequality.smaller, place.name, { kind: "bound", name: index });
  const total = comparison(
    { kind: "series", name: "sum", index, from: whole(0), to: top!, of },
    "=",
    inequality.larger,
  );
  if (goal.seems(total)) yield [claim(goal.provided(total))];
}
