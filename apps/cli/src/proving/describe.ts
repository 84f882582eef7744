// An outcome as lines for a person, and as JSON.
import { Polynomial, Rational } from "@gpta/kernel";
import type { Point } from "@gpta/smt";
import type { ProblemFormat, ProblemGoal } from "@gpta/syntax";
import { colors } from "../colors.js";
import type { Outcome } from "./settle.js";

const COLORS: Readonly<Record<Outcome["status"], (text: string) => string>> = {
  proved: colors.green,
  refuted: colors.red,
  vacuous: colors.yellow,
  unknown: colors.yellow,
};

/** A value for each of the goal's variables. Any value does for one that z3 never saw. */
function valuesOf({ variables, booleans }: ProblemGoal, point: Point): [name: string, value: string][] {
  const values = new Map(Object.entries(point.values));
  const isBoolean = new Set(booleans);
  return variables.map((name) => {
    if (!isBoolean.has(name)) return [name, values.get(name) ?? "0"];
    // Its only comparison is b > 0, so z3 gives it a rational.
    return [name, `${Rational.parse(point.evaluate(Polynomial.variable(name)) ?? "0")?.sign === 1}`];
  });
}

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

function refutation(goal: ProblemGoal, point: Point): string[] {
  const { show } = goal;
  const lines = valuesOf(goal, point).map(([name, value]) => `${name} = ${withDecimals(value)}`);
  if (show.kind === "compare") {
    const [left, right] = [point.evaluate(show.left), point.evaluate(show.right)];
    if (left && right) lines.push(`there the goal reads ${left} ${show.is} ${right}, which is false`);
  }
  return lines;
}

function details(goal: ProblemGoal, outcome: Outcome): string[] {
  if (outcome.status === "refuted") {
    return [...refutation(goal, outcome.counterexample), finder(outcome)];
  }
  if (outcome.status === "unknown") return [outcome.reason];
  const who = outcome.checkedBy
    .map((checker) => (checker === "kernel" ? "the kernel" : checker))
    .join(" and ");
  if (outcome.status === "vacuous") return [`the assumptions contradict each other, as checked by ${who}`];
  if (outcome.checkedBy.length > 1) return [`checked by ${who}`];
  const line = `checked by ${who} alone: ${outcome.note}`;
  if (!outcome.satisfiable) return [line, "it is not known whether the assumptions can all hold"];
  return outcome.proof && goal.assume.length > 0
    ? [line, "z3 found that the assumptions can all hold"]
    : [line];
}

export function outcomeLines(goal: ProblemGoal, outcome: Outcome, format: ProblemFormat): string[] {
  const { status } = outcome;
  const answer = status === "proved" ? " (unsat)" : status === "refuted" ? " (sat)" : "";
  const heading = COLORS[status](format === "smt-lib" ? status + answer : status);
  return [
    `${heading}, line ${goal.line}: ${goal.name}`,
    ...details(goal, outcome).map((line) => `  ${line}`),
  ];
}

export function outcomeJson(goal: ProblemGoal, outcome: Outcome): object {
  const { status, checkedBy } = outcome;
  const common = { name: goal.name, line: goal.line, status, checkedBy };
  if (status === "proved") return { ...common, satisfiable: outcome.satisfiable, note: outcome.note };
  if (status === "unknown") return { ...common, reason: outcome.reason };
  if (status === "vacuous") return common;
  return { ...common, counterexample: Object.fromEntries(valuesOf(goal, outcome.counterexample)) };
}
