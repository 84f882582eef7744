// Tells the writer where an induction fails.
import type { Point } from "@gpta/smt";
import { type Induction, type Part, type Proposition, printExpression } from "@gpta/syntax";
import type { Gap } from "../invariants/search.js";
import { type GoalVerdict, undecided, type Values } from "../result.js";

function whatFails({ purpose, n }: Part, index: string): string {
  if (purpose.kind === "step") return `the step from ${index} to ${index} + 1`;
  if (purpose.kind === "requirement")
    return `the proof that ${printExpression(purpose.requirement.within)} is defined`;
  return n === "any" ? "the goal" : `the start at ${index} = ${n}`;
}

/** The point's values, under the writer's own terms. */
function stateAt(point: Point, { parameters }: Induction, { variables }: Part): Values {
  const named = [...parameters, ...variables].filter(({ variable }) => Object.hasOwn(point.values, variable));
  return Object.fromEntries(
    named.map(({ variable, term }) => [printExpression(term), point.values[variable]!]),
  );
}

export function verdictOnGap(
  { goal }: Proposition,
  induction: Induction,
  { block, point }: Gap,
): GoalVerdict {
  const { statement, rules, goals } = induction;
  const at = { index: [...statement.rules, ...statement.goals].indexOf(block), name: block.name };
  const part = [...rules, ...goals][at.index]!;
  const what = whatFails(part, goal.forAll!.index);
  if (!point)
    return undecided({ kind: "no-invariant" }, `the induction is open: ${what} was not decided in time`);
  const failure = undecided({ kind: "step-fails", at, state: point }, `the induction fails at ${what}`);
  return { ...failure, state: stateAt(point, induction, part) };
}
