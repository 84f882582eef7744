// A point has finitely many entries of each list, but the assumptions are about all of them.
import { LimitError, Rational } from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import { fraction, linear, naturalOf, whole } from "./build.js";
import { type Evaluation, evaluateProposition, type Point } from "./evaluate.js";
import type { Assertion, Condition, Definition, Expression, Proposition } from "./tree.js";
import {
  binding,
  byName,
  type Definitions,
  nodesOf,
  partsOf,
  substituteIn,
  termsOf,
  writtenOut,
} from "./walk.js";

const LONGEST_PERIOD: number = 12;

/** The entries of a list at a point, from 0 on. A gap is filled from the entry before it, or else from the first. */
export function entriesAt(list: string, point: Point): Expression[] {
  const given: Expression[] = [];
  for (const [key, value] of point) {
    const [, name, index] = /^(.*)\((\d{1,5})\)$/.exec(key) ?? [];
    if (name === list) given[Number(index)] = value instanceof Rational ? fraction(value) : value;
  }
  let entry = given.find(Boolean) ?? whole(0);
  return Array.from({ length: Math.max(given.length, 1) }, (_, i) => {
    entry = given[i] ?? entry;
    return entry;
  });
}

/** slope·i + offset, with whole numbers, of which the slope is not negative. */
interface Linear {
  readonly slope: number;
  readonly offset: number;
}

function linearIn(term: Expression, i: string): Linear | undefined {
  if (term.kind === "bound" && term.name === i) return { slope: 1, offset: 0 };
  if (naturalOf(term) !== undefined) return { slope: 0, offset: Number(naturalOf(term)) };
  const parts = partsOf(term).map((part) => linearIn(part, i));
  if (!parts.every((part) => part !== undefined)) return undefined;
  const plus = (a: Linear, b: Linear): Linear => ({ slope: a.slope + b.slope, offset: a.offset + b.offset });
  const times = (a: Linear, b: Linear): Linear => ({
    slope: a.slope * b.slope === 0 ? a.slope * b.offset + a.offset * b.slope : Number.NaN,
    offset: a.offset * b.offset,
  });
  if (term.kind !== "add" && term.kind !== "multiply" && term.kind !== "negate") return undefined;
  const result =
    term.kind === "negate"
      ? times(parts[0]!, { slope: 0, offset: -1 })
      : parts.reduce(term.kind === "add" ? plus : times);
  return result.slope >= 0 && Number.isSafeInteger(result.offset) ? result : undefined;
}

/**
 * The instances that decide an assumption, where the lists have this period from `length` on: those up to one period
 * after each entry that moves with the index has passed `length`. Undefined if the index occurs anywhere but in such
 * entries, since the assumption need not then repeat with the lists.
 */
function decidingInstances(
  { forAll, moreIndices, condition }: Assertion,
  definitions: Definitions,
  length: number,
  period: number,
): Condition | undefined {
  if (!forAll) return condition;
  const { index, from } = forAll;
  let settled = from;
  function repeats(term: Expression): boolean {
    if (!nodesOf([term]).some((node) => node.kind === "bound" && node.name === index)) return true;
    const definition = term.kind === "call" ? definitions.get(term.name) : undefined;
    if (definition?.kind === "list") {
      const place = linearIn(partsOf(term)[0]!, index);
      if (place?.slope) settled = Math.max(settled, Math.ceil((length - place.offset) / place.slope));
      return place !== undefined;
    }
    if (definition?.kind !== "function" || definition.derivativeOf !== undefined)
      return term.kind !== "bound" && partsOf(term).every(repeats);
    // An argument must be defined even where the body does without it.
    return (
      partsOf(term).every((arg) => linearIn(arg, index) || repeats(arg)) &&
      repeats(writtenOut(term, definitions))
    );
  }
  if (moreIndices || !termsOf(condition).every(repeats) || settled - from > problemLimits.index)
    return undefined;
  const instanceAt = (_: unknown, k: number): Condition =>
    substituteIn(condition, binding(index, whole(from + k)));
  return { kind: "and", of: Array.from({ length: settled - from + period }, instanceAt) };
}

function evaluateWithPeriod(
  proposition: Proposition,
  point: Point,
  n: number | undefined,
  period: number,
): Evaluation {
  let length = 0;
  const definitions = proposition.definitions.map((definition): Definition => {
    if (definition.kind !== "list") return definition;
    const { name } = definition;
    const entries = entriesAt(name, point);
    const starts = Array.from(
      { length: Math.max(entries.length, period) },
      (_, i) => entries[i % entries.length]!,
    );
    length = Math.max(length, starts.length);
    const body: Expression = { kind: "call", name, args: [linear(1, { kind: "bound", name: "i" }, -period)] };
    return { kind: "recurrence", name, first: 0, starts, index: "i", shift: 0, body };
  });
  const assumptions: Assertion[] = [];
  for (const assumption of proposition.assumptions) {
    const condition = decidingInstances(assumption, byName(proposition.definitions), length, period);
    if (!condition) return { kind: "undecided" };
    assumptions.push({ condition });
  }
  return evaluateProposition({ ...proposition, definitions, assumptions }, point, n);
}

/**
 * Like `evaluateProposition`, where each list repeats its last `period` entries for ever, for the least period that
 * the assumptions allow. They then repeat too, so finitely many instances decide them all. If no period does, the
 * result is `undecided`: the lists may go on in some other way.
 */
export function evaluateWithWholeLists(
  proposition: Proposition,
  point: Point,
  n?: number,
): Evaluation & { readonly period?: number } {
  if (!proposition.assumptions.some(({ forAll }) => forAll))
    return evaluateProposition(proposition, point, n);
  const lengths = proposition.definitions.flatMap(({ kind, name }) =>
    kind === "list" ? entriesAt(name, point).length : [],
  );
  try {
    for (let period = 1; period <= Math.min(LONGEST_PERIOD, Math.max(...lengths, 1)); period++) {
      // A list that is shorter than the period repeats as a whole.
      if (lengths.some((length) => length < period && period % length > 0)) continue;
      const evaluation = evaluateWithPeriod(proposition, point, n, period);
      if (evaluation.kind !== "excluded" || !proposition.assumptions[evaluation.assumption]!.forAll)
        return { ...evaluation, period };
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return { kind: "undecided" };
}
