import { createHash } from "node:crypto";
import type { Plan } from "../index.js";

/** The whole decision tree, as `pool(if negative|if positive)`, with units as digits. */
function decisionTree(plan: Plan, results: readonly boolean[] = []): string {
  const run = plan.start();
  try {
    for (const positive of results) run.record(positive);
  } catch {
    return "impossible";
  }
  const pool = run.next();
  if (!pool) return "";
  const after = [false, true].map((positive) => decisionTree(plan, [...results, positive]));
  return `${pool.join("")}(${after.join("|")})`;
}

/** A digest of the pools in the runs where every second, every fifth, every seventeenth or no unit is defective. */
function digestOfRuns(plan: Plan): string {
  const hash = createHash("sha256");
  for (const gap of [2, 5, 17, Number.POSITIVE_INFINITY]) {
    const run = plan.start();
    for (let pool = run.next(); pool; pool = run.next()) {
      hash.update(`${pool};`);
      run.record(pool.some((unit) => (unit + 1) % gap === 0));
    }
  }
  return hash.digest("hex").slice(0, 16);
}

/** Which pools a plan tests, and in what order: all that gives a stored list of results its meaning. */
export function poolsTested(plan: Plan): string {
  return plan.order.length <= 5 ? decisionTree(plan) : digestOfRuns(plan);
}
