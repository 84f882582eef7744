import {
  evaluate,
  holds,
  type Obligation,
  type Polynomial,
  type Rational,
  variablesOf,
  withinLimits,
} from "@gpta/kernel";
import type { Point } from "@gpta/smt";

/** The prover's values as a point, if the goal does fail there: its word is not taken for this either. */
export function checkedPoint(
  { assume, show }: Obligation,
  values: Readonly<Record<string, Rational>>,
): Point | undefined {
  const known = new Map(Object.entries(values));
  if (!variablesOf([...assume, show]).every((name) => known.has(name))) return undefined;
  const at = (polynomial: Polynomial): Rational => evaluate(polynomial, (name) => known.get(name)!);
  const sign = (polynomial: Polynomial): number => at(polynomial).sign;
  if (!withinLimits(() => assume.every((one) => holds(one, sign)) && !holds(show, sign))) return undefined;
  return {
    values: Object.fromEntries(Array.from(known, ([name, value]) => [name, `${value}`])),
    near: values,
    rechecked: true,
    evaluate: (polynomial) => withinLimits(() => `${at(polynomial)}`),
  };
}
