// The classical results for units that all have the same p.
import { withCommas } from "@gpta/support";
import { complement, type Field, floats } from "./arithmetic.js";
import { cheapest, span } from "./cheapest.js";
import { InputError } from "./errors.js";
import { checkCandidatePools, checkPoolSize, limits } from "./limits.js";
import type { PlanOptions } from "./model.js";
import { type PoolProcedureName, schemeNamed } from "./procedures/pools/cost.js";
import { rangeMargins } from "./range.js";
import { splitCost, startCost } from "./recurrences.js";
import { settingsFor } from "./settings.js";

function check<T>(field: Field<T>, p: T, n: number = 1): void {
  if (!(field.compare(p, field.of(0)) > 0 && field.compare(p, field.of(1)) < 0)) {
    throw new InputError("The probability must be strictly between 0 and 1. For five percent, write 0.05.");
  }
  if (!(Number.isInteger(n) && n >= 1 && n <= limits.units)) {
    throw new InputError(
      `The number of units must be a whole number from 1 to ${withCommas(limits.units)}, not ${n}.`,
    );
  }
}

/** Ungar's cut-off, (3 − √5)/2, as the nearest float. {@link poolingPays} decides it exactly. */
export const ungarCutoff: number = 2 / (3 + Math.sqrt(5));

/** Whether any procedure beats testing one by one, on two or more units with this p (Ungar). */
export function poolingPays<T>(field: Field<T>, p: T): boolean {
  check(field, p);
  return field.compare(rangeMargins(field, complement(field, p)).belowUpperEnd, field.of(0)) > 0;
}

/**
 * Sobel and Groll's best nested procedure for n units with the same p: its expected tests and the
 * size of its first pool. It takes time n/p; `plan("ordered-nested", …)` runs the same procedure.
 */
export function sobelGroll<T>(field: Field<T>, p: T, n: number): { cost: T; firstPool: number } {
  check(field, p, n);
  const { of, add, mul, compare } = field;
  const q = complement(field, p);
  const good = [of(1), q];
  while (good.length <= n && compare(mul(of(3), good.at(-1)!), of(1)) >= 0) {
    checkPoolSize(good.push(mul(good.at(-1)!, q)) - 1);
  }
  checkCandidatePools(n * good.length);
  const search = [of(0), of(0)];
  for (let size = 2; size < good.length; size++) {
    search[size] = cheapest(field, span(1, size), (part) =>
      splitCost(field, good[part]!, good[size - part]!, search[part]!, search[size - part]!),
    ).cost;
  }
  const best = [of(0)];
  let firstPool = 1;
  for (let left = 1; left <= n; left++) {
    let afterDefective = of(0);
    const { option, cost } = cheapest(field, span(1, Math.min(left + 1, good.length)), (size) => {
      afterDefective = add(afterDefective, mul(mul(good[size - 1]!, p), best[left - size]!));
      return startCost(field, good[size]!, add(search[size]!, afterDefective), best[left - size]!);
    });
    best.push(cost);
    firstPool = option;
  }
  return { cost: best[n]!, firstPool };
}

/** The pool size with the fewest tests per unit, on an endless supply of units. It is 1 if pooling does not pay. */
export function bestPoolSize(
  name: PoolProcedureName,
  p: number,
  options: Pick<PlanOptions, "maxPool"> = {},
): { size: number; testsPerUnit: number } {
  check(floats, p);
  const scheme = schemeNamed(name);
  const widest = Math.min(settingsFor(1, options).maxPool, limits.pool + 1);
  const costs = new Float64Array(widest + 1).fill(1);
  const reach = scheme.costs(new Float64Array(widest).fill(p), 0, widest, costs, false);
  const { option, cost } = cheapest(floats, span(1, reach + 1), (size) => costs[size]! / size);
  checkPoolSize(option);
  return { size: option, testsPerUnit: cost };
}

/**
 * Yao and Hwang's pairwise algorithm in the long run. On n units its number of tests is close to
 * normal, with mean n · `testsPerUnit` and variance n · `variancePerUnit` (Čižikovienė and Skorniakov).
 */
export function pairwiseLimit(p: number): { testsPerUnit: number; variancePerUnit: number } {
  check(floats, p);
  const q = 1 - p;
  // Rounds are independent, so this is the renewal–reward theorem. A round uses up 1 + q units on average.
  const testsPerUnit = (2 - q * q) / (1 + q);
  const excess = (tests: number, units: number): number => (tests - units * testsPerUnit) ** 2;
  const perRound = q * q * excess(1, 2) + q * p * excess(2, 2) + p * excess(2, 1);
  return { testsPerUnit, variancePerUnit: perRound / (1 + q) };
}
