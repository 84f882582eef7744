import { type Accuracy, plan } from "@gpta/core";
import type { Units } from "@gpta/units";
import { amount, paragraph } from "../format.js";
import type { PlanningOptions } from "./options.js";
import { aligned } from "./table.js";

/** Null if no rate was given. */
export function accuracyOneByOne(
  { p }: Units,
  { sensitivity, poolSensitivity, specificity }: PlanningOptions,
): Accuracy | null {
  if ((sensitivity ?? poolSensitivity ?? specificity) === undefined) return null;
  return plan("individual", p, { sensitivity, poolSensitivity, specificity, keepOrder: true }).accuracy();
}

/** Never rounded up to a certainty. */
function chance(share: number): string {
  return share === 1 ? "100%" : `${Math.min(100 * share, 99.99).toFixed(2)}%`;
}

/** Never rounded down to none. */
export function expectedCount(expected: number): string {
  return expected > 0 && expected < 0.001 ? "< 0.001" : amount(expected);
}

/** One row for each way to test, and what the columns mean. Nothing for no rows. */
export function accuracyTable(rows: readonly (readonly [string, Accuracy])[]): string[] {
  if (rows.length === 0) return [];
  return [
    ...aligned([
      ["accuracy", "sensitivity", "specificity", "PPV", "NPV", "missed", "false positives"],
      ...rows.map(
        ([name, { sensitivity, specificity, ppv, npv, expectedMissed, expectedFalsePositives }]) => [
          name,
          ...[sensitivity, specificity, ppv, npv].map(chance),
          ...[expectedMissed, expectedFalsePositives].map(expectedCount),
        ],
      ),
    ]),
    "",
    ...paragraph(
      "PPV and NPV are the chances that a positive and a negative result are right. The last two columns are expected numbers of samples. Pooling misses more: a defective is found only if every test of it is positive.",
    ),
  ];
}
