// Which instances of the `for all` assumptions bear on the entries that a goal uses. Any choice would be sound.
import { LimitError, Rational } from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import type { Instance } from "../translation/plan.js";
import type { NamedTerm } from "../translation/record.js";
import { evaluateTerm } from "../tree/evaluate.js";
import { entriesOf } from "../tree/ranges.js";
import type { Proposition } from "../tree/tree.js";
import { byName } from "../tree/walk.js";

/** A variable that stands for a list's entry at slope·n + offset. */
interface Entry {
  readonly variable: string;
  readonly slope: number;
  readonly offset: number;
}

export function entriesAmong(proposition: Proposition, named: readonly NamedTerm[]): Entry[] {
  const definitions = byName(proposition.definitions);
  const n = proposition.goal.forAll?.index ?? "";
  return named.flatMap(({ variable, term }) => {
    if (term.kind !== "call" || definitions.get(term.name)!.kind !== "list") return [];
    const at = (value: bigint): number =>
      Number(evaluateTerm(proposition, term.args[0]!, new Map([[n, new Rational(value)]]))?.numerator);
    const [offset, slope] = [at(0n), at(1n) - at(0n)];
    // Any other entry is left to instances of the lemma `assumption`.
    return slope >= 0 && at(7n) === 7 * slope + offset ? [{ variable, slope, offset }] : [];
  });
}

/** The last entry that the assumptions tie to those up to `last`. One that starts later counts with its start. */
function reachOf(proposition: Proposition, last: number): number {
  return proposition.assumptions
    .flatMap((one) =>
      one.forAll && !one.moreIndices ? entriesOf(proposition, one, Math.max(one.forAll.from, last)) : [],
    )
    .reduce((a, b) => Math.max(a, b), last);
}

/**
 * The instances at given numbers that go no further than the last entry among the variables, or else so many `beyond`
 * its reach. With no entry at all, they are the first of each assumption, which may still bound a real variable.
 */
export function instancesUpTo(
  proposition: Proposition,
  named: readonly NamedTerm[],
  beyond: number,
): Instance[] {
  const entries = entriesAmong(proposition, named);
  if (entries.length === 0 && beyond === 0)
    return proposition.assumptions.flatMap(({ forAll, moreIndices }, i): Instance[] =>
      forAll && !moreIndices ? [[i, 0, forAll.from]] : [],
    );
  const given = Math.max(-1, ...entries.flatMap(({ slope, offset }) => (slope === 0 ? [offset] : [])));
  const last = beyond === 0 ? given : reachOf(proposition, given) + beyond;
  const instances: Instance[] = [];
  for (const [number, assumption] of proposition.assumptions.entries()) {
    if (assumption.moreIndices) continue;
    for (let i = assumption.forAll?.from ?? Infinity; i <= problemLimits.index; i++) {
      if (entriesOf(proposition, assumption, i).some((entry) => entry > last)) break;
      if (instances.push([number, 0, i]) <= problemLimits.index) continue;
      throw new LimitError(`the assumptions on lists are needed over ${problemLimits.index} times`);
    }
  }
  return instances;
}

/** The instances whose entries lie between the first and the last that the variables have, for each slope. */
export function instancesAtAnyIndex(proposition: Proposition, named: readonly NamedTerm[]): Instance[] {
  const entries = entriesAmong(proposition, named);
  const instances = instancesUpTo(proposition, named, 0);
  for (const [number, assumption] of proposition.assumptions.entries()) {
    if (!assumption.forAll || assumption.moreIndices) continue;
    // Far enough out that an entry at a fixed index is not the last.
    const probe = assumption.forAll.from + 20;
    const [here, next] = [
      entriesOf(proposition, assumption, probe),
      entriesOf(proposition, assumption, probe + 1),
    ];
    const stride = Math.max(...next) - Math.max(...here);
    const top = Math.max(...here) - stride * probe;
    const width = Math.min(...next) === Math.min(...here) ? 0 : Math.max(...here) - Math.min(...here);
    for (const slope of new Set(entries.map((entry) => entry.slope))) {
      if (slope === 0 || !(stride > 0) || slope % stride !== 0) continue;
      const offsets = entries.filter((entry) => entry.slope === slope).map(({ offset }) => offset);
      const first = Math.ceil((Math.min(...offsets) + width - top) / stride) || 0;
      for (let offset = first; stride * offset + top <= Math.max(...offsets); offset++) {
        instances.push([number, slope / stride, offset]);
      }
    }
  }
  return instances;
}
