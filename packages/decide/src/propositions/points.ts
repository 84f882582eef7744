// Values for a proposition's variables and lists: made up to fit its assumptions, or read from a model.
import { Rational } from "@gpta/kernel";
import {
  type Expression,
  evaluateProposition,
  type NamedTerm,
  ProblemError,
  type Proposition,
  printExpression,
  readExpression,
} from "@gpta/syntax";
import type { Deadline } from "../time.js";
import type { Model, Values } from "../verdict.js";

/** A value for each variable, such as `x`, and for the first entries of each list, such as `p(1)`. */
export type Assignment = ReadonlyMap<string, Rational | Expression>;

/** One of the writer's variables or list entries, at a model. */
export interface Coordinate {
  readonly text: string;
  readonly near: Rational;
}

export const ZERO: Rational = new Rational(0n);

/** How many entries a made-up list has. */
export const LIST_LENGTH: number = 16;
const MOST_TRIES: number = 300;

export function listsOf({ definitions }: Proposition): string[] {
  return definitions.filter(({ kind }) => kind === "list").map(({ name }) => name);
}

export function entryName(list: string, index: number): string {
  return printExpression({ kind: "call", name: list, args: [{ kind: "number", text: `${index}` }] });
}

/** The index in the name of an entry, and −1 for a variable. */
export const indexIn = (name: string): number => Number(/\((\d+)\)$/.exec(name)?.[1] ?? -1);

/** How many entries the longest list among the names has, and at least 1. */
export const lengthOf = (names: readonly string[]): number =>
  1 + names.map(indexIn).reduce((a, b) => Math.max(a, b), 0);

/** The variables, and the goal's indices after the first. */
const freeNamesOf = ({ variables, goal }: Proposition): string[] => [
  ...variables,
  ...(goal.moreIndices ?? []).map(({ index }) => index),
];

/** Whether the proposition has anything to choose but n. */
export const hasUnknowns = (proposition: Proposition): boolean =>
  freeNamesOf(proposition).length + listsOf(proposition).length > 0;

const PURE_ROOT: RegExp = /^the root of (\d*)[a-z]\^(\d+) [-+] (\d+) near (-?)/;

/** A model's value, with a root such as that of x^3 - 2 written as a term. */
function asTerm(text: string): string {
  const [, scale, degree, size, sign] = PURE_ROOT.exec(text) ?? [];
  return degree ? `${sign}${scale ? `(${size}/${scale})` : size}^(1/${degree})` : text;
}

/** The writer's part of a model of a translation. Any value does for a variable that z3 never saw. */
export function coordinatesOf(
  proposition: Proposition,
  newVariables: readonly NamedTerm[],
  model: Model,
): Map<string, Coordinate> {
  const [texts, nears] = [new Map(Object.entries(model.values)), new Map(Object.entries(model.near ?? {}))];
  const at = (variable: string): Coordinate => ({
    text: asTerm(texts.get(variable) ?? "0"),
    near: nears.get(variable) ?? ZERO,
  });
  const lists = listsOf(proposition);
  const entries = newVariables.filter(({ term }) => term.kind === "call" && lists.includes(term.name));
  return new Map([
    ...freeNamesOf(proposition).map((name) => [name, at(name)] as const),
    ...entries.map(({ variable, term }) => [printExpression(term), at(variable)] as const),
  ]);
}

/** A value's or an entry's text as a term. Undefined for a root that cannot be written down. */
export function termOf(text: string, proposition?: Proposition): Expression | undefined {
  try {
    return readExpression(text, proposition);
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** Undefined if some value cannot be written down. */
export function exactly(coordinates: ReadonlyMap<string, Coordinate>): Assignment | undefined {
  const point = new Map<string, Rational | Expression>();
  for (const [name, { text }] of coordinates) {
    const value = Rational.parse(text) ?? termOf(text);
    if (!value) return undefined;
    point.set(name, value);
  }
  return point;
}

export function textsOf(point: Assignment): Values {
  return Object.fromEntries(
    Array.from(point, ([name, value]) => [
      name,
      value instanceof Rational ? `${value}` : printExpression(value),
    ]),
  );
}

export const listed = (values: Values): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");

export function round({ numerator, denominator, sign }: Rational, places: number): Rational {
  const scale = 10n ** BigInt(places);
  return new Rational((2n * numerator * scale + BigInt(sign) * denominator) / (2n * denominator), scale);
}

/** A proposition that is true wherever the assumptions hold. */
export function onlyAssumptions(proposition: Proposition): Proposition {
  return { ...proposition, hints: [], goal: { condition: { kind: "and", of: [] } } };
}

/** Whole numbers below a bound, the same in every run (the generator of Park and Miller). */
function seededDraws(): (bound: number) => number {
  let state = 20_250_619;
  return (bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
}

/** Ways to draw a value: in the ranges that assumptions usually ask for, or close to one that is known to fit. */
function rangesAround(known: Rational, draw: (bound: number) => number): (() => Rational)[] {
  const between = (low: number, high: number, parts: number) => (): Rational =>
    new Rational(BigInt(low + draw(high - low + 1)), BigInt(parts));
  const [unit, nudge] = [between(1, 19, 20), between(-20, 20, 1000)];
  return [
    unit,
    between(1, 16, 4),
    between(-12, 12, 4),
    between(0, 2, 2),
    () => known.add(nudge()),
    () => known,
  ];
}

/** Up to `count` different assignments at which the assumptions hold. `witness` is one, of fewer list entries. */
export function samplePoints(
  proposition: Proposition,
  witness: ReadonlyMap<string, Coordinate>,
  count: number,
  deadline: Deadline,
): Assignment[] {
  if (!hasUnknowns(proposition)) return [new Map()];
  const draw = seededDraws();
  const rangeFor = (name: string, usual: number): (() => Rational) => {
    const ranges = rangesAround(witness.get(name)?.near ?? ZERO, draw);
    return ranges[(draw(2) === 0 ? usual : draw(ranges.length)) % ranges.length]!;
  };
  const drawnFor = (name: string, usual: number): Rational => {
    const value = rangeFor(name, usual)();
    return proposition.integers?.includes(name)
      ? round(value.mul(new Rational(BigInt(1 + draw(3)))), 0)
      : value;
  };
  const listOf = (list: string, usual: number): [string, Rational][] => {
    const values = Array.from({ length: LIST_LENGTH }, rangeFor(entryName(list, 1), usual));
    const direction = draw(3) - 1;
    values.sort((a, b) => direction * a.sub(b).sign);
    return values.map((value, index) => [entryName(list, index), value]);
  };
  const points = new Map<string, Assignment>();
  for (let tries = 0; tries < MOST_TRIES && points.size < count && !deadline.hasPassed; tries++) {
    const point = new Map([
      ...proposition.variables.map((name) => [name, drawnFor(name, tries)] as const),
      ...(proposition.goal.moreIndices ?? []).map(
        ({ index, from }) => [index, new Rational(BigInt(from + draw(6)))] as const,
      ),
      ...listsOf(proposition).flatMap((list) => listOf(list, tries)),
    ]);
    if (evaluateProposition(onlyAssumptions(proposition), point).kind === "true")
      points.set([...point.values()].join(), point);
  }
  return [...points.values()];
}
