// A goal as the search sees it: what is given, what is to be shown, and what seems true at sample points.

import { cached } from "@gpta/support";
import {
  byName,
  type Condition,
  comparison,
  conjunctsOf,
  type Expression,
  freshName,
  generalised,
  isWhole,
  mapTerms,
  nodesOf,
  type Proposition,
  scopeOf,
  termsOf,
  whole,
  writtenOut,
} from "@gpta/syntax";
import { listsOf } from "../../propositions/points.js";
import { isApplied, type Series } from "../algebra/families.js";
import { integerOf, keyOf, mentions, minus, shifted } from "../algebra/normal-form.js";
import { Floats, type Point, samplePoints } from "./samples.js";

/** A comparison, turned so that its sign does not point left. */
export interface Inequality {
  readonly larger: Expression;
  readonly is: ">" | ">=" | "=";
  readonly smaller: Expression;
}

export function asInequality(condition: Condition): Inequality | undefined {
  if (condition.kind !== "compare" || condition.signs.length > 1) return undefined;
  const [[left, right], is] = [condition.terms as [Expression, Expression], condition.signs[0]!];
  if (is === "!=") return undefined;
  if (is === "<" || is === "<=") return { larger: right, is: is === "<" ? ">" : ">=", smaller: left };
  return { larger: left, is, smaller: right };
}

export const allOf = (of: readonly Condition[]): Condition =>
  of.length === 1 ? of[0]! : { kind: "and", of };

/** A premise that may need the earlier ones to be defined gets an `implies` of its own. */
export function given(premises: readonly Condition[], show: Condition): Condition {
  if (premises.length === 0) return show;
  const isPartial = (node: Expression): boolean =>
    node.kind === "divide" || isOpaque(node) || isApplied(node, "root");
  const next = premises.findIndex((one, i) => i > 0 && nodesIn(one).some(isPartial));
  const count = next < 0 ? premises.length : next;
  return {
    kind: "implies",
    left: allOf(premises.slice(0, count)),
    right: given(premises.slice(count), show),
  };
}

export const nodesIn = (...conditions: Condition[]): Expression[] => nodesOf(conditions.flatMap(termsOf));

const DISCRETE: readonly string[] = ["factorial", "binom", "floor", "ceil"];

/** Whether it is a term that only this search looks into. */
export const isDiscrete = (node: Expression): boolean =>
  node.kind === "series" ||
  (node.kind === "call" && node.args.length > 0 && !node.name.endsWith("'")) ||
  (node.kind === "apply" && DISCRETE.includes(node.name));

/** Whether it is a function of which the prover knows little or nothing. */
export const isAnalytic = (node: Expression): boolean =>
  node.kind === "apply" &&
  ![...DISCRETE, "abs", "min", "max", "root"].includes(node.name) &&
  !(node.name === "power" && integerOf(node.args[1]!) !== undefined);

export const isOpaque = (node: Expression): boolean => isDiscrete(node) || isAnalytic(node);

/** A series with more members is not written out. */
export const LONGEST_SERIES: number = 200;

export const isLong = (node: Expression): boolean =>
  node.kind === "series" && (integerOf(minus(node.to, node.from)) ?? 0) >= LONGEST_SERIES;

function premisesOf(condition: Condition): { premises: Condition[]; show: Condition } {
  const [first, second, ...others] = condition.kind === "or" ? condition.of : [];
  const [left, right] =
    condition.kind === "implies"
      ? [condition.left, condition.right]
      : [first?.kind === "not" && others.length === 0 ? first.of : undefined, second];
  if (!left || !right) return { premises: [], show: condition };
  const { premises, show } = premisesOf(right);
  return { premises: [...conjunctsOf(left), ...premises], show };
}

export class Goal {
  /** Each index of its `for all` is a whole variable here. */
  readonly proposition: Proposition;
  /** The assumptions without `for all`. In all conditions here, what a `let` defines is written out. */
  readonly assumptions: readonly Condition[];
  /** The left sides of the goal's `implies`. A claim does not inherit them. */
  readonly premises: readonly Condition[];
  readonly show: Condition;
  /** A new name, for the index of a lemma's function. */
  readonly index: string;
  readonly floats: Floats;
  readonly #taken: ReadonlySet<string>;
  readonly #points: Map<"all", Point[]> = new Map();

  /** `depth` counts the goals above it, of which it is an auxiliary one. */
  constructor(
    readonly original: Proposition,
    readonly depth: number,
  ) {
    this.proposition = generalised(original);
    const { variables, definitions, assumptions, goal } = this.proposition;
    this.assumptions = assumptions.flatMap(({ forAll, condition }) =>
      forAll ? [] : conjunctsOf(this.plain(condition)),
    );
    ({ premises: this.premises, show: this.show } = premisesOf(this.plain(goal.condition)));
    const nodes = nodesOf(
      [goal, ...assumptions].flatMap(({ condition }) => termsOf(condition)),
      byName(definitions),
    );
    const indices = nodes.flatMap((node) => (node.kind === "series" ? node.index : []));
    const taken = new Set([...variables, ...definitions.map(({ name }) => name), ...indices]);
    this.index = ["k", "j", "i"].find((name) => !taken.has(name)) ?? freshName("k", taken);
    this.#taken = taken.add(this.index);
    this.floats = new Floats(this.proposition);
  }

  plain(condition: Condition): Condition {
    return mapTerms(condition, (term) => writtenOut(term, byName(this.proposition.definitions)));
  }

  /** What a claim has to say, for the condition to hold under the premises. */
  provided(condition: Condition, reals: readonly string[] = []): Condition {
    const simple = this.premises.filter((one) => !nodesIn(one).some(isOpaque));
    const isEnough =
      simple.length === this.premises.length || this.withGoal(given(simple, condition), reals).seemsTrue;
    return given(isEnough ? simple : this.premises, condition);
  }

  /** Whether it is the step of an induction: a premise is what is to be shown, at one less. */
  get isStep(): boolean {
    if (this.depth === 0 || this.original.goal.forAll) return false;
    const shown = new Set(
      termsOf(this.show)
        .filter((term) => nodesOf([term]).some(isOpaque))
        .map(keyOf),
    );
    const follows = (term: Expression, name: string): boolean =>
      mentions(term, name) && shown.has(keyOf(shifted(term, name, 1)));
    return this.premises.flatMap(termsOf).some((term) => this.integers.some((name) => follows(term, name)));
  }

  /** Whether floats give each side a value there. */
  isFinite(condition: Condition, point: Point): boolean {
    return termsOf(condition).every((term) => Number.isFinite(this.floats.value(term, point)));
  }

  get seemsTrue(): boolean {
    return this.points.length > 0 && this.seems(this.show);
  }

  get known(): Condition[] {
    return [...this.assumptions, ...this.premises];
  }

  get points(): Point[] {
    return cached(this.#points, "all", () => samplePoints(this.proposition, this.known, this.floats));
  }

  /** Points that meet these conditions, in the place of what is known. */
  pointsWhere(conditions: readonly Condition[]): Point[] {
    return samplePoints(this.proposition, conditions, this.floats);
  }

  /** Whether the term has an entry of an arbitrary list. */
  hasEntries(term: Expression): boolean {
    const lists = listsOf(this.proposition);
    return nodesOf([term]).some((node) => node.kind === "call" && lists.includes(node.name));
  }

  /** The whole variables on which what is to be shown depends. */
  get integers(): string[] {
    const names = nodesIn(this.show).flatMap((node) => (node.kind === "variable" ? node.name : []));
    return this.proposition.integers?.filter((name) => names.includes(name)) ?? [];
  }

  /** New names, like those that are wished for. */
  fresh(...wishes: string[]): string[] {
    const names: string[] = [];
    for (const wish of wishes) names.push(freshName(wish, new Set([...this.#taken, ...names])));
    return names;
  }

  isWhole(term: Expression): boolean {
    return isWhole(term, scopeOf(this.proposition));
  }

  /** Whether it holds at each point. */
  always(condition: Condition, points: readonly Point[] = this.points): boolean {
    return points.every((point) => this.floats.holds(condition, point));
  }

  /** Whether it holds at each point, but for rounding. */
  seems(condition: Condition, points: readonly Point[] = this.points): boolean {
    return points.every((point) => this.floats.holds(condition, point, true));
  }

  /** The strongest comparison with 0 that the term meets at each point. */
  signOf(term: Expression, points: readonly Point[] = this.points): ">" | ">=" | "<" | "<=" | undefined {
    return ([">", "<", ">=", "<="] as const).find((is) =>
      this.always(comparison(term, is, whole(0)), points),
    );
  }

  /** The points, with values of {@link index} from a range: its first few, its last, and some between. */
  pointsAlong({ from, to }: Pick<Series, "from" | "to">, points: readonly Point[] = this.points): Point[] {
    return points.flatMap((point) => {
      const [first, last] = [this.floats.value(from, point), this.floats.value(to, point)];
      const steps = [
        0,
        1,
        2,
        3,
        5,
        ...[0.1, 0.3, 0.5, 0.8, 1].map((part) => Math.round(part * (last - first))),
      ];
      const inside = [...new Set(steps)].filter((step) => step >= 0 && first + step <= last);
      return inside.map((step) => new Map(point).set(this.index, first + step));
    });
  }

  /** The same goal's assumptions, with more variables, and another condition to show. */
  withGoal(condition: Condition, reals: readonly string[] = [], wholes: readonly string[] = []): Goal {
    const { variables, integers = [] } = this.proposition;
    const goal = new Goal(
      {
        ...this.proposition,
        variables: [...variables, ...reals, ...wholes].sort(),
        integers: [...integers, ...wholes],
        goal: { condition },
      },
      this.depth + 1,
    );
    goal.floats.deadline = this.floats.deadline;
    return goal;
  }
}
