// Proves goals with exp, ln, real powers and the circular functions.
//
// The kernel sees each such term as a variable, and knows of it only what instances of lemmas say. The search
// (`search.ts`) takes one polynomial in those variables at a time, and reduces its sign to simpler ones by the `steps/`.
// Floats tell which steps are true, so that few are tried in vain. Each step records its reason (`core/known.ts`), and
// `proof.ts` makes the plan and the certificate of just those reasons that the goal leads back to.
import {
  byName,
  type Expression,
  isNumeric,
  isWhole,
  nodesOf,
  type Proposition,
  scopeOf,
  TranslationError,
  termsOf,
} from "@gpta/syntax";
import type { Context, Method } from "../method.js";
import { type Finding, type Setback, setback } from "../verdict.js";
import { termPastLimit, WHAT_IS_TRIED } from "./limits.js";

const FUNCTIONS: readonly string[] = "e exp ln log sinh cosh tanh pi sin cos tan atan".split(" ");

function applicationsIn({ assumptions, goal, definitions }: Proposition) {
  const terms = [...assumptions, goal].flatMap(({ condition }) => termsOf(condition));
  return nodesOf(terms, byName(definitions)).filter((node) => node.kind === "apply");
}

const exponentsIn = (proposition: Proposition): Expression[] =>
  applicationsIn(proposition).flatMap(({ name, args }) => (name === "power" ? [args[1]!] : []));

function hasRealFunctions(proposition: Proposition): boolean {
  const indices = (term: Expression): string[] =>
    nodesOf([term]).flatMap((node) => (node.kind === "bound" ? node.name : []));
  const isRoot = (exponent: Expression): boolean =>
    isNumeric(exponent) && nodesOf([exponent]).every(({ kind }) => kind !== "apply");
  return (
    applicationsIn(proposition).some(({ name }) => FUNCTIONS.includes(name)) ||
    exponentsIn(proposition).some((one) => !isRoot(one) && !isWhole(one, scopeOf(proposition), indices(one)))
  );
}

async function bySearch(proposition: Proposition, context: Context): Promise<Finding | undefined> {
  const { findProof } = await import("./proof.js");
  const tree = await findProof(proposition, context.deadline);
  return tree && context.checkProof(proposition, tree);
}

function whyNoProof(proposition: Proposition, context: Context): Setback {
  const { file, goal } = proposition;
  const cause = termPastLimit(proposition);
  if (cause) {
    const error = new TranslationError(
      "limit",
      file,
      goal.at,
      `this is past a limit: ${cause}. Make the problem smaller.`,
    );
    return setback({ kind: "refused", error }, cause);
  }
  context.tried(WHAT_IS_TRIED);
  // What an induction says of its step tells more than a time-out would.
  return context.deadline.hasPassed && !goal.forAll
    ? setback({ kind: "timeout" }, "the search for a proof ran out of time. A longer time-out may help")
    : setback({ kind: "gave-up" }, "neither a proof nor a counterexample was found");
}

export const byAnalysis: Method = {
  name: "analysis",
  seeks: "proof",
  share: 0.7,
  suits: hasRealFunctions,
  run: async (proposition, context) =>
    (await bySearch(proposition, context)) ?? whyNoProof(proposition, context),
};

/** An induction suits q^n better, so it goes first. */
export const wholePowersAsReal: Method = {
  ...byAnalysis,
  share: 0.5,
  run: bySearch,
  suits: (proposition) => !hasRealFunctions(proposition) && !exponentsIn(proposition).every(isNumeric),
};
