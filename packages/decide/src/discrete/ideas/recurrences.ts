// The step of a recurrence such as a(n + 1) = ln(1 + a(n)) is a claim about any real in the place of a(n). The induction
// holds a(n) in its state, which also shows each term to be defined, and gets that claim as a lemma.

import {
  binding,
  byName,
  type Condition,
  comparison,
  type Expression,
  mapParts,
  mapTerms,
  nodesOf,
  substitute,
  variable,
  whole,
  writtenOut,
} from "@gpta/syntax";
import type { Lemmas } from "../../propositions/induction.js";
import { type Applied, least } from "../algebra/families.js";
import { at, offset, plus } from "../algebra/normal-form.js";
import { allOf, type Goal, given, isAnalytic, isDiscrete, nodesIn } from "../proving/goal.js";
import { claim, written } from "../proving/uses.js";
import { conditionAt } from "./cases.js";

export function stepOverReals(goal: Goal): Lemmas | undefined {
  const { index: n, from } = goal.original.goal.forAll!;
  const definitions = byName(goal.proposition.definitions);
  const calls = nodesIn(goal.show).filter(isDiscrete) as Applied[];
  const recurrence = calls[0]?.kind === "call" ? definitions.get(calls[0].name) : undefined;
  if (recurrence?.kind !== "recurrence" || recurrence.starts.length !== 1) return undefined;
  const { name, index, shift, body, starts } = recurrence;
  if (calls.some((call) => call.name !== name || offset(call.args[0]!, variable(n)) === undefined))
    return undefined;
  const earliest = least(calls.map(({ args }) => args[0]!));
  const held: Expression = { kind: "call", name, args: [earliest] };
  const [x, m] = goal.fresh("x", n) as [string, string];

  function overLetters(term: Expression): Expression {
    if (term.kind !== "call" || term.name !== name) return mapParts(term, overLetters);
    const gap = offset(term.args[0]!, earliest) ?? -1;
    if (gap <= 0) return gap === 0 ? variable(x) : term;
    return overLetters(
      writtenOut(substitute(body, binding(index, plus(term.args[0]!, -shift))), definitions),
    );
  }
  const general = (condition: Condition): Condition =>
    mapTerms(condition, (term) => at(overLetters(term), n, variable(m)));

  const is = goal.signOf(held);
  const signs = is ? [comparison(held, is, whole(0))] : [];
  const bounds = (["<=", ">="] as const)
    .map((side) => comparison(held, side, starts[0]!))
    .filter((one) => goal.always(one));
  for (const more of [[], signs, bounds, [...signs, ...bounds]]) {
    const kept = [...more, goal.show];
    const next = conditionAt(allOf(kept), n, plus(variable(n), 1));
    const step = general(
      given([comparison(variable(n), ">=", whole(from)), ...goal.premises, ...kept], next),
    );
    if (nodesIn(step).some(isDiscrete) || !nodesIn(step).some(isAnalytic)) return undefined;
    if (!goal.withGoal(step, [x], [m]).seemsTrue) continue;
    const start = conditionAt(given(goal.premises, allOf(kept)), n, whole(from));
    const needsStart =
      nodesOf([...starts, ...nodesIn(start)]).some(isAnalytic) || from > recurrence.first || calls.length > 1;
    const inStep = claim(step, { reals: [x], integers: [m] }, { [x]: held, [m]: variable(n) });
    const { claims, lemmas } = written([inStep, ...(needsStart ? [claim(start)] : [])], goal.index);
    return { claims, stepLemmas: lemmas.slice(0, 1), lemmas: lemmas.slice(1) };
  }
  return undefined;
}
