// Smaller or better-scaled forms of a system. To refute any of them is to refute the system.
import { withinLimits } from "@gpta/kernel";
import { degree, variablesIn } from "../arithmetic/algebra.js";
import { opposite } from "../cases/derivation.js";
import { isContradiction } from "../cases/strictness.js";
import type { Clock } from "../clock.js";
import { linearSum } from "../sums/attempts.js";
import { boxFrame, simplestFrame } from "./frames.js";
import type { Constraint, System } from "./system.js";

/** Drops each linear inequality that the others imply: its products are sums of theirs. */
async function withoutImplied(
  constraints: readonly Constraint[],
  clock: Clock,
): Promise<readonly Constraint[]> {
  let linear = constraints.filter(({ polynomial }) => degree(polynomial) === 1);
  let kept = constraints;
  for (const constraint of linear) {
    const others = linear.filter((other) => other !== constraint);
    const denied = opposite(constraint);
    const sum = await linearSum(
      { constraints: [...others, { ...denied, fact: denied }], lift: (s) => s },
      clock,
    );
    if (sum && isContradiction(sum)) [linear, kept] = [others, kept.filter((other) => other !== constraint)];
  }
  return kept;
}

/** Groups that share no variable, the last constraint's first. If all have solutions, so has the whole. */
export function components(constraints: readonly Constraint[]): Constraint[][] {
  let groups: { variables: string[]; members: Set<Constraint> }[] = [];
  for (const constraint of constraints) {
    const own = variablesIn([constraint.polynomial]);
    const met = groups.filter(({ variables }) => own.some((variable) => variables.includes(variable)));
    const variables = [...new Set([...own, ...met.flatMap((group) => group.variables)])];
    const members = new Set([constraint, ...met.flatMap((group) => [...group.members])]);
    groups = [{ variables, members }, ...groups.filter((group) => !met.includes(group))];
  }
  return groups.map(({ members }) => constraints.filter((constraint) => members.has(constraint)));
}

/** The last constraint, which is the denied goal as a rule, and those that bring no other variable. */
function nearGoal(constraints: readonly Constraint[]): Constraint[] {
  const own = variablesIn([constraints.at(-1)!.polynomial]);
  return constraints.filter(({ polynomial }) => variablesIn([polynomial]).every((v) => own.includes(v)));
}

/** The most promising come first. */
export async function viewsOf(system: System, clock: Clock): Promise<System[]> {
  const parts = components(system.constraints);
  const near = parts.slice(0, 1).map(nearGoal);
  const views: System[] = [];
  for (const part of [...near.filter(({ length }) => 1 < length && length < parts[0]!.length), ...parts]) {
    const plain = { constraints: await withoutImplied(part, clock), lift: system.lift };
    views.push(await simplestFrame(plain, clock));
    const box = withinLimits(() => boxFrame(plain));
    if (box) views.push(box);
  }
  return views;
}
