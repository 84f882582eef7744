// The sides of a goal in one variable or in n, where its assumptions hold. All is in floats, and decides nothing.
import type { Comparison } from "@gpta/kernel";
import {
  type Assertion,
  approximator,
  byName,
  type Condition,
  type Definitions,
  type Expression,
  type FloatPoint,
  indicesOf,
  latexOfExpression,
  nodesOf,
  ProblemError,
  type Proposition,
  readExpression,
  termsOf,
  variablesIn,
} from "@gpta/syntax";
import { breakable, formula } from "../../page/html.js";
import { parse } from "./read.js";

export interface Plot {
  readonly variable: string;
  readonly isWhole: boolean;
  readonly places: readonly number[];
  /** A value is NaN where the side is undefined, or the assumptions fail. */
  readonly sides: readonly { readonly markup: string; readonly values: readonly number[] }[];
  /** What the other variables are held at, such as `x = 0.5`. */
  readonly held: readonly string[];
  /** The place of the counterexample, which is one of the `places`. */
  readonly counterexample?: number | undefined;
  /** For a refuted goal in a real variable: each stretch of the `places` where it fails, by its first and last place. */
  readonly failures: readonly (readonly [from: number, to: number])[];
}

type Test = (point: FloatPoint) => boolean;

const REAL_POINTS: number = 240;
const WHOLE_POINTS: number = 12;
/** An assumption about all indices is tried for this many of them. */
const INDICES_TRIED: number = 2 * WHOLE_POINTS;
const MOST_SIDES: number = 3;
const MOST_MILLISECONDS: number = 2000;
/** Values to try for a variable that is held, with the likeliest to give a telling picture first. */
const PLAIN_VALUES: readonly number[] = [0.5, 2, 0.25, 1, 3, -0.5, -2, 10, 0];

const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-12 * Math.max(1, Math.abs(a));
const COMPARISONS: Readonly<Record<Comparison, (a: number, b: number) => boolean>> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  "=": isNear,
  "!=": (a, b) => a < b || a > b,
  ">=": (a, b) => a >= b,
  ">": (a, b) => a > b,
};

const withValue =
  (point: FloatPoint, variable: string, value: number): FloatPoint =>
  (name) =>
    name === variable ? value : point(name);

function testOf(condition: Condition, definitions: Definitions): Test {
  const inner = (part: Condition): Test => testOf(part, definitions);
  switch (condition.kind) {
    case "compare": {
      const terms = condition.terms.map((term) => approximator(term, definitions));
      return (at) => condition.signs.every((sign, i) => COMPARISONS[sign](terms[i]!(at), terms[i + 1]!(at)));
    }
    case "and":
    case "or": {
      const parts = condition.of.map(inner);
      return (at) => parts[condition.kind === "and" ? "every" : "some"]((part) => part(at));
    }
    case "not": {
      const part = inner(condition.of);
      return (at) => !part(at);
    }
    case "implies":
    case "iff": {
      const [left, right] = [inner(condition.left), inner(condition.right)];
      return (at) => (left(at) ? right(at) : condition.kind === "implies" || !right(at));
    }
  }
}

function testOfAssumption(assumption: Assertion, definitions: Definitions): Test {
  return indicesOf(assumption).reduce(
    (test, { index, from }): Test =>
      (at) =>
        counting(from, from + INDICES_TRIED).every((value) => test(withValue(at, index, value))),
    testOf(assumption.condition, definitions),
  );
}

const counting = (from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, i) => from + i);

/** The constants that the assumptions compare with, and a point between each two. */
function landmarks(conditions: readonly Condition[], definitions: Definitions): number[] {
  const constants = conditions
    .flatMap(termsOf)
    .map((term) => approximator(term, definitions)(() => undefined))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const between = constants.slice(1).map((next, i) => (constants[i]! + next) / 2);
  return [...between.map((value) => Number(value.toPrecision(2))), ...between, ...constants];
}

/** The least and the greatest value that is allowed, or an infinity where no bound was met. */
function extent(
  isAllowed: (value: number) => boolean,
  marks: readonly number[],
): [number, number] | undefined {
  const scales = counting(-8, 24).flatMap((power) => [-(2 ** power), 2 ** power]);
  const probes = [0, ...marks, ...scales].sort((a, b) => a - b);
  const allowed = probes.map(isAllowed);
  if (!allowed.includes(true)) return undefined;
  const edge = (index: number, direction: number): number => {
    let [inside, outside] = [probes[index]!, probes[index + direction]];
    if (outside === undefined) return direction * Infinity;
    for (let step = 0; step < 40; step++) {
      const middle: number = (inside + outside) / 2;
      if (isAllowed(middle)) inside = middle;
      else outside = middle;
    }
    return inside;
  };
  return [edge(allowed.indexOf(true), -1), edge(allowed.lastIndexOf(true), 1)];
}

function realPlaces([least, most]: readonly [number, number], mark: number | undefined): number[] {
  const span = (end: number): number => Math.max(4, Math.abs(end));
  let from = Number.isFinite(least) ? least : Number.isFinite(most) ? most - span(most) : -3;
  let to = Number.isFinite(most) ? most : Number.isFinite(least) ? least + span(least) : 3;
  if (mark !== undefined) {
    const margin = (Math.max(to, mark) - Math.min(from, mark)) / 8;
    [from, to] = [
      Math.max(least, Math.min(from, mark - margin)),
      Math.min(most, Math.max(to, mark + margin)),
    ];
  }
  const grid = counting(0, REAL_POINTS).map((i) => from + ((to - from) * i) / REAL_POINTS);
  return [...new Set(mark === undefined ? grid : [...grid, mark])].sort((a, b) => a - b);
}

function wholePlaces([least, most]: readonly [number, number], mark: number | undefined): number[] {
  const start = Number.isFinite(least)
    ? Math.ceil(least)
    : Math.min(-WHOLE_POINTS / 2, Math.floor(most) - WHOLE_POINTS);
  const from = mark === undefined ? start : Math.max(Math.min(start, mark), mark - WHOLE_POINTS + 3);
  // Far past a counterexample, the sides may have grown so much that it cannot be seen.
  return counting(from, Math.min(Math.floor(most), mark === undefined ? from + WHOLE_POINTS : mark + 3));
}

function stretchesOf(places: readonly number[], isInside: readonly boolean[]): [number, number][] {
  const ends = places.filter((_, i) => isInside[i] && !isInside[i + 1]);
  return places.filter((_, i) => isInside[i] && !isInside[i - 1]).map((start, i) => [start, ends[i]!]);
}

/** NaN for an exact number that the language cannot write, such as a root of a quintic. */
function floatOf(exact: string, proposition: Proposition): number {
  try {
    return approximator(readExpression(exact, proposition))(() => undefined);
  } catch (error) {
    if (error instanceof ProblemError) return Number.NaN;
    throw error;
  }
}

/** The variable of the horizontal axis: the goal's index, or its only variable. */
function axisOf(
  { goal, integers = [] }: Proposition,
  sides: readonly Expression[],
  definitions: Definitions,
) {
  if (goal.forAll) return { variable: goal.forAll.index, isWhole: true, least: goal.forAll.from };
  const [variable, ...others] = variablesIn(sides, definitions);
  if (variable === undefined || others.length > 0) return undefined;
  return { variable, isWhole: integers.includes(variable), least: -Infinity };
}

/** Undefined if the goal has no plot. `exact` is its counterexample. */
export function plot(
  text: string,
  index: number,
  exact?: Readonly<Record<string, string>>,
): Plot | undefined {
  const problem = parse(text);
  if (problem.format !== "plain") return undefined;
  const proposition = problem.propositions[index]!;
  const definitions = byName(proposition.definitions);
  const { condition } = proposition.goal;
  const [premises, claim] =
    condition.kind === "implies" ? [[condition.left], condition.right] : [[], condition];
  if (claim.kind !== "compare" || claim.terms.length > MOST_SIDES) return undefined;
  const axis = axisOf(proposition, claim.terms, definitions);
  if (!axis) return undefined;
  const { variable, isWhole, least } = axis;

  const given: Assertion[] = [
    ...proposition.assumptions,
    ...premises.map((premise) => ({ condition: premise })),
  ];
  const tests = given.map((assumption) => testOfAssumption(assumption, definitions));
  const marks = landmarks(
    given.map((assumption) => assumption.condition),
    definitions,
  );
  const found = new Map(
    Object.entries(exact ?? {}).map(([name, value]) => [name, floatOf(value, proposition)]),
  );
  const counterexample = Number.isFinite(found.get(variable)) ? found.get(variable) : undefined;
  const lists = nodesOf(claim.terms, definitions).flatMap((node) =>
    node.kind === "call" && definitions.get(node.name)?.kind === "list" ? `every ${node.name}(i)` : [],
  );
  const others = [...proposition.variables, ...indicesOf(proposition.goal).map((one) => one.index)];
  const end = performance.now() + MOST_MILLISECONDS;

  // The other variables are held where the counterexample has them, or else all at one value that is allowed.
  for (const value of exact ? [Number.NaN] : [...PLAIN_VALUES, ...marks]) {
    const at = (place: number): FloatPoint => withValue((name) => found.get(name) ?? value, variable, place);
    // A counterexample has only the start of each list, and is known to meet what is assumed of the whole.
    const due = tests.filter((_, i) => !(exact && given[i]!.forAll));
    const isAllowed = (place: number): boolean =>
      place === counterexample ||
      (place >= least && performance.now() < end && due.every((test) => test(at(place))));
    const range =
      isWhole && least > -Infinity
        ? ([least, Infinity] as const)
        : extent(isAllowed, [...marks, counterexample ?? 0]);
    const places = range ? (isWhole ? wholePlaces : realPlaces)(range, counterexample) : [];
    const allowed = places.map(isAllowed);
    const sides = claim.terms.map((term) => {
      const side = approximator(term, definitions);
      const values = places.map((place, i) =>
        allowed[i] && performance.now() < end ? side(at(place)) : Number.NaN,
      );
      return { markup: formula(breakable(latexOfExpression(term))).source, values };
    });
    if (sides.some(({ values }) => values.filter(Number.isFinite).length < 2)) continue;
    const held = exact
      ? Object.entries(exact).flatMap(([name, shown]) => (name === variable ? [] : `${name} = ${shown}`))
      : [...new Set([...others, ...lists])].flatMap((name) =>
          name === variable ? [] : `${name} = ${value}`,
        );
    const fails = places.map((place, i) => {
      const values = sides.map((side) => side.values[i]!);
      const isBroken = (sign: Comparison, j: number): boolean =>
        !isNear(values[j]!, values[j + 1]!) && !COMPARISONS[sign](values[j]!, values[j + 1]!);
      return place === counterexample || (values.every(Number.isFinite) && claim.signs.some(isBroken));
    });
    const failures = exact && !isWhole ? stretchesOf(places, fails).filter(([from, to]) => from < to) : [];
    return { variable, isWhole, places, sides, held, counterexample, failures };
  }
  return undefined;
}
