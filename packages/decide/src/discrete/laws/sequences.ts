// What is given of the entries of lists, and of the terms of recurrences, that a goal has.
import { byName, type Expression, nodesOf, termsOf } from "@gpta/syntax";
import type { Applied } from "../algebra/families.js";
import { keyOf, minus, offset, plus, rootIn } from "../algebra/normal-form.js";
import type { Goal } from "../proving/goal.js";
import { sign, spare, type Use, use } from "../proving/uses.js";

const callsAmong = (terms: readonly Expression[]): Applied[] =>
  terms.filter((term): term is Applied => term.kind === "call" && term.args.length === 1);

/** Each `for all` assumption, at each index at which it speaks of one of the entries. */
export function assumptionLaws(goal: Goal, entries: readonly Expression[]): Use[] {
  return goal.proposition.assumptions.flatMap(({ forAll, condition }, number) => {
    if (!forAll) return [];
    const calls = callsAmong(nodesOf(termsOf(goal.plain(condition))));
    const speaksOfOne = new Set(calls.map(({ args }) => keyOf(args[0]!))).size === 1;
    return callsAmong(entries).flatMap((entry) =>
      calls.flatMap((call) => {
        const index = rootIn(minus(call.args[0]!, entry.args[0]!), { kind: "bound", name: forAll.index });
        if (call.name !== entry.name || !index || !goal.isWhole(index)) return [];
        return (speaksOfOne ? sign : use)(`assumption ${number}`, { [forAll.index]: index });
      }),
    );
  });
}

/** Unfolds each term down to the earliest. With a sum over earlier terms, each of the goal's `own` is unfolded once. */
export function recurrenceLaws(goal: Goal, atoms: readonly Expression[], own: readonly Expression[]): Use[] {
  const definitions = byName(goal.proposition.definitions);
  return callsAmong(atoms).flatMap((term) => {
    const recurrence = definitions.get(term.name)!;
    if (recurrence.kind !== "recurrence") return [];
    const { name, starts, index, shift, body } = recurrence;
    const [place] = term.args as [Expression];
    const gapTo = (other: Applied): number =>
      other.name === name ? (offset(place, other.args[0]!) ?? -1) : -1;
    const gaps = callsAmong(own).map(gapTo);
    const hasSum = nodesOf([body]).some(({ kind }) => kind === "series");
    const values = { [index]: plus(place, -shift) };
    if (hasSum ? gaps.includes(0) : gaps.some((gap) => gap >= starts.length))
      return use(`recurrence ${name}`, values);
    return gaps.includes(0) ? spare(`recurrence ${name}`, values) : [];
  });
}
