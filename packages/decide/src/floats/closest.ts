// For the searches for a proof: admissible points, and where the two sides of a goal come closest. Floats only guide.
import {
  type Condition,
  type FloatPoint,
  generalised,
  type Proposition,
  printExpression,
} from "@gpta/syntax";
import type { Deadline } from "../time.js";
import { type Region, regionsOf, type Terms } from "./region.js";
import { type Spot, Survey } from "./survey.js";
import { Touching } from "./touching.js";

/** A local minimum of the gap by which a goal holds. */
export interface Approach {
  /** The value of each variable and index. */
  readonly near: ReadonlyMap<string, number>;
  /** It is negative where the goal fails. */
  readonly gap: number;
  /**
   * Where the sides touch: terms for some variables, in which only the others occur, such as x = exp(1) or q = p. They
   * may lie on the border of a strict assumption, where the sides may only have the same limit.
   */
  readonly touch: Terms | undefined;
}

const ALWAYS: Condition = { kind: "and", of: [] };

export function approachOf(region: Region, { values, gap }: Spot, terms: Terms | undefined): Approach {
  const point = region.pointAt(values);
  const near = new Map(region.proposition.variables.map((name) => [name, point(name)!]));
  return { near, gap, touch: terms && region.completed(terms) };
}

/** Up to some hundreds of points at which the assumptions seem to hold, the simplest first. They give each index too. */
export function admissiblePoints(proposition: Proposition, deadline: Deadline): FloatPoint[] {
  return regionsOf(generalised(proposition)).flatMap((region) =>
    new Survey(region, ALWAYS, 1, deadline).samples().map(({ values }) => region.pointAt(values)),
  );
}

const textOf = (terms: Terms): string =>
  Array.from(terms, ([name, term]) => `${name} = ${printExpression(term)}`)
    .sort()
    .join(", ");

/** The places where the goal comes closest to failing: each one where its sides touch, and then the lowest other one. */
export function approaches(proposition: Proposition, deadline: Deadline): Approach[] {
  const general = generalised(proposition);
  const all = regionsOf(general).flatMap((region) => {
    const survey = new Survey(region, general.goal.condition, 2, deadline);
    const samples = survey.samples();
    const touching = new Touching(survey, samples);
    return survey.lows(samples).lows.map((low) => approachOf(region, low, touching.termsAt(low)));
  });
  const touches = [
    ...new Map(all.flatMap((one) => (one.touch ? [[textOf(one.touch), one] as const] : []))).values(),
  ];
  return [
    ...touches.sort((a, b) => a.touch!.size - b.touch!.size),
    ...all
      .filter(({ touch }) => !touch)
      .sort((a, b) => a.gap - b.gap)
      .slice(0, 1),
  ];
}

/** The search only goes so far when it is on its way to a limit. */
function roughly(x: number): string {
  if (Math.abs(x) > 1e100) return x > 0 ? "∞" : "-∞";
  return Math.abs(x) < 1e-100 ? "0" : `${Number(x.toPrecision(6))}`;
}

/** Such as `x = 0.5828, y = 2`. */
export const placeOf = ({ near }: Approach): string =>
  Array.from(near, ([name, x]) => `${name} = ${roughly(x)}`).join(", ");

/** As a sentence for the writer. */
export function describeApproach(approach: Approach): string {
  const { gap, touch } = approach;
  if (touch) return `the sides seem to touch at ${textOf(touch)}`;
  const distance =
    gap < 1e-12 ? "floats cannot tell them apart" : `they differ by ${Number(gap.toPrecision(3))}`;
  return `the sides come closest near ${placeOf(approach)}, where ${distance}`;
}
