// The steps that state claims: the goal in each of some cases, on each piece of a range, or turned round.
import { type Fact, factsOf, type Polynomial } from "@gpta/kernel";
import {
  type Condition,
  fraction,
  printCondition,
  printExpression,
  substituteIn,
  variable,
  whole,
} from "@gpta/syntax";
import { floatOf, Point, shortestBetween, signOf } from "../core/floats.js";
import { denialOf, isSign, type Known, polynomialsIn, type Sign } from "../core/known.js";
import { isDisequation } from "../core/region.js";
import { type Atom, bottomOf } from "../core/terms.js";
import type { Goal, Search, Setting, Shown } from "../search.js";
import { fromAssumptions } from "./algebra.js";
import { atMost, crossingPoint, touchingPoints } from "./points.js";
import { factOf } from "./replace.js";

/** How often a range of one variable is halved, and how deep a subgoal may be to have a box of several cut. */
const [MOST_HALVINGS, DEEPEST_BOX]: [number, number] = [16, 7];
/** In how many gaps between whole numbers a goal may fail. */
const MOST_GAPS: number = 8;
/** A range that reaches this far has no end. */
const FAR: number = 1e4;

const otherSideOf = ({ polynomial }: Sign): Sign => ({ kind: ">=", polynomial: polynomial.neg() });

/** What is zero where an atom's argument is at the centre of its series. */
const offCentre = ({ function: name, fractions: [u] }: Atom): Polynomial =>
  name === "ln" ? u!.top.sub(bottomOf(u!)) : u!.top;

const implication = (hypotheses: readonly Condition[], conclusion: Condition): Condition =>
  hypotheses.reduceRight((right, left) => ({ kind: "implies", left, right }), conclusion);

/** The claim that a fact holds wherever some others do. */
function claimWhere(search: Search, fact: Fact, where: readonly Fact[], changes: Partial<Setting>) {
  const { terms } = search;
  const hypotheses = [...search.premises, ...where.map((one) => terms.conditionOf(one))];
  return search.claim(
    { show: printCondition(implication(hypotheses, terms.conditionOf(fact))) },
    {},
    changes,
  );
}

const premisesOf = (search: Search): Known[] =>
  search.premises
    .flatMap((one) => factsOf(search.terms.draft.formulaOf(one).formula))
    .flatMap((fact) => search.recall(fact) ?? []);

/** The fact, from its claims on each side of some cuts. Up to each cut, the claims so far give it. */
async function joined<F extends Fact>(
  search: Search,
  fact: F,
  cuts: readonly Sign[],
  pieces: readonly Known[],
) {
  let soFar: Known[] = [];
  for (const [i, cut] of cuts.entries()) {
    const known = await search.conclude({ kind: "or", cases: [[denialOf(cut)], [fact]] }, [
      ...premisesOf(search),
      ...soFar,
      pieces[i]!,
    ]);
    if (!known) return undefined;
    soFar = [known];
  }
  return search.conclude(fact, [...premisesOf(search), ...soFar, pieces.at(-1)!]);
}

export async function byTwoCases<F extends Fact>(
  search: Search,
  fact: F,
  cut: Sign,
): Promise<Known<F> | undefined> {
  const changes = { mayCut: search.setting.mayCut };
  const first = await claimWhere(search, fact, [cut], changes);
  const second = first && (await claimWhere(search, fact, [otherSideOf(cut)], changes));
  return second && joined(search, fact, [cut], [first, second]);
}

/** A fact that fails only between whole values of a variable is shown on each side of such a gap. */
export async function byWholeValues(search: Search, fact: Fact): Promise<Known | undefined> {
  const polynomials = polynomialsIn(fact);
  for (const polynomial of polynomials) touchingPoints(search, polynomial);
  const { variables, points } = search.regionOf(...polynomials);
  const failing = points.filter(
    (point) => polynomials.every((one) => signOf(point.of(one))) && !point.meets(fact),
  );
  for (const v of variables.filter((name) => search.bare.proposition.integers?.includes(name))) {
    const gaps = [...new Set(failing.map((point) => Math.floor(point.ofName(v).value)))].sort(
      (a, b) => a - b,
    );
    if (gaps.length === 0 || gaps.length > MOST_GAPS || !gaps.every(Number.isSafeInteger)) continue;
    const n = gaps[gaps.length >> 1]!;
    const first = await claimWhere(search, fact, [atMost(search, v, whole(n))], {});
    const second =
      first && (await claimWhere(search, fact, [otherSideOf(atMost(search, v, whole(n + 1)))], {}));
    const split = second && (await search.offer("whole-split", { m: variable(v), n: whole(n) }).accept());
    if (split) return search.conclude(fact, [...premisesOf(search), ...split, first, second]);
  }
  return undefined;
}

function middleOf(low: number, high: number) {
  if (high - low < FAR * (1 + Math.min(Math.abs(low), Math.abs(high))))
    return shortestBetween(low + 0.35 * (high - low), low + 0.65 * (high - low));
  if (low < -1e-6 && high > 1e-6) return shortestBetween(0, 0);
  const end = Math.min(Math.abs(low), Math.abs(high));
  const size = shortestBetween(2 * end + 0.5, 4 * end + 1.5);
  return high > 1e-6 ? size : size.neg();
}

/** Cuts the range of one variable where the sides touch, and halves each piece until it has a proof. */
async function byPieces(search: Search, goal: Goal, v: string): Shown {
  const fact = factOf(goal);
  const values = search.regionOf(goal.polynomial).points.map((point) => point.ofName(v).value);
  interface End {
    readonly value: number;
    readonly cut?: Sign;
  }
  const [cuts, pieces]: [Sign[], Known[]] = [[], []];

  async function cover(low: End, high: End, halvings: number): Promise<boolean> {
    const where = [...(low.cut ? [otherSideOf(low.cut)] : []), ...(high.cut ? [high.cut] : [])];
    const piece = where.length > 0 && (await claimWhere(search, fact, where, { mayCut: false }));
    if (piece) {
      pieces.push(piece);
      if (high.cut) cuts.push(high.cut);
      return true;
    }
    if (halvings === MOST_HALVINGS || search.deadline.hasPassed || !(high.value > low.value)) return false;
    const number = middleOf(low.value, high.value);
    const middle = { value: floatOf(number), cut: atMost(search, v, fraction(number)) };
    return (await cover(low, middle, halvings + 1)) && cover(middle, high, halvings + 1);
  }

  const touching = touchingPoints(search, goal.polynomial).map((term) => ({
    value: new Point(search.terms).ofTerm(term).value,
    cut: atMost(search, v, term),
  }));
  const ends: End[] = [{ value: values[0]! }, ...touching, { value: values.at(-1)! }];
  for (const [i, end] of ends.slice(1).entries()) if (!(await cover(ends[i]!, end, 0))) return undefined;
  return joined(search, fact, cuts, pieces);
}

/** The series of sin, atan and ln bound them on one side of their centres, so one variable's range is cut there. */
export async function byCentres(search: Search, goal: Goal): Shown {
  const { terms } = search;
  const [v, ...others] = search.regionOf(goal.polynomial).variables;
  for (const atom of others.length === 0 ? terms.atomsUnder(goal.polynomial) : []) {
    const crossing = ["sin", "atan", "ln"].includes(atom.function) && crossingPoint(search, offCentre(atom));
    if (crossing) return byTwoCases(search, factOf(goal), atMost(search, v!, crossing));
  }
  return undefined;
}

export async function byCutting(search: Search, goal: Goal): Shown {
  const { terms, setting } = search;
  const region = search.regionOf(goal.polynomial);
  const { points, variables } = region;
  const atoms = terms.atomsUnder(goal.polynomial).filter(({ isTranscendental }) => isTranscendental);
  if (!setting.mayCut || atoms.length === 0 || points.length < 2) return undefined;
  if (variables.length === 1) return byPieces(search, goal, variables[0]!);
  if (setting.level >= DEEPEST_BOX) return undefined;
  // Most bounds hold on one side of the centre of their series.
  const arguments_ = atoms.filter(({ args }) => args.length > 0).map(offCentre);
  const crossing = arguments_.find(
    (one) => terms.atomsIn(one).length === 0 && search.signOf(one) === undefined,
  );
  if (crossing) return byTwoCases(search, factOf(goal), { kind: ">=", polynomial: crossing });
  const sides = terms.variablesUnder(goal.polynomial).map((v) => {
    const values = points.map((point) => point.ofName(v).value);
    const { low, high } = region.rangeOf(v, points[0]!);
    const least = Math.min(...values);
    const isBounded = Number.isFinite(high.value - low.value);
    return { v, low: least, width: isBounded ? Math.max(...values) - least : Infinity };
  });
  const [widest] = sides
    .filter(({ width }) => width > 0 && width < Infinity)
    .sort((a, b) => b.width - a.width);
  const middle = widest && fraction(middleOf(widest.low, widest.low + widest.width));
  return middle && byTwoCases(search, factOf(goal), atMost(search, widest.v, middle));
}

/** An assumption on a function is used by denying it: where the goal fails, so does the assumption. */
export async function byTurningRound(search: Search, goal: Goal): Shown {
  const { terms } = search;
  const { facts, variables } = search.regionOf(goal.polynomial);
  const depthOf = ({ fact }: Known): number =>
    terms.atomsUnder(...polynomialsIn(fact)).filter((atom) => atom.isTranscendental && !atom.isConstant)
      .length;
  if (!search.setting.mayTurn || variables.some((name) => terms.draft.terms.has(name))) return undefined;
  // The claim has variables of its own, since the assumptions still hold of the others.
  const reals: string[] = [];
  for (const name of variables) reals.push(search.freshName(name, reals));
  const values = new Map(variables.map((name, i) => [name, variable(reals[i]!)]));
  const letters = Object.fromEntries(
    reals.map((name, i) => [name, printExpression(variable(variables[i]!))]),
  );
  for (const denied of facts.filter((known) => isSign(known) && depthOf(known) > 0)) {
    const others = facts.filter((known) => known !== denied).sort((a, b) => depthOf(a) - depthOf(b));
    const hypotheses = [...others.map(({ fact }) => fact), denialOf(factOf(goal))].map((fact) =>
      terms.conditionOf(fact),
    );
    const show = printCondition(
      substituteIn(implication(hypotheses, terms.conditionOf(denialOf(denied.fact))), {
        kind: "variable",
        values,
      }),
    );
    const claim = await search.claim({ reals, show }, letters, { mayTurn: false });
    if (claim) return search.conclude(factOf(goal), [...facts, claim]);
  }
  return undefined;
}

/** Shows that one of some cases holds. */
export async function chooseCase(search: Search, fact: Fact & { kind: "or" }): Promise<Known | undefined> {
  for (const parts of fact.cases) {
    const knowns = parts.every((part) => search.seemsTrue(part)) && (await search.showAll(parts));
    if (knowns) return search.conclude(fact, knowns);
  }
  const weightOf = (parts: readonly Fact[]): number =>
    search.terms
      .atomsUnder(...parts.flatMap(polynomialsIn))
      .filter((atom) => atom.isTranscendental && !atom.isConstant).length;
  if (weightOf([fact]) === 0) return fromAssumptions(search, fact);
  const { facts } = search.regionOf(...polynomialsIn(fact));
  const gap = facts
    .filter(isDisequation)
    .map((known) => polynomialsIn(known.fact)[0]!)
    .find((one) => search.signOf(one) === undefined);
  if (gap) return byTwoCases(search, fact, { kind: ">=", polynomial: gap });
  if (isDisequation({ fact }) || fact.cases.length < 2) return undefined;
  const [first, ...others] = fact.cases.toSorted((a, b) => weightOf(a) - weightOf(b));
  const where = denialOf(first!.length === 1 ? first![0]! : { kind: "or", cases: [first!] });
  const claim = await claimWhere(search, { kind: "or", cases: others }, [where], {});
  return claim && search.conclude(fact, [...premisesOf(search), claim]);
}
