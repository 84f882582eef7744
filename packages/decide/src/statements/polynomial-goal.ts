// A goal that is polynomial as it stands, and so goes to z3 and the kernel untranslated.
import { Polynomial, Rational } from "@gpta/kernel";
import type { ProblemGoal } from "@gpta/syntax";
import type { Method } from "../method.js";
import type { Checker, Counterexample, Model, Values } from "../verdict.js";

/** How the names start that the SMT-LIB reader gives to quotients. No symbol of a script has a bar in it. */
const QUOTIENT: string = "quotient|";

/** A value for each of the goal's variables. Any value does for one that z3 never saw. */
function valuesOf({ variables, booleans }: ProblemGoal, model: Model): Values {
  const values = new Map(Object.entries(model.values));
  const isBoolean = new Set(booleans);
  const textOf = (name: string): string => {
    if (!isBoolean.has(name)) return values.get(name) ?? "0";
    // Its only comparison is b > 0, so z3 gives it a rational.
    return `${Rational.parse(model.evaluate(Polynomial.variable(name)) ?? "0")?.sign === 1}`;
  };
  return Object.fromEntries(variables.map((name) => [name, textOf(name)]));
}

function sidesOf({ show }: ProblemGoal, model: Model): Counterexample["sides"] {
  if (show.kind !== "compare") return undefined;
  const [left, right] = [model.evaluate(show.left), model.evaluate(show.right)];
  return left && right ? { left, is: show.is, right } : undefined;
}

export function counterexampleAt(
  goal: ProblemGoal,
  model: Model,
  checkedBy: readonly Checker[],
): Counterexample {
  return { kind: "counterexample", checkedBy, values: valuesOf(goal, model), sides: sidesOf(goal, model) };
}

export const asItStands: Method<ProblemGoal> = {
  name: "as it stands",
  seeks: "proof",
  async run(goal, context) {
    const findings = await context.check({ rules: [], goals: [goal] }, {}, context.deadline);
    return findings.map((finding) => {
      if (finding.kind !== "counterexample") return finding;
      if (Object.keys(finding.values).some((name) => name.startsWith(QUOTIENT)))
        context.remark("in SMT-LIB, a quotient by zero may have any value");
      return counterexampleAt(goal, finding.counterexample, finding.checkedBy);
    });
  },
};
