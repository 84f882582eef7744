// The methods for a `show` line, in the order in which they are tried: from cheap to dear.
import { byAnalysis, wholePowersAsReal } from "./analysis/method.js";
import { hasDiscreteTerms, hasVaryingBase, unfoldsPlainly } from "./discrete/kinds.js";
import { BY_IDEAS, BY_INDUCTIONS } from "./discrete/methods.js";
import { assumptionsByFloats, byFloats, byFloatsThoroughly } from "./floats/methods.js";
import type { Method } from "./method.js";
import { directly } from "./propositions/direct.js";
import { byInduction } from "./propositions/induction.js";
import { withWholeLists } from "./propositions/lists.js";
import {
  assumptionsAtPoints,
  atLargerN,
  atSamplePoints,
  atSmallN,
  contradictionByProof,
} from "./propositions/sampling.js";
import { byUsedClaims, withUsedClaimsAsPremises } from "./uses/methods.js";

/** Analysis cannot look into a series or a factorial, so for those an induction goes before it. */
const suitsAnalysisFirst: NonNullable<Method["suits"]> = (goal, findings) =>
  !hasDiscreteTerms(goal) && (hasVaryingBase(goal) || byAnalysis.suits!(goal, findings));

/** A goal that a plain induction proves at once needs no claim, and the search for one could take long. */
const byQuickInduction: Method = {
  name: "a quick induction",
  seeks: "proof",
  share: 0.05,
  skipsAuxiliaryGoals: true,
  suits: (goal) => Boolean(goal.uses?.length) && unfoldsPlainly(goal),
  run: async (goal, context) =>
    [(await byInduction.run(goal, context)) ?? []].flat().filter(({ kind }) => kind !== "setback"),
};

export const METHODS: readonly Method[] = [
  assumptionsAtPoints,
  assumptionsByFloats,
  atSamplePoints,
  atSmallN,
  byFloats,
  withWholeLists,
  byQuickInduction,
  byUsedClaims,
  ...BY_IDEAS,
  { ...byAnalysis, suits: suitsAnalysisFirst },
  ...BY_INDUCTIONS,
  { ...byAnalysis, suits: (goal, findings) => hasDiscreteTerms(goal) && byAnalysis.suits!(goal, findings) },
  withUsedClaimsAsPremises,
  directly,
  byInduction,
  wholePowersAsReal,
  byFloatsThoroughly,
  atLargerN,
  withWholeLists,
  contradictionByProof,
];
