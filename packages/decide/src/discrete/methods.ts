// Proves goals about whole numbers, factorials, binomials and series.
//
// The kernel sees each such term as a variable, and knows of it only what instances of lemmas say. An idea (`ideas/`) is
// a few instances, and claims that become subgoals. Sample points in floats discard most false ideas. `proving/complete.ts`
// adds the `laws/` of all the terms, and splits of whole terms, and keeps those that the prover's certificate cites.

import { LimitError } from "@gpta/kernel";
import { indicesOf, ProblemError, type Proposition } from "@gpta/syntax";
import type { Context, Method } from "../method.js";
import { directly } from "../propositions/direct.js";
import { byPlainInduction, inductWith } from "../propositions/induction.js";
import type { Finding } from "../verdict.js";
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
import {
  hasLogarithmsOrExponentials,
  hasOpaqueTerms,
  isAboutWholeNumbers,
  unfoldsPlainly,
  wantsInductionFirst,
} from "./kinds.js";
import { complete } from "./proving/complete.js";
import { Goal } from "./proving/goal.js";
import type { Idea } from "./proving/uses.js";

/** The part of its method's time that one idea gets. The sample points leave few ideas that fail. */
const SHARE: number = 0.8;

/** That of an auxiliary goal is larger, since the parts multiply. */
const SHARE_BELOW: number = 0.92;

const WHAT_IS_TRIED: string = "no proof was found by the laws of whole numbers, sums and products";

const goalOf = (proposition: Proposition, { depth }: Context): Goal => new Goal(proposition, depth);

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
          context.tried(WHAT_IS_TRIED);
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

const laws: Method = byIdeas("the laws of its terms", () => [[]]);

const byLaws: Method = {
  ...laws,
  suits: (proposition) => isAboutWholeNumbers(proposition) && !wantsInductionFirst(proposition),
};

const byShortInduction: Method = { ...byPlainInduction, suits: unfoldsPlainly };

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

const byStepOverReals: Method = method(
  "an induction with a step over the reals",
  async function* (goal, context) {
    const lemmas = goal.original.goal.forAll && stepOverReals(goal);
    if (lemmas) yield* await inductWith(lemmas, goal.original, context);
  },
);

/** Such a goal may hold of all reals, and only be too hard for the short search among laws. */
const asIfReal: Method = {
  ...directly,
  share: 0.5,
  suits: (proposition) =>
    !proposition.goal.forAll && isAboutWholeNumbers(proposition) && !hasOpaqueTerms(proposition),
};

export const BY_IDEAS: readonly Method[] = [
  byStepOverReals,
  byLaws,
  asIfReal,
  byShortInduction,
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

export const BY_INDUCTIONS: readonly Method[] = [
  byIdeas("an induction with a margin", withAMargin),
  byIdeas("an induction from a later start", fromALaterStart),
  byIdeas("logarithms", byLogarithms),
  { ...classical, suits: (goal) => hasLogarithmsOrExponentials(goal) && isAboutWholeNumbers(goal) },
  byIdeas("an induction over two steps", forTwoInARow),
  byInductionWithClaims,
  byIdeas("an induction along a diagonal", alongADiagonal),
  byIdeas("an induction from a bound", fromAnAnchor),
  { ...classical, suits: (goal) => !hasLogarithmsOrExponentials(goal) && isAboutWholeNumbers(goal) },
  byIdeas("the first case apart", pastTheEdge),
];
