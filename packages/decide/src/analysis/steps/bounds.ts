// Puts a bound in the place of an atom. Floats choose the simplest one that leaves the goal true.
import type { Polynomial } from "@gpta/kernel";
import { type Estimate, type Point, shortestBetween, signOf } from "../core/floats.js";
import { coefficientsOf, degreeOf, namesIn, productOf, scaled } from "../core/polynomials.js";
import type { Atom } from "../core/terms.js";
import type { Goal, Reach, Search, Shown } from "../search.js";
import { centresOf, reductionOf } from "./centres.js";
import { atDecimals, type Bound, boundsOf, decimalsOf } from "./estimates.js";
import { apartFrom, byLaws, byParts } from "./replace.js";

/** The highest order of a short bound, and the highest degree that any may leave. */
const [SHORT_ORDER, HIGHEST_DEGREE]: [number, number] = [3, 64];

/** The goal at one point, as a polynomial in the atom. */
interface Sample {
  readonly point: Point;
  readonly coefficients: readonly number[];
  readonly atom: Estimate;
  readonly goal: Estimate;
  /** Whether the sides touch exactly here. */
  readonly touches: boolean;
}

interface Fit {
  readonly bound: Bound;
  /** The least part of the goal's value that the bound leaves. */
  readonly kept: number;
  /** If the goal does not always rise with the atom, or always fall, then it does after adding this multiple of it. */
  readonly shift: number;
}

function samplesOf(search: Search, polynomial: Polynomial, name: string): Sample[] {
  const coefficients = coefficientsOf(polynomial, name).reverse();
  const { points, ends } = search.regionOf(polynomial);
  return points.map((point) => {
    const goal = search.valueOf(polynomial, point);
    const touches = signOf(goal) === 0 && ends.includes(point);
    return {
      point,
      coefficients: coefficients
        .map((one) => point.of(one))
        .map((one) => (signOf(one) === 0 ? 0 : one.value)),
      atom: point.ofName(name),
      goal,
      touches,
    };
  });
}

/** How the goal fares with the bound. Undefined if it fails. */
function fitOf(samples: readonly Sample[], bound: Bound, mayShift: boolean): Fit | undefined {
  const rows: { rest: number; gap: number; noise: number; goal: Estimate }[] = [];
  let [shift, steepest] = [0, 0];
  for (const { point, coefficients, atom, goal, touches } of samples) {
    const b = bound.at(point);
    if (b === undefined) return undefined;
    // Horner's rule gives the goal at the bound, and the slope from there to the atom.
    let [there, size, slope, slopeSize] = [0, 0, 0, 0];
    for (const coefficient of coefficients) {
      [slope, slopeSize] = [
        (slope && slope * atom.value) + there,
        (slopeSize && slopeSize * Math.abs(atom.value)) + size,
      ];
      [there, size] = [there * b + coefficient, size * Math.abs(b) + Math.abs(coefficient)];
    }
    const rise = bound.side * slope;
    const seen = bound.side * (atom.value - b);
    const gap = seen < 100 * atom.error ? (bound.gap?.(point) ?? 0) : seen;
    const isSmall = gap < 1e-6 * Math.abs(atom.value);
    const rest = isSmall ? goal.value - rise * gap : there;
    const noise =
      touches && gap > 1e-25
        ? 0
        : 4 * (Number.isFinite(goal.error) ? goal.error : 0) + (isSmall ? 0 : 1e-14 * size);
    if (rest < -noise - 1e-290 && !(touches && rise * gap < 1e-25 && rest > -4 * goal.error))
      return undefined;
    if (rise < -1e-12 * slopeSize) shift = Math.max(shift, -2 * rise);
    if (shift > 0 && !mayShift) return undefined;
    if (rise > steepest) steepest = rise;
    rows.push({ rest, gap, noise, goal });
  }
  if (shift > 0 && steepest === 0) return undefined;
  let kept = 1;
  for (const { rest, gap, noise, goal } of rows) {
    const left = rest - (shift && 2 * shift * gap);
    if (shift > 0 && left < -noise) return undefined;
    if (goal.value > 100 * noise && left / goal.value < kept) kept = left / goal.value;
  }
  return { bound, kept, shift };
}

async function byBound(
  search: Search,
  goal: Goal,
  { name }: Atom,
  { bound, shift }: Fit,
  reach: Reach,
): Shown {
  const parts = await apartFrom(search, goal, name, await bound.prove(goal.kind === ">" && bound.order <= 1));
  if (!parts || shift === 0) return byParts(search, goal, parts, reach);
  // The bound's fact is one of the positives times the gap. The rest gets the atom again, with a slope of one sign.
  const { quotient, rest, positives } = parts;
  const power = productOf(positives.slice(1).map(({ fact }) => fact.polynomial));
  const { points } = search.regionOf(quotient, power);
  const falls = points.map((point) => -point.of(quotient).value / point.of(power).value);
  const least = Math.max(...falls.filter(Number.isFinite), 1e-300);
  const more = scaled(power, shortestBetween(1.5 * least, 3 * least));
  const shifted = { quotient: quotient.add(more), rest: rest.sub(more.mul(parts.bound.fact.polynomial)) };
  return byParts(search, goal, { ...parts, ...shifted }, reach);
}

/** The atoms to be bounded first: those that are inside no other, and constants last. */
function outermost(search: Search, polynomial: Polynomial): Atom[] {
  const { terms } = search;
  const atoms = terms
    .atomsIn(polynomial)
    .filter(({ name, isConstant }) => isConstant || !terms.isNested(name, polynomial));
  const varying = atoms.filter((atom) => !atom.isConstant && atom.isTranscendental);
  if (varying.length > 0) return varying;
  const constants = atoms.filter((atom) => atom.isConstant);
  return constants.sort((a, b) => b.inside.size - a.inside.size).slice(0, 1);
}

/** The first bounds that fit: one that leaves room for the other atoms, and some that just do. */
function choose(fits: Iterable<Fit | undefined>, room: number, tight: number): Fit[] {
  const chosen: Fit[] = [];
  for (const fit of fits) {
    if (fit && fit.kept >= room) return [...chosen, fit];
    if (fit && chosen.length < tight) chosen.push(fit);
  }
  return chosen;
}

function* fitsOf(
  samples: readonly Sample[],
  bounds: readonly Bound[],
  mayShift: boolean,
): Generator<Fit | undefined> {
  for (const bound of bounds) yield fitOf(samples, bound, mayShift);
}

async function byBounds(search: Search, goal: Goal, isShort: boolean, retries: number = 2): Shown {
  const { polynomial } = goal;
  const { variables, points } = search.regionOf(polynomial);
  const atoms = outermost(search, polynomial);
  if (atoms.length === 0 || points.length === 0) return undefined;
  const isConstant = variables.length === 0;
  const reach: Reach = isConstant ? "all" : isShort ? "short" : "long";
  for (const atom of isShort && variables.length > 1 ? atoms : atoms.slice(0, 1)) {
    if (search.deadline.hasPassed) break;
    const power = degreeOf(polynomial, (name) => name === atom.name);
    const isAlone = isConstant && namesIn(polynomial).length === 1 && power === 1;
    const isRounded = atom.isConstant && !isAlone;
    if (isAlone && !atom.isTranscendental) return undefined;
    const hasRoundedArgument =
      isAlone && atom.inside.size > 0 && ["exp", "ln", "sin", "cos"].includes(atom.function);
    const samples = samplesOf(search, polynomial, atom.name);
    const touch = samples.find(
      ({ touches, coefficients }) => touches && coefficients.slice(0, -1).some(Boolean),
    );
    const reduction =
      isRounded || hasRoundedArgument || isShort
        ? undefined
        : reductionOf(search, polynomial, atom, touch?.point);
    const short = variables.length > 1 ? SHORT_ORDER - 1 : SHORT_ORDER;
    const highest = isShort || reduction ? short : isConstant ? Infinity : HIGHEST_DEGREE / power;
    const bounds = isRounded
      ? decimalsOf(search, atom, isConstant)
      : hasRoundedArgument
        ? atDecimals(search, atom)
        : boundsOf(search, atom, isShort ? centresOf(search, goal, atom) : []);
    const fits = fitsOf(
      samples,
      bounds.filter(({ order }) => order <= highest),
      isRounded || !isShort,
    );
    const hasOthers = search.terms.atomsUnder(polynomial).length > 1;
    const chosen = choose(fits, hasOthers ? 0.5 : 0.05, isConstant || isRounded ? 0 : isShort ? 2 : 1);
    for (const fit of isShort ? chosen : chosen.reverse()) {
      const shown = await byBound(search, goal, atom, fit, isRounded ? goal.reach : reach);
      if (shown) return shown;
    }
    // A failure may have found a point that speaks for another bound.
    if (points.length > samples.length && retries > 0) return byBounds(search, goal, isShort, retries - 1);
    if (reduction) return byLaws(search, { ...goal, reach }, reduction);
  }
  return undefined;
}

/** Signs, tangents and series of a low order, which read well. A constant gets whatever it needs. */
export const byShortBounds = (search: Search, goal: Goal): Shown =>
  byBounds(search, goal, search.regionOf(goal.polynomial).variables.length > 0);

export const byLongBounds = (search: Search, goal: Goal): Shown => byBounds(search, goal, false);
