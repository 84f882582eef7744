// The points at which a proposition's assumptions hold, in coordinates that can be chosen freely. An index of the goal
// is a whole variable here, and so is each of the first entries of a list a real one.
import type { Rational } from "@gpta/kernel";
import {
  type Assertion,
  add,
  apply,
  approximator,
  binding,
  byName,
  type Condition,
  comparison,
  type Definitions,
  divide,
  type Expression,
  evaluateTerm,
  type FloatPoint,
  indicesOf,
  mapParts,
  mapTerms,
  multiply,
  naturalOf,
  negate,
  nodesOf,
  type Proposition,
  problemLimits,
  seriesNamed,
  substitute,
  substituteIn,
  termsOf,
  variable,
  variablesIn,
  whole,
  writtenOut,
} from "@gpta/syntax";
import { type Assignment, entryName, listsOf } from "../propositions/points.js";
import { Axis } from "./axis.js";
import { type Gauge, gaugeOf, linksOf, surelyHolds } from "./gauge.js";
import { signed } from "./guess.js";
import { solutions } from "./solve.js";

export type Terms = ReadonlyMap<string, Expression>;
/** Variables that equations determine. Each is a term in the free ones, and in those before it. */
type Solved = readonly (readonly [string, Expression])[];

/** The entries of a list that are chosen freely. The last one is repeated, as far as the longest list. */
const FREE_ENTRIES: number = 8;
const LONGEST_LIST: number = 200;
const MOST_BRANCHES: number = 4;
const MOST_FACES: number = 6;
const ENTRY: RegExp = /^(.*)\((\d+)\)$/;

export const withTerms = (term: Expression, values: Terms): Expression =>
  substitute(term, { kind: "variable", values });

/** The term with its short series written out, and its lists' entries as variables, where the indices are constant. */
function plainly(term: Expression, definitions: Definitions): Expression {
  const inner = (part: Expression): Expression => plainly(part, definitions);
  const constant = (part: Expression): number => approximator(part, definitions)(() => undefined);
  if (
    term.kind === "call" &&
    definitions.get(term.name)?.kind === "list" &&
    Number.isInteger(constant(term.args[0]!))
  )
    return variable(entryName(term.name, constant(term.args[0]!)));
  const length = term.kind === "series" ? constant(term.to) - constant(term.from) + 1 : 0;
  if (
    term.kind !== "series" ||
    !(Number.isInteger(constant(term.from)) && length > 0 && length < FREE_ENTRIES)
  )
    return mapParts(term, inner);
  const member = (i: number): Expression =>
    substitute(term.of, binding(term.index, whole(constant(term.from) + i)));
  return seriesNamed(term.name).join(Array.from({ length }, (_, i) => inner(member(i))));
}

/** An assumption's links. One with `for all` has those of each instance that is about free entries alone. */
function linksOfAssumption(assumption: Assertion, definitions: Definitions): Condition[] {
  let instances = [mapTerms(assumption.condition, (term) => writtenOut(term, definitions))];
  for (const { index, from } of indicesOf(assumption).slice(0, 2)) {
    const at = (one: Condition, i: number): Condition => substituteIn(one, binding(index, whole(from + i)));
    instances = instances.flatMap((one) => Array.from({ length: FREE_ENTRIES }, (_, i) => at(one, i)));
  }
  const links = instances
    .flatMap(linksOf)
    .map((link) => mapTerms(link, (term) => plainly(term, definitions)));
  const isFree = (name: string): boolean => Number(ENTRY.exec(name)?.[2] ?? 0) < FREE_ENTRIES;
  return assumption.forAll ? links.filter((link) => [...variablesIn(termsOf(link))].every(isFree)) : links;
}

/** A product or a quotient without factors 1, and with at most one sign, in front. */
function withOneSign(term: Expression): Expression {
  let isNegative = false;
  function unsigned(part: Expression): Expression {
    if (part.kind === "negate") {
      isNegative = !isNegative;
      return unsigned(part.of);
    }
    if (part.kind === "multiply")
      return multiply(part.of.map(unsigned).filter((one) => naturalOf(one) !== 1n));
    if (part.kind !== "divide") return part;
    const [dividend, divisor] = [unsigned(part.dividend), unsigned(part.divisor)];
    return naturalOf(divisor) === 1n ? dividend : divide(dividend, divisor);
  }
  const size = unsigned(term);
  return isNegative ? negate(size) : size;
}

export class Region {
  readonly definitions: Definitions;
  readonly axes: readonly Axis[];
  /** Whether the time of an evaluation grows with the whole variables. */
  readonly isLong: boolean;
  readonly #solved: readonly (readonly [string, (point: FloatPoint) => number])[];
  readonly #gauges: readonly Gauge[];

  /** The goal's indices must have been made variables. */
  constructor(
    readonly proposition: Proposition,
    links: readonly Condition[],
    readonly solved: Solved,
  ) {
    const definitions = byName(proposition.definitions);
    const nodes = nodesOf([proposition.goal.condition, ...links].flatMap(termsOf), definitions);
    this.definitions = definitions;
    this.isLong =
      proposition.definitions.some(({ kind }) => kind !== "function") ||
      nodes.some(
        (node) =>
          node.kind === "series" || (node.kind === "apply" && ["factorial", "binom"].includes(node.name)),
      );
    const largestWhole =
      listsOf(proposition).length > 0 ? LONGEST_LIST / 2 : this.isLong ? 2 * problemLimits.index : Infinity;
    this.axes = namesOf(proposition)
      .filter((name) => !solved.some(([one]) => one === name))
      .map(
        (name) =>
          new Axis(
            name,
            this.#isWhole(name),
            links,
            definitions,
            this.#isWhole(name) ? largestWhole : Infinity,
          ),
      );
    this.#solved = solved.map(([name, term]) => [name, approximator(term, definitions)]);
    this.#gauges = links.map((link) => gaugeOf(link, definitions));
  }

  #isWhole(name: string): boolean {
    return this.proposition.integers?.includes(name) ?? false;
  }

  /** All variables and entries, from a value for each axis. */
  pointAt(values: readonly number[]): FloatPoint {
    const known = new Map(this.axes.map(({ name }, i) => [name, values[i]!]));
    const point: FloatPoint = (name) => {
      if (known.has(name)) return known.get(name);
      const [, list, index] = ENTRY.exec(name) ?? [];
      return Number(index) <= LONGEST_LIST ? known.get(entryName(list!, FREE_ENTRIES - 1)) : undefined;
    };
    for (const [name, value] of this.#solved) known.set(name, value(point));
    return point;
  }

  /** 0 where the assumptions seem to hold. It is tiny on the border of a strict one. */
  violationAt(point: FloatPoint): number {
    let violation = 0;
    for (const gauge of this.#gauges) {
      const margin = gauge(point);
      const { gap, noise, isStrict } = margin;
      if (!surelyHolds(margin)) violation += gap >= -noise ? Number(isStrict) * Number.MIN_VALUE : -gap;
    }
    for (const [name] of this.#solved) if (this.#isWhole(name)) violation += Math.abs(point(name)! % 1);
    return Number.isNaN(violation) ? Infinity : violation;
  }

  /** The term with each rational part worked out. */
  tidy(term: Expression): Expression {
    const value = evaluateTerm(this.proposition, term, new Map());
    if (value) return signed(value);
    const isEuler = term.kind === "apply" && term.name === "exp" && naturalOf(term.args[0]!) === 1n;
    if (isEuler && !this.proposition.variables.includes("e") && !this.definitions.has("e")) return apply("e");
    const tidied = mapParts(term, (part) => this.tidy(part));
    if (tidied.kind === "add") return add(tidied.of.filter((part) => naturalOf(part) !== 0n));
    return withOneSign(tidied);
  }

  /** The terms for some axes, and those that follow for the variables that equations determine. */
  completed(terms: Terms): Terms {
    const all = new Map(Array.from(terms, ([name, term]) => [name, this.tidy(term)]));
    for (const [name, term] of this.solved) all.set(name, this.tidy(withTerms(term, all)));
    return all;
  }

  /** The exact point with this constant term on each axis. Its lists are as long as the goal needs. */
  exactly(terms: Terms, values: readonly number[]): Assignment {
    const point = new Map<string, Rational | Expression>();
    for (const [name, term] of this.completed(terms))
      point.set(name, evaluateTerm(this.proposition, term, new Map()) ?? term);
    const lists = listsOf(this.proposition);
    if (lists.length === 0) return point;
    const near = this.pointAt(values);
    let last = 0;
    const watched: FloatPoint = (name) => {
      last = Math.max(last, Number(ENTRY.exec(name)?.[2] ?? 0));
      return near(name);
    };
    for (const gauge of [gaugeOf(this.proposition.goal.condition, this.definitions), ...this.#gauges])
      gauge(watched);
    for (const list of lists)
      for (let i = FREE_ENTRIES; i <= Math.min(last, LONGEST_LIST); i++)
        point.set(entryName(list, i), point.get(entryName(list, i - 1))!);
    return point;
  }
}

function namesOf(proposition: Proposition): string[] {
  const entries = listsOf(proposition).flatMap((list) =>
    Array.from({ length: FREE_ENTRIES }, (_, i) => entryName(list, i)),
  );
  return [...proposition.variables, ...entries];
}

/** Each way to solve the equations in turn. One that cannot be solved is left to the search. */
function solvedBy(proposition: Proposition, equations: readonly Condition[]): Solved[] {
  const definitions = byName(proposition.definitions);
  const names = namesOf(proposition).toReversed();
  let branches: Solved[] = [[]];
  for (const equation of equations) {
    const extended = (solved: Solved): Solved[] => {
      const [left, right] = termsOf(equation).map((side) =>
        plainly(
          solved.reduceRight((term, one) => withTerms(term, new Map([one])), side),
          definitions,
        ),
      ) as [Expression, Expression];
      // A real variable is best, then one that stands alone, then one with few solutions.
      const cost = ({ name, terms }: { name: string; terms: Expression[] }): number =>
        (proposition.integers?.includes(name) ? 8 : 0) +
        ([left, right].some((side) => side.kind === "variable" && side.name === name) ? 0 : terms.length);
      const [best] = names
        .map((name) => ({ name, terms: solutions(left, right, name, definitions) }))
        .filter(({ terms }) => terms.length > 0)
        .sort((a, b) => cost(a) - cost(b));
      return best ? best.terms.map((term): Solved => [[best.name, term], ...solved]) : [solved];
    };
    branches = branches.flatMap(extended).slice(0, MOST_BRANCHES);
  }
  return branches;
}

/** The regions that make up the admissible points. With `faces`, also those where an assumption is only just met. */
export function regionsOf(
  proposition: Proposition,
  { faces = false }: { readonly faces?: boolean } = {},
): Region[] {
  const definitions = byName(proposition.definitions);
  const links = proposition.assumptions.flatMap((one) => linksOfAssumption(one, definitions));
  const withSigns = (...signs: string[]): Condition[] =>
    links.filter((link) => link.kind === "compare" && signs.includes(link.signs[0]!));
  const equations = withSigns("=");
  const borders = withSigns("<=", ">=").filter((link) => faces && variablesIn(termsOf(link)).size > 1);
  // An equation over a series can be solved once the series has a length.
  const limits = nodesOf(equations.flatMap(termsOf)).flatMap((node) =>
    node.kind === "series" ? [node.from, node.to] : [],
  );
  const lengths = [...variablesIn(limits)];
  const pins =
    lengths.length === 0
      ? [[]]
      : [2, 3, 1, 5].map((n) => lengths.map((name) => comparison(variable(name), "=", whole(n))));
  const systems = [
    ...pins.map((pinned) => [...pinned, ...equations]),
    ...borders.slice(0, MOST_FACES).map((border) => [...pins[0]!, ...equations, border]),
  ];
  return systems
    .flatMap((system) => solvedBy(proposition, system))
    .map((solved) => new Region(proposition, links, solved));
}
