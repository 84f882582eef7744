// A goal with exp or ln beside entries, sums or factorials may hold of any reals in their places, with their signs.
import {
  binding,
  type Condition,
  comparison,
  conjunctsOf,
  type Expression,
  mapParts,
  mapTerms,
  printCondition,
  substituteIn,
  variable,
  whole,
} from "@gpta/syntax";
import { isApplied } from "../algebra/families.js";
import { keyOf, plus } from "../algebra/normal-form.js";
import { assumptionLaws } from "../laws/sequences.js";
import { type Goal, given, isAnalytic, isDiscrete, nodesIn } from "../proving/goal.js";
import { claim, type Idea } from "../proving/uses.js";

const SCALES: readonly number[] = [1e-4, 30, 1e4];

function outermost(term: Expression, found: Map<string, Expression>): Expression {
  if (!isDiscrete(term)) return mapParts(term, (part) => outermost(part, found));
  found.set(keyOf(term), term);
  return term;
}

export function* forAnyReals(goal: Goal): Iterable<Idea> {
  const found = new Map<string, Expression>();
  mapTerms(goal.show, (term) => outermost(term, found));
  const [keys, atoms] = [[...found.keys()], [...found.values()]];
  const reals = goal.fresh(...atoms.map(() => "x"));
  const withLetters = (term: Expression): Expression =>
    isDiscrete(term) && found.has(keyOf(term))
      ? variable(reals[keys.indexOf(keyOf(term))]!)
      : mapParts(term, withLetters);
  const show = mapTerms(goal.show, withLetters);
  if (atoms.length === 0 || !nodesIn(show).some(isAnalytic)) return;

  const instances = assumptionLaws(goal, atoms).flatMap(({ lemma, with: values }) => {
    const { forAll, condition } = goal.proposition.assumptions[Number(lemma.split(" ")[1])]!;
    return conjunctsOf(goal.plain(substituteIn(condition, binding(forAll!.index, values[forAll!.index]!))));
  });
  const signs = atoms.flatMap((atom): Condition[] => {
    const is = atom.kind === "call" && instances.length > 0 ? undefined : goal.signOf(atom);
    return is ? [comparison(atom, is, whole(0))] : [];
  });
  const floors = atoms.flatMap((atom): Condition[] =>
    isApplied(atom, "floor") || isApplied(atom, "ceil")
      ? [
          {
            kind: "compare",
            terms:
              atom.name === "floor"
                ? [atom, atom.args[0]!, plus(atom, 1)]
                : [plus(atom, -1), atom.args[0]!, atom],
            signs: atom.name === "floor" ? ["<=", "<"] : ["<", "<="],
          },
        ]
      : [],
  );
  const ofAtoms = goal.assumptions.filter((one) => nodesIn(one).some(isDiscrete));
  const hypotheses = [...goal.premises, ...ofAtoms, ...instances, ...signs, ...floors]
    .map((one) => mapTerms(one, withLetters))
    .filter((one) => !nodesIn(one).some(isDiscrete));
  const statement = given([...new Map(hypotheses.map((one) => [printCondition(one), one])).values()], show);
  const general = goal.withGoal(statement, reals);
  // A factorial, say, may owe the goal to its size, and sample points are small.
  const extremes = general.points.flatMap((point) =>
    reals.flatMap((name) => SCALES.map((scale) => new Map(point).set(name, scale * point.get(name)!))),
  );
  if (
    general.seemsTrue &&
    general.seems(
      given(general.known, show),
      extremes.filter((point) => general.isFinite(show, point)),
    )
  )
    yield [claim(statement, { reals }, Object.fromEntries(reals.map((name, i) => [name, atoms[i]!])))];
}
