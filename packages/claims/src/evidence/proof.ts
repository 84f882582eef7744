// Checks that end in a theorem of the kernel.
import { type Goal, holds, type Invariant, obligations, type Rule } from "@gpta/kernel";
import { goal } from "../algebra.js";
import { sample, valueAt } from "./cases.js";
import { type Check, fault, type Provable, type Sizes, span, upTo } from "./check.js";
import { type Inequality, objection } from "./inequality.js";

const asGoal = (item: Goal | Inequality): Goal =>
  "given" in item ? item : goal(item.name, [], [...item.assume], item.show);

/** A proof for every n. z3 decides each obligation, the kernel replays the certificate, and both must agree. */
export function proof(
  name: string,
  goals: readonly (Goal | Inequality)[],
  induction?: { readonly rules: readonly Rule[]; readonly invariants: readonly Invariant[] },
): Check {
  const { rules = [], invariants = [] } = induction ?? {};
  const provable: Provable = { name, statement: { rules, goals: goals.map(asGoal) }, invariants };
  return {
    what: induction ? "Induction, for every n" : "Directly, for all probabilities",
    provables: () => [provable],
    async run(bench) {
      const rejection = await bench.replay(provable);
      const due = await bench.work(() => obligations(provable.statement, invariants));
      for (const [i, obligation] of due.entries()) {
        const source = goals[i - rules.length];
        const verdict = await bench.decide(obligation);
        const against = objection(obligation.name, verdict, source && "q" in source ? source : undefined);
        if (against && verdict.status === "refuted" && !rejection) {
          return {
            ...against,
            fault: true,
            reason: `z3 and the kernel disagree: z3 refutes ${obligation.name}, and the kernel accepts it`,
          };
        }
        if (against) return against;
      }
      if (rejection)
        return fault(
          `z3 and the kernel disagree: z3 proves every step, and the kernel says: ${rejection.message}`,
        );
      return {
        status: "proved",
        checkedBy: ["z3", "kernel"],
        extent: `${due.length} obligation${due.length === 1 ? "" : "s"}`,
      };
    },
  };
}

/** A proof for each n by the kernel alone, where z3 gives no answer. Each goal is about sorted units q1, …, qn. */
export function certified(
  name: string,
  what: string,
  due: Sizes,
  forSize: (n: number) => readonly Goal[],
): Check {
  const provable = (n: number): Provable => ({
    name: `${name}-n${n}`,
    n,
    statement: { rules: [], goals: forSize(n) },
    invariants: [],
  });
  return {
    what,
    provables: () => upTo(due.from, due.most).map(provable),
    async run(bench) {
      const sizes = bench.sizes(due);
      let goals = 0;
      for (const n of sizes) {
        const next = await bench.work(() => provable(n));
        const p = sample(n);
        const assumed = next.statement.goals.flatMap(({ assume }) => assume);
        const satisfied = await bench.work(() =>
          assumed.every((formula) => holds(formula, (x) => valueAt(x, p).compare(0))),
        );
        if (!satisfied) return fault(`n = ${n}: the hypotheses have no witness`);
        const rejection = await bench.replay(next);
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
