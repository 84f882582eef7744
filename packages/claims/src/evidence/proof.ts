// Checks that end in a theorem of the kernel.
import { type Goal, holds, type Invariant, type Rule, type Statement } from "@gpta/kernel";
import { fault, type Provable, proofCheck, type Sizes, span, upTo } from "@gpta/verify/checks";
import { goal } from "../algebra.js";
import { asWritten } from "../notation.js";
import type { Check } from "./check.js";
import { valueAt } from "./identities.js";
import { counterexampleAt, type Inequality, reworked } from "./inequality.js";
import { sample } from "./vectors.js";

const isInequality = (item: Goal | Inequality): item is Inequality => "q" in item;

const asGoal = (item: Goal | Inequality): Goal =>
  isInequality(item) ? goal(item.name, [], [...item.assume], item.show) : item;

const provableOf = (name: string, statement: Statement, invariants: readonly Invariant[]): Provable => ({
  name,
  statement,
  invariants,
  written: () => asWritten(statement),
});

/** A proof for every n. z3 decides each obligation, the kernel replays the certificate, and both must agree. */
export function proof(
  name: string,
  goals: readonly (Goal | Inequality)[],
  induction?: { readonly rules: readonly Rule[]; readonly invariants: readonly Invariant[] },
): Check {
  const { rules = [], invariants = [] } = induction ?? {};
  const provable = provableOf(name, { rules, goals: goals.map(asGoal) }, invariants);
  const inequalities = goals.filter(isInequality);
  return proofCheck(induction ? "Induction, for every n" : "Directly, for all probabilities", provable, {
    counterexampleAt(index, point) {
      const failed = goals[index]!;
      return isInequality(failed) ? counterexampleAt(failed, point) : undefined;
    },
    rework: (stored) => reworked(inequalities, stored),
  });
}

/** A proof for each n by the kernel alone, where z3 gives no answer. Each goal is about sorted units q1, …, qn. */
export function certified(
  name: string,
  what: string,
  due: Sizes,
  forSize: (n: number) => readonly Goal[],
): Check {
  const provable = (n: number): Provable => ({
    ...provableOf(`${name}-n${n}`, { rules: [], goals: forSize(n) }, []),
    n,
  });
  return {
    what,
    sizes: due,
    provables: () => upTo(due.from, due.most).map(provable),
    async run(context) {
      const sizes = context.sizes(due);
      let goals = 0;
      for (const n of sizes) {
        const next = await context.work(() => provable(n));
        const p = sample(n);
        const assumed = next.statement.goals.flatMap(({ assume }) => assume);
        const satisfied = await context.work(() =>
          assumed.every((formula) => holds(formula, (x) => valueAt(x, p).compare(0))),
        );
        if (!satisfied) return fault(`n = ${n}: the hypotheses have no witness`);
        const rejection = await context.replay(next);
        if (rejection) return fault(`n = ${n}: the kernel says: ${rejection.message}`);
        goals += next.statement.goals.length;
      }
      return {
        status: "bounded",
        maxN: sizes.at(-1)!,
        checkedBy: ["kernel"],
        extent: `${goals} goals, ${span(sizes)}`,
      };
    },
  };
}
