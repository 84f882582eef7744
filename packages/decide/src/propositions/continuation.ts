// A counterexample has finitely many entries of each list, but the assumptions are about all. A list that is concave
// and never negative cannot fall, although any finite start of one can. So the entries must be able to go on.
import { or } from "@gpta/kernel";
import {
  type Assertion,
  type Expression,
  evaluateProposition,
  FURTHER_ENTRIES,
  formsOf,
  type Proposition,
  TranslationError,
  translateGoal,
  withWholeLists,
} from "@gpta/syntax";
import type { Decider } from "../checkers.js";
import { askZ3 } from "../probe.js";
import { type GoalVerdict, type Refutation, undecided } from "../result.js";
import { listsOf, onlyAssumptions, termOf } from "./points.js";
import { attempt } from "./translations.js";

type Terms = ReadonlyMap<string, Expression>;

/** Whether the assumptions hold when each list repeats its last entry. */
function goesOnUnchanged(proposition: Proposition, terms: Terms): boolean {
  const point = withWholeLists(proposition, terms);
  return point !== undefined && evaluateProposition(onlyAssumptions(proposition), point).kind === "true";
}

async function goesOnSomehow(
  proposition: Proposition,
  terms: Terms,
  n: number | undefined,
  solver: Decider,
  seconds: number,
): Promise<boolean> {
  const fixed = Array.from(terms, ([name, value]): Assertion => {
    const term = proposition.variables.includes(name)
      ? ({ kind: "variable", name } as const)
      : termOf(name, proposition)!;
    return { condition: { kind: "compare", terms: [term, value], signs: ["="] } };
  });
  const pinned = { ...proposition, assumptions: [...proposition.assumptions, ...fixed] };
  const form = formsOf(pinned).find((one) => one !== "positive")!;
  const translation = attempt(() => translateGoal(pinned, { form, n, hints: [], beyond: FURTHER_ENTRIES }));
  if (translation instanceof TranslationError) return false;
  const question = { name: proposition.name, assume: translation.assumptions, show: or() };
  return (await askZ3(question, solver, seconds)).kind === "fails";
}

/** The refutation, unless its lists cannot be shown to go on under the assumptions. */
export async function ifListsGoOn(
  proposition: Proposition,
  refutation: Refutation,
  solver: Decider,
  seconds: number,
): Promise<GoalVerdict> {
  if (listsOf(proposition).length === 0 || !proposition.assumptions.some(({ forAll }) => forAll))
    return refutation;
  const index = proposition.goal.forAll?.index;
  const values = Object.entries(refutation.values);
  const terms = new Map(
    values.flatMap(([name, text]) => {
      const term = name === index ? undefined : termOf(text);
      return term ? [[name, term] as const] : [];
    }),
  );
  const n = index === undefined ? undefined : Number(refutation.values[index]);
  if (goesOnUnchanged(proposition, terms)) return refutation;
  if (await goesOnSomehow(proposition, terms, n, solver, seconds)) return refutation;
  const where = values.map(([name, text]) => `${name} = ${text}`).join(", ");
  const reason = `the goal fails at ${where}, but no way was found for these lists to go on under the assumptions`;
  return undecided({ kind: "finite-list" }, reason);
}
