// Proves goals about whole numbers, factorials, binomials and series.
//
// The kernel sees each such term as a variable, and knows of it only what instances of lemmas say. An idea (`ideas/`) is
// a few instances, and claims that become subgoals. Sample points in floats discard most false ideas. `proving/complete.ts`
// adds the `laws/` of all the terms, and splits of whole terms, and keeps those that the prover's certificate cites.

import { LimitError } from "@gpta/kernel";
import {
  byName,
  type Expression,
  generalised,
  indicesOf,
  nodesOf,
  ProblemError,
  type Proposition,
  termsOf,
  variablesIn,
  writtenOut,
} from "@gpta/syntax";
import type { Context, Method } from "../method.js";
import { byPlainInduction, inductWith } from "../propositions/induction.js";
import type { Finding } from "../verdict.js";
import { isApplied } from "./algebra/families.js";
import { mentions } from "./algebra/normal-form.js";
import { asOneMember, byBoundingSums, byEachMember } from "./ideas/bounds.js";
import { byResidues, inFewCases, pastTheEdge, pastTheGaps } from "./ideas/cases.js";
import {
  alongADiagonal,
  forTwoInARow,
  fromALaterStart,
  fromAnAnchor,
  inductionVariables,
  withAMargin,
} from "./ideas/inductions.js";
import { byLogarithms } from "./ideas/logarithms.js";
import { inParts } from "./ideas/parts.js";
import { byAClassicalBound, forAnyReals } from "./ideas/reals.js";
import { stepOverReals } from "./ideas/recurrences.js";
import { byGrowth } from "./ideas/steps.js";
import { byATangent } from "./ideas/tangent.js";
import { inductionByClaims } from "./induction-by-claims.js";
import { complete } from "./proving/complete.js";
import { Goal, isDiscrete, isLong, isOpaque, nodesIn } from "./proving/goal.js";
import type { Idea } from "./proving/uses.js";

/** The part of its method's time that one idea gets. The sample points leave few ideas that fail. */
const SHARE: number = 0.8;

/** That of an auxiliary goal is larger, since the parts multiply. */
const SHARE_BELOW: number = 0.92;

const goalOf = (proposition: Proposition, { depth }: Context): Goal => new Goal(proposition, depth);

/** Whether the goal has a whole variable, a rounded term, or a series that is too long to write out. */
function isAboutWholeNumbers({ goal, assumptions, integers = [], definitions }: Proposition): boolean {
  const nodes = nodesOf(
    [goal, ...assumptions].flatMap(({ condition }) => termsOf(condition)),
    byName(definitions),
  );
  return (
    goal.forAll !== undefined ||
    integers.length > 0 ||
    nodes.some((node) => isApplied(node, "floor") || isApplied(node, "ceil") || isLong(node))
  );
}

/** A method that tries one plan after another. Terms that grow past a limit only end this method. */
function method(
  name: string,
  findings: (goal: Goal, context: Context) => AsyncIterable<Finding | undefined>,
): Method {
  return {
    name,
    seeks: "proof",
    suits: isAboutWholeNumbers,
    async run(proposition, context) {
      try {
        const goal = context.once(goalOf, proposition);
        goal.floats.deadline = context.deadline;

        let best: Finding | undefined;
        for await (const finding of findings(goal, context)) {
          context.tried(`no proof was found by ${name}`);
          if (finding && finding.kind !== "setback") best = finding;
          if (
            best?.kind === "counterexample" ||
            (best?.kind === "proof" && best.certified) ||
            context.deadline.hasPassed
          )
            break;
        }
        return best;
      } catch (error) {
        if (error instanceof LimitError || error instanceof ProblemError) return undefined;
        throw error;
      }
    },
  };
}

const byIdeas = (name: string, ideasFor: (goal: Goal) => Iterable<Idea>): Method =>
  method(name, async function* (goal, context) {
    for (const idea of ideasFor(goal)) {
      const found = await complete(goal, idea, context.deadline.share(0.7));
      yield found &&
        (await context.provePlan(goal.original, found.plan, {
          share: goal.depth === 0 ? SHARE : SHARE_BELOW,
          certificate: found.certificate,
        }));
    }
  });

/** Whether each function and series of a goal with `for all` unfolds from n to n + 1 by itself. */
function unfoldsPlainly({ goal, definitions }: Proposition): boolean {
  if (!goal.forAll || goal.moreIndices) return false;
  const terms = termsOf(goal.condition).map((term) => writtenOut(term, byName(definitions)));
  const hasN = (term: Expression): boolean =>
    nodesOf([term]).some((node) => node.kind === "bound" && node.name === goal.forAll!.index);
  return nodesOf(terms, byName(definitions)).every((node) => {
    if (node.kind === "series") return !hasN(node.of) && ["sum", "product"].includes(node.name);
    if (isApplied(node, "power"))
      return !isOpaque(node) || nodesOf([node.args[0]!]).every(({ kind }) => kind !== "bound");
    return node.kind === "call" || isApplied(node, "factorial") || !isOpaque(node);
  });
}

/** With a series or a hint, such a goal is likely to need its induction. */
const wantsInductionFirst = (proposition: Proposition): boolean =>
  unfoldsPlainly(proposition) &&
  (proposition.hints.length > 0 ||
    nodesOf(termsOf(proposition.goal.condition), byName(proposition.definitions)).some(
      ({ kind }) => kind === "series",
    ));

const laws: Method = byIdeas("the laws of its terms", () => [[]]);

export const byLaws: Method = {
  ...laws,
  suits: (proposition) => isAboutWholeNumbers(proposition) && !wantsInductionFirst(proposition),
};

export const byShortInduction: Method = { ...byPlainInduction, suits: unfoldsPlainly };

const byInductionWithClaims: Method = method("an induction with claims", async function* (goal, context) {
  const ranges = indicesOf(goal.original.goal);
  for (const range of inductionVariables(goal).flatMap((name) =>
    ranges.filter(({ index }) => index === name),
  )) {
    const { plan, invariants } = inductionByClaims(goal, range);
    const finding = await context.provePlan(goal.original, plan, { invariants, share: 0.7 });
    yield finding.kind === "proof"
      ? { ...finding, invariant: ["the goal"], start: `${range.index} = ${range.from}` }
      : finding;
  }
});

export const byStepOverReals: Method = method(
  "an induction with a step over the reals",
  async function* (goal, context) {
    const lemmas = goal.original.goal.forAll && stepOverReals(goal);
    if (lemmas) yield* await inductWith(lemmas, goal.original, context);
  },
);

export const BY_IDEAS: readonly Method[] = [
  { ...laws, suits: wantsInductionFirst },
  byIdeas("each part alone", inParts),
  byIdeas("the growth of both sides", byGrowth),
  byIdeas("any reals in the place of its terms", forAnyReals),
  byIdeas("each member alone", byEachMember),
  byIdeas("telescoping", byBoundingSums),
  byIdeas("a tangent", byATangent),
  byIdeas("the sum of a row", asOneMember),
  byIdeas("finitely many cases", inFewCases),
  byIdeas("residues", byResidues),
  byIdeas("cases and a tail", pastTheGaps),
];

const classical: Method = byIdeas("a classical bound", byAClassicalBound);

/** Then a classical bound is likelier than an induction. */
const hasLogarithmsOrExponentials = (proposition: Proposition): boolean =>
  isAboutWholeNumbers(proposition) &&
  nodesIn(proposition.goal.condition).some((node) =>
    ["ln", "log", "exp"].some((name) => isApplied(node, name)),
  );

export const BY_INDUCTIONS: readonly Method[] = [
  byIdeas("an induction with a margin", withAMargin),
  byIdeas("an induction from a later start", fromALaterStart),
  byIdeas("logarithms", byLogarithms),
  { ...classical, suits: hasLogarithmsOrExponentials },
  byIdeas("an induction over two steps", forTwoInARow),
  byInductionWithClaims,
  byIdeas("an induction along a diagonal", alongADiagonal),
  byIdeas("an induction from a bound", fromAnAnchor),
  { ...classical, suits: (goal) => !hasLogarithmsOrExponentials(goal) && isAboutWholeNumbers(goal) },
  byIdeas("the first case apart", pastTheEdge),
];

/** Whether the goal itself has a series, an entry, a factorial or a binomial. */
export const hasDiscreteTerms = ({ goal, definitions }: Proposition): boolean =>
  nodesOf(termsOf(goal.condition).map((term) => writtenOut(term, byName(definitions)))).some(
    (node) => isDiscrete(node) && !isApplied(node, "floor") && !isApplied(node, "ceil"),
  );

/** Whether a whole variable is in a base and in its exponent, where no induction unfolds the power. */
export function hasVaryingBase(proposition: Proposition): boolean {
  const { goal, definitions } = generalised(proposition);
  return nodesOf(termsOf(goal.condition).map((term) => writtenOut(term, byName(definitions)))).some(
    (node) =>
      isApplied(node, "power") &&
      [...variablesIn([node.args[1]!])].some((name) => mentions(node.args[0]!, name)),
  );
}
