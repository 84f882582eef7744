import { type Formula, holds, withinLimits } from "@gpta/kernel";
import { type Surd, valueAt } from "./surd.js";

export type Values = ReadonlyMap<string, Surd | undefined>;

function truthOf(formula: Formula, values: Values): boolean | undefined {
  if (formula.kind === "compare") {
    const value = valueAt(formula.left.sub(formula.right), values);
    return value && holds(formula, () => value.sign);
  }
  if (formula.kind === "not") {
    const truth = truthOf(formula.of, values);
    return truth === undefined ? undefined : !truth;
  }
  const decisive = formula.kind === "or";
  let result: boolean | undefined = !decisive;
  for (const part of formula.of) {
    const truth = truthOf(part, values);
    if (truth === decisive) return decisive;
    if (truth === undefined) result = undefined;
  }
  return result;
}

/** Whether a formula holds at a point; undefined if that rests on a value that cannot be computed exactly. */
export function recheck(formula: Formula, values: Values): boolean | undefined {
  return withinLimits(() => truthOf(formula, values));
}
