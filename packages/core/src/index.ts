export { default as Fraction } from "fraction.js";
export { complement, type Field, floats, fractions, product, type Ring, sum } from "./arithmetic.js";
export { InputError } from "./errors.js";
export type { Plan, PlanOptions, Pool, Probabilities, ProcedureName, Run, UnitState } from "./model.js";
export { inRange, rangeMargins } from "./range.js";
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
