// A goal that is polynomial as it stands, and so goes to z3 and the kernel untranslated.
import { Polynomial, Rational } from "@gpta/kernel";
import type { Point } from "@gpta/smt";
import type { ProblemGoal } from "@gpta/syntax";
import { type GoalVerdict, goalVerdictOf, type Means, type Refutation, type Values } from "./result.js";
import { decideStatement } from "./statement.js";

/** How the names start that the SMT-LIB reader gives to quotients. No symbol of a script has a bar in it. */
const QUOTIENT: string = "quotient|";

/** A value for each of the goal's variables. Any value does for one that z3 never saw. */
function valuesOf({ variables, booleans }: ProblemGoal, point: Point): Values {
  const values = new Map(Object.entries(point.values));
  const isBoolean = new Set(booleans);
  const textOf = (name: string): string => {
    if (!isBoolean.has(name)) return values.get(name) ?? "0";
    // Its only comparison is b > 0, so z3 gives it a rational.
    return `${Rational.parse(point.evaluate(Polynomial.variable(name)) ?? "0")?.sign === 1}`;
  };
  return Object.fromEntries(variables.map((name) => [name, textOf(name)]));
}

function sidesOf({ show }: ProblemGoal, point: Point): Refutation["sides"] {
  if (show.kind !== "compare") return undefined;
  const [left, right] = [point.evaluate(show.left), point.evaluate(show.right)];
  return left && right ? { left, is: show.is, right } : undefined;
}

export function refutationAt(
  goal: ProblemGoal,
  point: Point,
  checkedBy: Refutation["checkedBy"],
): Refutation {
  return { status: "refuted", checkedBy, values: valuesOf(goal, point), sides: sidesOf(goal, point) };
}

export async function decidePolynomialGoal(goal: ProblemGoal, means: Means): Promise<GoalVerdict> {
  const verdict = await decideStatement({ rules: [], goals: [goal] }, means);
  if (verdict.status !== "refuted") return goalVerdictOf(verdict, goal.assume.length > 0);
  const { counterexample, checkedBy } = verdict;
  const divides = Object.keys(counterexample.values).some((name) => name.startsWith(QUOTIENT));
  const remarks = divides ? ["in SMT-LIB, a quotient by zero may have any value"] : [];
  return { ...refutationAt(goal, counterexample, checkedBy), remarks };
}
