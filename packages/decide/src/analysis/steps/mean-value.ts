// Shows that a function rises away from a point where it is not negative. The function is the goal, or the goal over a
// divisor that lets the derivative lose a logarithm or an exponential. The other variables are parameters.
import type { Polynomial } from "@gpta/kernel";
import {
  derivative,
  divide,
  type Expression,
  type Fraction,
  negate,
  scopeOf,
  substitute,
  variable,
  whole,
} from "@gpta/syntax";
import { near, type Point, signOf } from "../core/floats.js";
import { derived, isSign } from "../core/known.js";
import {
  coefficientsOf,
  collected,
  degreeOf,
  directionOf,
  monomial,
  namesIn,
  ONE,
  productOf,
  quotientOf,
  repeated,
} from "../core/polynomials.js";
import { bottomOf } from "../core/terms.js";
import type { Goal, Search, Shown } from "../search.js";
import { commonNames, ratioOf } from "./algebra.js";
import { byTwoCases } from "./cases.js";
import { atMost, specialValues, touchingPoints, zerosOf } from "./points.js";
import { factOf } from "./replace.js";

/** Where on the way from the point the slope is looked at. */
const WAY: readonly number[] = [1, 0, 0.5, 0.03, 0.2, 0.8];
/** How many of the choices that floats approve are tried. */
const MOST_TRIES: number = 3;
/** The part of the time that each of them gets, near the top of a proof. */
const SHARE: number = 0.6;
/** Deeper subgoals than this are differentiated only if the sides touch, or the derivative is simpler. */
const FREE_LEVELS: number = 2;

/** A function of the variable `index`, which stands for v. */
interface Curve {
  readonly v: string;
  readonly index: string;
  readonly f: Expression;
  readonly value: Fraction;
  readonly slope: Fraction;
  readonly divisor: Polynomial;
  /** How much of what is transcendental in v is left in the slope. */
  readonly cost: number;
}

interface Choice {
  readonly curve: Curve;
  readonly from: Expression;
  /** The side of the point on which v lies. 0 for both. */
  readonly side: number;
  readonly touches: boolean;
}

function costOf(search: Search, polynomial: Polynomial, v: string): number {
  const bare = quotientOf(
    polynomial,
    monomial(commonNames(polynomial).filter((name) => search.terms.atom(name)?.function === "exp")),
  )!;
  const atoms = search.terms
    .atomsIn(bare)
    .filter(
      (atom) =>
        atom.inside.has(v) &&
        search.terms
          .atomsUnder(monomial([atom.name]))
          .some((one) => one.isTranscendental && one.inside.has(v)),
    );
  return atoms.reduce((cost, { name }) => cost + 1 + degreeOf(bare, (one) => one === name), 0);
}

/** 1; the leading coefficient of each logarithm, of each arctangent, and of v; and each product of exponentials. */
function divisorsOf(search: Search, polynomial: Polynomial, v: string): Polynomial[] {
  const { terms } = search;
  const isA = (name: string, ...kinds: string[]): boolean =>
    kinds.includes(terms.atom(name)?.function ?? "") && terms.atom(name)!.inside.has(v);
  const isolated = namesIn(polynomial).filter((name) => name === v || isA(name, "ln", "atan"));
  const products = collected(polynomial, (name) => isA(name, "exp"));
  const all = [
    ...isolated.map((name) => coefficientsOf(polynomial, name).at(-1)!),
    ...(products.length > 1
      ? products.flatMap(({ chosen, coefficient }) => [monomial(chosen), monomial(chosen).mul(coefficient)])
      : []),
  ].filter((one) => terms.variablesUnder(one).includes(v));
  const distinct = [...new Map(all.map((one) => [directionOf(one).key, one])).values()];
  return [
    ONE,
    ...distinct.flatMap((one) => (search.signOf(one) ? [search.signOf(one) === 1 ? one : one.neg()] : [])),
  ];
}

function curvesOf(search: Search, polynomial: Polynomial, v: string): Curve[] {
  const { terms } = search;
  const index = search.freshName("t");
  const replacement = { name: v, by: variable(index) };
  return divisorsOf(search, polynomial, v).map((divisor) => {
    const above = terms.termOf(polynomial, replacement);
    const f = divisor === ONE ? above : divide(above, terms.termOf(divisor, replacement));
    const slope = terms.fractionOf(
      derivative(f, { kind: "variable", name: index }, scopeOf(search.bare.proposition)),
    );
    return {
      v,
      index,
      f,
      value: terms.fractionOf(f),
      slope,
      divisor,
      cost: costOf(search, slope.top, index),
    };
  });
}

/** The choice, if floats find the curve defined on the way from the term, not negative there, and rising away from it. */
function approved(
  search: Search,
  points: readonly Point[],
  curve: Curve,
  from: Expression,
): Choice | undefined {
  const start = search.terms.fractionOf(from);
  const { v, index, value, slope, divisor } = curve;
  const sides = new Set<number>();
  let touches = true;
  for (const point of points) {
    const [a, x] = [point.ofFraction(start), point.ofName(v)];
    if (Number.isNaN(a.value)) return undefined;
    const side = signOf({ value: x.value - a.value, error: x.error + a.error });
    if (side) sides.add(side);
    // Far out, the floats overflow.
    if (Number.isNaN(signOf(point.with(index, x).ofFraction(slope)))) continue;
    for (const part of WAY) {
      const t = part === 0 ? a : near(a.value + part * (x.value - a.value));
      const sign = signOf(point.with(index, t).ofFraction(slope));
      if (Number.isNaN(sign) || side * sign < 0 || point.with(v, t).of(divisor).value < 0) return undefined;
    }
    const sign = signOf(point.with(index, a).ofFraction(value));
    if (!(sign >= 0)) return undefined;
    touches &&= sign === 0;
  }
  return sides.size === 0 ? undefined : { curve, from, side: sides.size > 1 ? 0 : [...sides][0]!, touches };
}

function choicesFor(search: Search, { polynomial }: Goal, v: string): Choice[] {
  const { terms, setting } = search;
  const region = search.regionOf(polynomial);
  const own = terms.variablesUnder(polynomial);
  const hasParameters = own.length > 1;
  const curves = curvesOf(search, polynomial, v);
  const ends = region
    .boundsOn(v)
    .filter(({ slope, rest }) => terms.variablesUnder(slope, rest).every((one) => own.includes(one)));
  const guesses = [
    ...ends.map(({ slope, rest }) => ratioOf(search, rest.neg(), slope)),
    ...(region.variables.length > 1
      ? specialValues(search, polynomial, v)
      : touchingPoints(search, polynomial)),
    ...(hasParameters ? curves.flatMap(({ slope, index }) => zerosOf(search, slope.top, index)) : []),
  ];
  const valuesOf = (term: Expression): string =>
    region.points
      .slice(0, 2)
      .map((point) => point.ofTerm(term).value.toPrecision(12))
      .join();
  const starts = guesses.filter(
    (term, i) => guesses.findIndex((other) => valuesOf(other) === valuesOf(term)) === i,
  );
  const cost = costOf(search, polynomial, v);
  return curves.flatMap((curve) =>
    starts.flatMap((from) => {
      const choice = approved(search, region.points, curve, from);
      const isFree = hasParameters && setting.level < FREE_LEVELS && curve.cost <= cost;
      return choice &&
        (choice.touches || curve.cost < cost || isFree) &&
        (choice.side !== 0 || setting.mayCut)
        ? [choice]
        : [];
    }),
  );
}

async function byChoice(search: Search, goal: Goal, { curve, from, side, touches }: Choice): Shown {
  const { terms } = search;
  const { v, index, f } = curve;
  if (side === 0) return byTwoCases(search, factOf(goal), atMost(search, v, from));
  const x = terms.termOfName(v);
  const letters = side > 0 ? { f, a: from, b: x } : { f: negate(f), a: x, b: from };
  const at = (term: Expression): Fraction =>
    terms.fractionOf(substitute(f, { kind: "variable", values: new Map([[index, term]]) }));
  const [here, there] = [at(x), at(from)];
  const isStartStrict =
    goal.kind === ">" && !touches && (await search.showSign(">", there.top)) !== undefined;
  const offer = search.offer(
    goal.kind === ">" && !isStartStrict ? "mean-value-strict" : "mean-value",
    { ...letters, c: whole(0) },
    { index },
  );
  // The conclusion is f(x) − f(from), times these factors.
  const common = productOf(
    offer.factors.flatMap(({ polynomial, exponent }) => repeated(polynomial, exponent)),
  );
  const [mine, theirs] = [here, there].map((value) => quotientOf(common, bottomOf(value)));
  const multiplier = mine && quotientOf(mine.mul(here.top), goal.polynomial);
  if (!multiplier || !theirs) return undefined;
  const kind = isStartStrict ? ">" : ">=";
  const start = await search.show(kind, search.signOf(theirs) === -1 ? there.top.neg() : there.top);
  const [weight, positive] = start
    ? [await search.showSign(kind, theirs), await search.show(">", multiplier)]
    : [];
  const rise = weight && positive && (await offer.accept())?.find(isSign);
  return (
    rise &&
    derived(factOf(goal), { positives: [positive], products: [{ of: [rise] }, { of: [start!, weight] }] })
  );
}

export async function byMeanValue(search: Search, goal: Goal): Shown {
  const { terms } = search;
  if (
    !terms
      .atomsUnder(goal.polynomial)
      .some(({ isTranscendental, isConstant }) => isTranscendental || isConstant)
  )
    return undefined;
  if (search.regionOf(goal.polynomial).points.length === 0) return undefined;
  const size = ({ curve, side }: Choice): number => curve.slope.top.terms.length + (side === 0 ? 5 : 0);
  const choices = terms
    .variablesUnder(goal.polynomial)
    .flatMap((v) => (search.deadline.hasPassed ? [] : choicesFor(search, goal, v)))
    .sort(
      (a, b) => Number(b.touches) - Number(a.touches) || a.curve.cost - b.curve.cost || size(a) - size(b),
    );
  for (const choice of choices.slice(0, MOST_TRIES)) {
    const share = search.setting.level < FREE_LEVELS ? SHARE : 1;
    const shown = await search.within(share, () => byChoice(search, goal, choice));
    if (shown) return shown;
  }
  return undefined;
}
