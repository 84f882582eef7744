// A goal with exp or ln beside entries, sums or factorials may hold of any reals in their places, with their signs.
import {
  binding,
  type Condition,
  comparison,
  conjunctsOf,
  type Expression,
  mapParts,
  mapTerms,
  nodesOf,
  printCondition,
  readCondition,
  substituteIn,
  termsOf,
  variable,
  whole,
} from "@gpta/syntax";
import { isApplied } from "../algebra/families.js";
import { keyOf, minus, plus, tidy } from "../algebra/normal-form.js";
import { assumptionLaws } from "../laws/sequences.js";
import { allOf, type Goal, given, isAnalytic, isDiscrete, nodesIn } from "../proving/goal.js";
import { claim, type Idea, type Use } from "../proving/uses.js";

const SCALES: readonly number[] = [1e-4, 30, 1e4];

function outermost(term: Expression, found: Map<string, Expression>): Expression {
  if (!isDiscrete(term)) return mapParts(term, (part) => outermost(part, found));
  found.set(keyOf(term), term);
  return term;
}

/** What the assumptions, the sample points and rounding say of the terms. */
function factsAbout(goal: Goal, atoms: readonly Expression[]): Condition[] {
  const instances = assumptionLaws(goal, atoms).flatMap(({ lemma, with: values }) => {
    const { forAll, condition } = goal.proposition.assumptions[Number(lemma.split(" ")[1])]!;
    return conjunctsOf(goal.plain(substituteIn(condition, binding(forAll!.index, values[forAll!.index]!))));
  });
  const inLogarithms = nodesIn(goal.show).flatMap((node) =>
    isApplied(node, "ln") || isApplied(node, "log") ? node.args[0]! : [],
  );
  const signs = [...atoms, ...inLogarithms.filter((term) => nodesOf([term]).some(isDiscrete))].flatMap(
    (term) => {
      const is = goal.signOf(term);
      return is ? comparison(term, is, whole(0)) : [];
    },
  );
  const roundings = atoms.flatMap((atom): Condition[] => {
    if (isApplied(atom, "floor"))
      return [{ kind: "compare", terms: [atom, atom.args[0]!, plus(atom, 1)], signs: ["<=", "<"] }];
    if (isApplied(atom, "ceil"))
      return [{ kind: "compare", terms: [plus(atom, -1), atom.args[0]!, atom], signs: ["<", "<="] }];
    return [];
  });
  const ofAtoms = goal.assumptions.filter((one) => nodesIn(one).some(isDiscrete));
  return [...goal.premises, ...ofAtoms, ...instances, ...signs, ...roundings];
}

function atomsIn({ show }: Goal): Map<string, Expression> {
  const found = new Map<string, Expression>();
  mapTerms(show, (term) => outermost(term, found));
  return found;
}

/** The goal as a claim about any reals that meet those facts and the `bounds`, if it seems true of them. */
function overReals(goal: Goal, bounds: readonly Condition[]): Use | undefined {
  const found = atomsIn(goal);
  const [keys, atoms] = [[...found.keys()], [...found.values()]];
  const reals = goal.fresh(...atoms.map(() => "x"));
  const withLetters = (term: Expression): Expression =>
    isDiscrete(term) && found.has(keyOf(term))
      ? variable(reals[keys.indexOf(keyOf(term))]!)
      : mapParts(term, withLetters);
  const show = mapTerms(goal.show, withLetters);
  if (atoms.length === 0 || !nodesIn(show).some(isAnalytic)) return undefined;
  const hypotheses = [...factsAbout(goal, atoms), ...bounds]
    .map((one) => mapTerms(one, withLetters))
    .filter((one) => !nodesIn(one).some(isDiscrete));
  const statement = given([...new Map(hypotheses.map((one) => [printCondition(one), one])).values()], show);
  const general = goal.withGoal(statement, reals);
  // A factorial, say, may owe the goal to its size, and sample points are small.
  const extremes = general.points
    .flatMap((point) =>
      reals.flatMap((name) => SCALES.map((scale) => new Map(point).set(name, scale * point.get(name)!))),
    )
    .filter((point) => general.isFinite(show, point));
  if (!general.seemsTrue || !general.seems(given(general.known, show), extremes)) return undefined;
  return claim(statement, { reals }, Object.fromEntries(reals.map((name, i) => [name, atoms[i]!])));
}

export function* forAnyReals(goal: Goal): Iterable<Idea> {
  const use = overReals(goal, []);
  if (use) yield [use];
}

/**
 * Bounds on n! and on binom(k + d, k), the plainest first, each with the least n or k. They are no lemmas, and so are
 * proved where they are used.
 */
const CLASSICAL: Readonly<Record<string, readonly (readonly [bound: string, from: number])[]>> = {
  factorial: [
    ["n! <= n^n", 0],
    ["n! >= n^n exp(-n)", 0],
    ["n! >= n^n exp(1 - n)", 1],
    ["n! <= n^(n + 1/2) exp(1 - n)", 1],
  ],
  binom: [
    ["binom(k + d, k) <= 2^(k + d)", 0],
    ["binom(k + d, k) <= (k + d)^k", 0],
    ["binom(k + d, k) >= ((k + d)/k)^k", 1],
    ["binom(k + d, k) <= (exp(1) (k + d)/k)^k", 1],
  ],
};

const withValues = (
  condition: Condition,
  names: readonly string[],
  terms: readonly Expression[],
): Condition =>
  substituteIn(condition, { kind: "variable", values: new Map(names.map((name, i) => [name, terms[i]!])) });

/** A goal with one factorial or binomial may follow from a classical bound on that. */
export function* byAClassicalBound(goal: Goal): Iterable<Idea> {
  const [atom, ...others] = atomsIn(goal).values();
  if (atom?.kind !== "apply" || others.length > 0 || goal.depth > 1 || goal.isStep) return;
  const [top, bottom] = atom.args as [Expression, Expression?];
  const [letters, values] = bottom
    ? [
        ["k", "d"],
        [bottom, minus(top, bottom)],
      ]
    : [["n"], [top]];
  const names = goal.fresh(...letters);
  for (const [text, from] of CLASSICAL[atom.name] ?? []) {
    const general = readCondition(text);
    const bound = mapTerms(withValues(general, letters, values), withSimpleSums);
    const isTheGoal = termsOf(bound).every((side) =>
      termsOf(goal.show).some((term) => goal.always(comparison(side, "=", term))),
    );
    if (isTheGoal) return;
    const forAll = names.map((index, i) => ({ index, from: i === 0 ? from : 0 }));
    const ranges = forAll.map((range, i) => comparison(values[i]!, ">=", whole(range.from)));
    const use = goal.always(allOf(ranges)) && overReals(goal, [bound]);
    if (!use) continue;
    const instance = Object.fromEntries(names.map((name, i) => [name, values[i]!]));
    yield [
      use,
      { ...claim(withValues(general, letters, names.map(variable)), { forAll }, instance), role: "sign" },
    ];
    return;
  }
}

/** k + (n − k) becomes n. */
const withSimpleSums = (term: Expression): Expression =>
  term.kind === "add" ? tidy(term) : mapParts(term, withSimpleSums);
