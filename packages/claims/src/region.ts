import { Fraction, rangeMargins } from "@gpta/core";
import { type Formula, Polynomial } from "@gpta/kernel";
import { is, minus, polynomials, times, toRational } from "./algebra.js";

/** The probabilities that a claim covers, as conditions on q = 1 − p. A control is a claim on another region. */
export interface Region {
  /** p is not too small. */
  lowerEnd(q: Polynomial): Formula;
  /** p is not too large. */
  upperEnd(q: Polynomial): Formula;
  /** The least p, as a decimal, if a control has moved the lower end there. */
  readonly lowest?: string;
  /** Whether p rises along the list. */
  readonly sorted: boolean;
}

function paperRange(sign: ">" | ">="): Region {
  return {
    lowerEnd: (q) => is(rangeMargins(polynomials, q).aboveLowerEnd, sign, 0),
    upperEnd: (q) => is(rangeMargins(polynomials, q).belowUpperEnd, sign, 0),
    sorted: true,
  };
}

/** Sorted units with 1 − 1/√2 < p < (3 − √5)/2. */
export const OPEN: Region = paperRange(">");
/** The same with both ends. */
export const CLOSED: Region = paperRange(">=");

/** Each of these units is in the region's range. */
export function ranged(region: Region, ...q: Polynomial[]): Formula[] {
  return q.flatMap((x) => [is(x, ">", 0), region.upperEnd(x), region.lowerEnd(x)]);
}

/** The units are in the region's order. */
export function ordered(region: Region, ...q: Polynomial[]): Formula[] {
  return region.sorted ? q.slice(1).map((next, i) => is(q[i]!, ">=", next)) : [];
}

/** The list of units lies in the region. */
export function within(region: Region, ...q: Polynomial[]): Formula[] {
  return [...ranged(region, ...q), ...ordered(region, ...q)];
}

/** Each of these is the q of some unit, whatever its risk. */
export function anyRisk(...q: Polynomial[]): Formula[] {
  return q.flatMap((x) => [is(x, ">", 0), is(x, "<", 1)]);
}

/** A change that makes a claim false. */
export interface Control {
  readonly change: string;
  readonly region: Region;
}

const percent = (q: Polynomial): Polynomial => times(100, minus(1, q));

export const UP_TO_39: Control = {
  change: "p may go up to 0.39",
  region: { ...OPEN, upperEnd: (q) => is(percent(q), "<=", 39) },
};

/** The lower end is moved to this decimal. */
export function downTo(lowest: string): Control {
  const inPercent = Polynomial.constant(toRational(new Fraction(lowest).mul(100)));
  return {
    change: `p may go down to ${lowest}`,
    region: { ...OPEN, lowest, lowerEnd: (q) => is(percent(q), ">=", inPercent) },
  };
}

export const DOWN_TO_29: Control = downTo("0.29");
