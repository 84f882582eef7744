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
  termsOf,
} from "@gpta/syntax";
import type { Method } from "../method.js";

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

const run: Method["run"] = async (proposition, context) => {
  const { findProof, WHAT_IS_TRIED } = await import("./proof.js");
  const tree = await findProof(proposition, context.deadline);
  if (tree) return context.checkProof(proposition, tree);
  context.tried(WHAT_IS_TRIED);
  return undefined;
};

export const byAnalysis: Method = {
  name: "analysis",
  seeks: "proof",
  share: 0.7,
  suits: hasRealFunctions,
  run,
};

/** An induction suits q^n better, so it goes first. */
export const wholePowersAsReal: Method = {
  ...byAnalysis,
  share: 0.5,
  suits: (proposition) => !hasRealFunctions(proposition) && !exponentsIn(proposition).every(isNumeric),
};
