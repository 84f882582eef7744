// By how much a condition holds at a point, in floats, and how much of that may be rounding.
import type { Comparison } from "@gpta/kernel";
import {
  add,
  approximator,
  type Condition,
  conjunctsOf,
  type Definitions,
  type Expression,
  type FloatPoint,
  linksIn,
  naturalOf,
  negate,
} from "@gpta/syntax";

export interface Margin {
  /** Positive where the condition holds, and negative where it fails. NaN where it is undefined, or overflows. */
  readonly gap: number;
  /** A generous estimate of the error in the gap. */
  readonly noise: number;
  /** The size of the sides that are compared. */
  readonly size: number;
  /** The condition fails where the gap is 0. */
  readonly isStrict: boolean;
}

export type Gauge = (point: FloatPoint) => Margin;

export const surelyFails = ({ gap, noise }: Margin): boolean => gap < -noise;
export const isTight = ({ gap, noise }: Margin): boolean => Math.abs(gap) <= noise;
export const surelyHolds = ({ gap, noise, isStrict }: Margin): boolean =>
  isStrict ? gap > noise : gap >= noise;

/** Some fifty roundings of a float. */
const BLUR: number = 1e-14;
export const OPPOSITES: Readonly<Record<Comparison, Comparison>> = {
  "<": ">=",
  "<=": ">",
  "=": "!=",
  "!=": "=",
  ">=": "<",
  ">": "<=",
};

/** The parts that `and` joins, with each chain cut into its links. */
export function linksOf(condition: Condition): Condition[] {
  return conjunctsOf(condition).flatMap((part): Condition[] =>
    part.kind === "compare" ? linksIn(part) : [part],
  );
}

/** A sum that is compared with 0 gives up its first member, so that the sides have a size. */
function balanced(left: Expression, right: Expression): [Expression, Expression] {
  if (naturalOf(right) === 0n && left.kind === "add") return [left.of[0]!, negate(add(left.of.slice(1)))];
  if (naturalOf(left) === 0n && right.kind === "add") return [negate(add(right.of.slice(1))), right.of[0]!];
  return [left, right];
}

/** The noise is found by evaluating again, with each rounding made much worse. */
function linkGauge(sides: readonly Expression[], is: Comparison, definitions: Definitions): Gauge {
  let roundings = 0;
  const blur = (value: number): number => value * (1 + BLUR * Math.sin(++roundings * roundings));
  const [left, right] = sides.map((side) => approximator(side, definitions));
  const [blurredLeft, blurredRight] = sides.map((side) => approximator(side, definitions, blur));
  const isStrict = is === "<" || is === ">" || is === "!=";
  return (point) => {
    roundings = 0;
    const [a, b] = [left!(point), right!(point)];
    const size = Math.abs(a) + Math.abs(b);
    if (!Number.isFinite(size)) return { gap: Number.NaN, noise: 0, size, isStrict };
    const drift = Math.abs(blurredLeft!(point) - a) + Math.abs(blurredRight!(point) - b) || 0;
    const isExact = drift === 0 && Number.isSafeInteger(a) && Number.isSafeInteger(b);
    const noise = isExact ? 0 : drift + (BLUR / 4) * size;
    const gap = is === "=" ? -Math.abs(a - b) : is === "!=" ? Math.abs(a - b) : is[0] === "<" ? b - a : a - b;
    return { gap, noise, size, isStrict };
  };
}

/** An `and` is as good as its worst part, and an `or` as its best. An undefined part counts as all but false. */
function junction(isAnd: boolean, parts: readonly Gauge[]): Gauge {
  const empty: Margin = { gap: isAnd ? Number.MAX_VALUE : -1, noise: 0, size: 1, isStrict: false };
  const rank = ({ gap, noise, isStrict }: Margin): number =>
    Number.isNaN(gap) ? -Number.MIN_VALUE : gap + (isStrict ? -noise : noise);
  if (parts.length === 0) return () => empty;
  return (point) => parts.map((part) => part(point)).reduce((a, b) => (rank(b) < rank(a) === isAnd ? b : a));
}

export function gaugeOf(condition: Condition, definitions: Definitions, isNegated: boolean = false): Gauge {
  const inner = (part: Condition, flips: boolean = false): Gauge =>
    gaugeOf(part, definitions, isNegated !== flips);
  switch (condition.kind) {
    case "compare": {
      const { terms, signs } = condition;
      if (signs.length > 1) return inner({ kind: "and", of: linksOf(condition) });
      return linkGauge(
        balanced(terms[0]!, terms[1]!),
        isNegated ? OPPOSITES[signs[0]!] : signs[0]!,
        definitions,
      );
    }
    case "and":
    case "or":
      return junction(
        (condition.kind === "and") !== isNegated,
        condition.of.map((part) => inner(part)),
      );
    case "not":
      return inner(condition.of, true);
    case "implies":
      return junction(isNegated, [inner(condition.left, true), inner(condition.right)]);
    case "iff": {
      const [left, right] = [gaugeOf(condition.left, definitions), inner(condition.right)];
      return (point) => {
        const [a, b] = [left(point), right(point)];
        const nearer = Math.abs(a.gap) < Math.abs(b.gap) ? a : b;
        return { ...nearer, gap: Math.sign(a.gap * b.gap) * Math.abs(nearer.gap), isStrict: true };
      };
    }
  }
}
