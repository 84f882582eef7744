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
import { keyOf, plus } from "../algebra/normal-form.js";
import { assumptionLaws } from "../laws/sequences.js";
import { type Goal, given, isAnalytic, isDiscrete, nodesIn } from "../proving/goal.js";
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

/** Bounds on a function of n and k, the plainest first. They are no lemmas, and so are proved where they are used. */
const CLASSICAL: Readonly<Record<string, readonly string[]>> = {
  factorial: ["n! <= n^n", "n! >= n^n exp(-n)", "n! >= n^n exp(1 - n)", "n! <= n^(n + 1/2) exp(1 - n)"],
  binom: [
    "binom(n, k) <= 2^n",
    "binom(n, k) <= n^k",
    "binom(n, k) >= (n/k)^k",
    "binom(n, k) <= (exp(1) n/k)^k",
  ],
};

/** A goal with one factorial or binomial may follow from a classical bound on that. */
export function* byAClassicalBound(goal: Goal): Iterable<Idea> {
  const [atom, ...others] = atomsIn(goal).values();
  if (atom?.kind !== "apply" || others.length > 0 || goal.depth > 1 || goal.isStep) return;
  const values = new Map(atom.args.map((arg, i) => [["n", "k"][i]!, arg]));
  for (const text of CLASSICAL[atom.name] ?? []) {
    const bound = substituteIn(readCondition(text), { kind: "variable", values });
    const sides = termsOf(bound);
    const isTheGoal = sides.every((side) =>
      termsOf(goal.show).some((term) => goal.always(comparison(side, "=", term))),
    );
    if (isTheGoal) return;
    const use = goal.seems(bound) && overReals(goal, [bound]);
    if (!use) continue;
    yield [use, { ...claim(goal.provided(bound)), role: "sign" }];
    return;
  }
}
