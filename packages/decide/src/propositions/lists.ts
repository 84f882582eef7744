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
import type { Context, Method } from "../method.js";
import { type Finding, setback } from "../verdict.js";
import { attempt } from "./forms.js";
import { listed, listsOf, onlyAssumptions, termOf } from "./points.js";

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
  context: Context,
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
  return (await context.probe(question, context.deadline.share(0.25))).kind === "fails";
}

export const assumesOfLists = (proposition: Proposition): boolean =>
  listsOf(proposition).length > 0 && proposition.assumptions.some(({ forAll }) => forAll);

/** The finding, unless it is a counterexample whose lists cannot be shown to go on under the assumptions. */
export async function ifListsGoOn(
  proposition: Proposition,
  finding: Finding,
  context: Context,
): Promise<Finding> {
  if (finding.kind !== "counterexample" || !assumesOfLists(proposition)) return finding;
  const index = proposition.goal.forAll?.index;
  const terms = new Map(
    Object.entries(finding.values).flatMap(([name, text]) => {
      const term = name === index ? undefined : termOf(text);
      return term ? [[name, term] as const] : [];
    }),
  );
  const n = index === undefined ? undefined : Number(finding.values[index]);
  if (goesOnUnchanged(proposition, terms) || (await goesOnSomehow(proposition, terms, n, context)))
    return finding;
  const reason = `the goal fails at ${listed(finding.values)}, but no way was found for these lists to go on under the assumptions`;
  return setback({ kind: "finite-list" }, reason);
}

/** The method, with each of its findings put through {@link ifListsGoOn}. */
export function withListsThatGoOn(method: Method): Method {
  return {
    ...method,
    async run(proposition, context) {
      const findings: Finding[] = [];
      for (const finding of [(await method.run(proposition, context)) ?? []].flat())
        findings.push(await ifListsGoOn(proposition, finding, context));
      return findings;
    },
  };
}
