// The one signature of a method, and what it is given to work with.
import type { Certificate, Invariant, Obligation, Statement } from "@gpta/kernel";
import type { GoalProof, Plan, Proposition } from "@gpta/syntax";
import type { Probed, TaskOptions } from "./statements/checkers.js";
import type { Deadline } from "./time.js";
import type { Counterexample, FailedObligation, Finding, Proof, Setback, Verdict } from "./verdict.js";

/** One way to find out something about a goal. */
export interface Method<Goal = Proposition> {
  /** What `prove --trace` calls it. */
  readonly name: string;
  /** It is skipped once no such finding could add to the verdict. An auxiliary goal needs no witness. */
  readonly seeks: "proof" | "counterexample" | "witness";
  /** Its part of the goal's remaining time. All of it by default. */
  readonly share?: number;
  /** An auxiliary goal is seldom false, and there are many, so a dear search for a counterexample skips them. */
  readonly skipsAuxiliaryGoals?: boolean;
  /** Whether it is of use for this goal. By default it is. */
  suits?(goal: Goal, findings: readonly Finding[]): boolean;
  run(goal: Goal, context: Context): Promise<Finding | readonly Finding[] | undefined>;
}

/** What a method may ask for. Each `share` is a part of the time that the method has left, and all of it by default. */
export interface Context {
  readonly deadline: Deadline;
  /** How many goals are above this one. It is 0 for a `show` line. */
  readonly depth: number;
  /** What earlier methods have found of this goal. */
  readonly findings: readonly Finding[];
  /** Decides an auxiliary proposition with all methods. One that cannot be translated is `unknown`. */
  prove(proposition: Proposition, share?: number): Promise<Verdict>;
  /**
   * Translates the proposition by the plan, has z3 and the kernel check that, and proves the plan's subgoals. An
   * induction needs `invariants`. With a `certificate`, none is searched for.
   * A model that the evaluator does not confirm comes back in a `plan-fails` doubt.
   */
  provePlan(
    proposition: Proposition,
    plan: Plan,
    options?: {
      readonly share?: number;
      readonly invariants?: readonly Invariant[];
      readonly certificate?: Certificate;
    },
  ): Promise<Proof | Counterexample | Setback>;
  /** Has the kernel check a proof that the method has put together itself, and z3 as far as it is quick. */
  checkProof(proposition: Proposition, tree: GoalProof): Promise<Proof | Setback>;
  /** Has z3 and the kernel check a polynomial statement. The first finding is on the statement, and any other on its assumptions. */
  check(statement: Statement, options: TaskOptions, deadline: Deadline): Promise<Finding<FailedObligation>[]>;
  /** A quick question for a search, to z3 or the prover. A model is only a suggestion: its roots may be rounded. */
  probe(obligation: Obligation, deadline: Deadline): Promise<Probed>;
  /** The result of a job that several methods need, such as sampling points. It is done once for each proposition. */
  once<T>(job: (proposition: Proposition, context: Context) => T, proposition: Proposition): T;
  /** Says what was tried. The writer is told if the goal stays `unknown`. */
  tried(what: string): void;
  /** Tells the writer something, whatever the verdict. */
  remark(what: string): void;
}
