// A goal's verdict as sentences for a person, and as JSON.
import type { Point } from "@gpta/smt";
import type { Outcome } from "./outcome.js";
import type { GoalResult } from "./problem.js";

/** `7/10 = 0.7`, where the decimals end soon. */
function withDecimals(text: string): string {
  const [, sign, top, bottom] = /^(-?)(\d+)\/(\d+)$/.exec(text) ?? [];
  const places = 12;
  const scaled = BigInt(top ?? 0) * 10n ** BigInt(places);
  if (bottom === undefined || scaled % BigInt(bottom) !== 0n) return text;
  const digits = `${scaled / BigInt(bottom)}`.padStart(places + 1, "0");
  return `${text} = ${sign}${digits.slice(0, -places)}.${digits.slice(-places).replace(/0+$/, "")}`;
}

function finder({ checkedBy }: Outcome): string {
  if (!checkedBy.includes("z3")) return "found by trying points, in exact arithmetic";
  if (checkedBy.includes("exact")) return "found by z3, and checked again in exact arithmetic";
  return "found by z3 alone: these values cannot be checked again in exact arithmetic";
}

function refutation({ goal: { show }, values = {} }: GoalResult, point: Point): string[] {
  const lines = Object.entries(values).map(([name, value]) => `${name} = ${withDecimals(value)}`);
  if (show.kind === "compare") {
    const [left, right] = [point.evaluate(show.left), point.evaluate(show.right)];
    if (left && right) lines.push(`there the goal reads ${left} ${show.is} ${right}, which is false`);
  }
  return lines;
}

/** What a verdict rests on, as the lines that `gpta prove` prints below the goal. */
export function resultLines(result: GoalResult): string[] {
  if (result.status === "refuted") return [...refutation(result, result.counterexample), finder(result)];
  if (result.status === "unknown") return [result.reason];
  const who = result.checkedBy
    .map((checker) => (checker === "kernel" ? "the kernel" : checker))
    .join(" and ");
  if (result.status === "vacuous") return [`the assumptions contradict each other, as checked by ${who}`];
  if (result.checkedBy.length > 1) return [`checked by ${who}`];
  const line = `checked by ${who} alone: ${result.note}`;
  if (!result.satisfiable) return [line, "it is not known whether the assumptions can all hold"];
  return result.certified && result.goal.assume.length > 0
    ? [line, "z3 found that the assumptions can all hold"]
    : [line];
}

/** One of the `results` of `gpta prove --json`. */
export function resultJson(result: GoalResult): object {
  const { goal, status, checkedBy } = result;
  const common = { name: goal.name, line: goal.line, status, checkedBy };
  if (status === "proved") return { ...common, satisfiable: result.satisfiable, note: result.note };
  if (status === "unknown") return { ...common, reason: result.reason };
  if (status === "vacuous") return common;
  return { ...common, counterexample: result.values };
}
