// The methods for a `show` line, in the order in which they are tried: from cheap to dear.
import { byAnalysis, wholePowersAsReal } from "./analysis/method.js";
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

export const METHODS: readonly Method[] = [
  assumptionsAtPoints,
  assumptionsByFloats,
  atSamplePoints,
  atSmallN,
  byFloats,
  withWholeLists,
  byAnalysis,
  directly,
  byInduction,
  wholePowersAsReal,
  byFloatsThoroughly,
  atLargerN,
  withWholeLists,
  contradictionByProof,
];
