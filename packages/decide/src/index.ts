/**
 * Proves or refutes the goals of a problem. It needs neither Node nor z3.
 *
 * **Methods find, and the policy judges.** A goal goes through a list of named methods (`methods.ts`), from cheap to
 * dear. All have one signature (`method.ts`): from the goal and a context to findings. A finding is a proof, a
 * counterexample, a witness that the assumptions can hold, a contradiction among them, or a setback. A method is skipped
 * once what it seeks could add nothing. Then `judge` (`policy.ts`) makes the verdict, and nothing else does.
 *
 * **A proof comes from a plan.** A method only chooses: a form for the divisors, instances of the assumptions, the
 * state of an induction. `provePlan` translates the goal by that plan into a polynomial statement, which implies the
 * goal whatever the plan. The prover searches for a certificate, and the kernel checks it. If the caller has supplied
 * z3, that decides the same statement meanwhile (`statements/`). The plan's subgoals then go through all the methods
 * again, so a proof is a tree. A checker is named only if it has checked the whole tree.
 *
 * **A counterexample comes from the evaluator.** A model of a translation is only a suggestion. It counts, as a
 * counterexample or as a witness, once the writer's own text has been evaluated there exactly
 * (`propositions/refutation.ts`). Its lists must also go on for ever under the assumptions (`propositions/lists.ts`).
 *
 * **Some goals need no translation.** A polynomial goal is checked as it stands, and a statement with rules has its
 * own methods (`rules/`). They share the search for invariants (`invariants/`) with inductions on n.
 *
 * To add a method, write a `Method` and put it in the list. `gpta prove --trace` shows each one that was tried.
 * @module
 */
export { resultJson, resultLines, traceLines } from "./describe.js";
export type { Context, Method } from "./method.js";
export { certificateOf, type Decision, decideProblem, type ProblemOptions } from "./problem.js";
export { replay, type Z3 } from "./statements/checkers.js";
export { decideStatement, type StatementOptions } from "./statements/statement.js";
export type {
  Certified,
  Counterexample,
  Doubt,
  GoalHeading,
  GoalResult,
  NoAnswer,
  StatementVerdict,
} from "./verdict.js";
