// The steps that reduce the sign of a polynomial to simpler ones, in the order in which they are tried.
import type { Reach, Strategy } from "../search.js";
import { byEnds, byFactors, byFacts, byPolynomials } from "./algebra.js";
import { byLongBounds, byShortBounds } from "./bounds.js";
import { byCentres, byCutting, byTurningRound, chooseCase } from "./cases.js";
import { byAngles, byMultipleAngle, withoutEqualAngles, withoutSquaredCosines } from "./circular.js";
import { withoutDefinedNames, withoutExtremes, withoutPowers, withoutRootPowers } from "./definitions.js";
import { withoutConstantFactors, withoutRelatedLogarithms } from "./exponents.js";
import { byDeeperInverse, byInnerTangent, byInverse } from "./inverse.js";
import { byMeanValue } from "./mean-value.js";
import { unlessFalseAtMinimum } from "./points.js";
import { byCoefficients, byRounding } from "./rounding.js";

const rewrites: Strategy["rewrites"] = [
  withoutDefinedNames,
  withoutExtremes,
  withoutPowers,
  withoutConstantFactors,
  withoutRelatedLogarithms,
  withoutEqualAngles,
  withoutSquaredCosines,
  withoutRootPowers,
  byFactors,
  unlessFalseAtMinimum,
];

const ANY: readonly Reach[] = ["short", "long", "all"];

const steps: Strategy["steps"] = [
  { step: byFacts, reaches: ANY },
  { step: byMultipleAngle, reaches: ["all"] },
  { step: byEnds, reaches: ANY },
  { step: byShortBounds, reaches: ["short"] },
  { step: byShortBounds, reaches: ["all"], share: 0.3 },
  { step: byInnerTangent, reaches: ["all"], share: 0.5 },
  { step: byLongBounds, reaches: ["long"] },
  { step: byInverse, reaches: ANY },
  { step: byCoefficients, reaches: ANY },
  { step: byRounding, reaches: ANY },
  { step: byPolynomials, reaches: ANY },
  { step: byMeanValue, reaches: ["all"] },
  { step: byCentres, reaches: ["all"] },
  { step: byLongBounds, reaches: ["all"] },
  { step: byDeeperInverse, reaches: ["all"] },
  { step: byTurningRound, reaches: ["all"] },
  { step: byAngles, reaches: ["all"] },
  { step: byCutting, reaches: ["all"] },
];

export const STRATEGY: Strategy = { rewrites, steps, chooseCase };
