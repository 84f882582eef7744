// A state is the set of unclassified units, and the positive group among them if there is one.
import Fraction from "fraction.js";
import { complement, type Field, floats } from "../../arithmetic.js";
import { type Choice, cheapest, span } from "../../cheapest.js";
import { lazy } from "../../lazy.js";
import type { Procedure } from "../../procedure.js";
import { splitCost, startCost } from "../../recurrences.js";
import { nearestFloat } from "../../rounding.js";
import type { Ledger, Steps } from "../../run.js";
import { byAllOutcomes } from "../all-outcomes.js";
import { type Candidates, everyCandidate, shortlist } from "./shortlist.js";
import { Subsets } from "./subsets.js";

interface Solution<T> {
  start(left: number): Choice<T>;
  search(left: number, group: number): Choice<T>;
}

function solution<T>(
  field: Field<T>,
  q: readonly T[],
  subsets: Subsets,
  candidates: Candidates,
): Solution<T> {
  const good = subsets.fold(field.of(1), (rest, unit) => field.mul(rest, q[unit]!));
  const starts = new Array<Choice<T> | undefined>(subsets.all + 1);
  const searches = new Array<Choice<T> | undefined>(subsets.pairs);
  starts[0] = { option: 0, cost: field.of(0) };
  const start = (left: number): Choice<T> => {
    starts[left] ??= cheapest(field, candidates.groups(left), (group) =>
      startCost(field, good[group]!, search(left, group).cost, start(left - group).cost),
    );
    return starts[left];
  };
  const search = (left: number, group: number): Choice<T> => {
    const state = subsets.outer[left]! + subsets.inner[group]!;
    searches[state] ??=
      subsets.size[group] === 1
        ? { option: 0, cost: field.mul(complement(field, good[group]!), start(left - group).cost) }
        : cheapest(field, candidates.parts(left, group), (part) => {
            const [first, second] = [search(left, part), search(left - part, group - part)];
            return splitCost(field, good[part]!, good[group - part]!, first.cost, second.cost);
          });
    return searches[state];
  };
  return { start, search };
}

function* steps(subsets: Subsets, { start, search }: Solution<unknown>, ledger: Ledger): Steps {
  let units = span(0, subsets.single.length);
  let suspects: number[] = [];
  const setOf = (positions: number[]): number =>
    positions.reduce((set, unit) => set + subsets.single[unit]!, 0);
  const settle = (positions: number[], defective: boolean): void => {
    for (const position of positions) ledger.classify(position, defective);
    units = units.filter((unit) => !positions.includes(unit));
    suspects = suspects.filter((unit) => !positions.includes(unit));
  };
  while (units.length > 0) {
    const pool =
      suspects.length > 0
        ? subsets.pick(search(setOf(units), setOf(suspects)).option, suspects)
        : subsets.pick(start(setOf(units)).option, units);
    if (yield pool) suspects = pool;
    else settle(pool, false);
    if (suspects.length === 1) settle(suspects, true);
  }
}

/** The p's in floats, if this arithmetic's numbers can be rounded. */
function rounded(q: readonly unknown[]): number[] | null {
  if (q.every((x) => typeof x === "number")) return q.map((x) => 1 - x);
  return q.every((x) => x instanceof Fraction) ? q.map((x) => nearestFloat(x.neg().add(1))) : null;
}

export const nested: Procedure<"nested"> = {
  name: "nested",
  description: "The best nested procedure, free to pool any units at any time",
  largestSize: 12,
  choosesOrder: true,
  cost: (field, q, { maxPool }) => {
    const subsets = new Subsets(q.length, (unit) => field.compare(q[unit]!, q[unit - 1]!) === 0);
    const p = rounded(q);
    const candidates = p ? shortlist(subsets, p, maxPool) : everyCandidate(subsets, maxPool);
    return solution(field, q, subsets, candidates).start(subsets.all).cost;
  },
  solve: (units, { maxPool }) => {
    const { p, exactQ, compare } = units;
    const subsets = new Subsets(p.length, (unit) => compare(unit, unit - 1) === 0);
    const candidates = shortlist(subsets, p, maxPool);
    const exact = exactQ && solution(lazy, exactQ, subsets, candidates);
    const best =
      exact ??
      solution(
        floats,
        Array.from(p, (x) => 1 - x),
        subsets,
        candidates,
      );
    return {
      ...byAllOutcomes(units, (ledger) => steps(subsets, best, ledger)),
      exactCost: exact?.start(subsets.all).cost,
    };
  },
};
