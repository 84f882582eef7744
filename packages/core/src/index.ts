export { default as Fraction } from "fraction.js";
export { type AlphabeticTree, alphabeticTree } from "./alphabetic-tree.js";
export { complement, type Field, floats, fractions, product, type Ring, sum } from "./arithmetic.js";
export { type Comparison, compareProcedures } from "./compare.js";
export { entropyBound } from "./entropy.js";
export { bestPoolSize, pairwiseLimit, poolingPays, sobelGroll, ungarCutoff } from "./equal-risks.js";
export { ImpossibleResultError, InputError, PlanError, type Refusal } from "./errors.js";
export { type Figures, figuresOf, type Quantiles, quantilesOf } from "./figures.js";
export { limits } from "./limits.js";
export type {
  Accuracy,
  Plan,
  PlanOptions,
  Pool,
  PoolTree,
  Probabilities,
  ProcedureName,
  Run,
  UnitState,
} from "./model.js";
export { cost, defaultProcedure, type ProcedureInfo, plan, procedures } from "./plan.js";
export { probabilities } from "./probabilities.js";
export { type PoolProcedureName, poolCost } from "./procedures/pools/cost.js";
export { twoEndedCost } from "./procedures/two-ended.js";
export { quantile } from "./quantile.js";
export { inRange, nothingBeatsPairs, rangeMargins } from "./range.js";
export {
  closedFormDelta,
  closedFormStep,
  delta,
  type PartialSum,
  pairCost,
  splitCost,
  startCost,
  suffixCosts,
} from "./recurrences.js";
