// The verdict on one goal of a problem, in its writer's terms.
import type { Comparison } from "@gpta/kernel";
import type { Decider } from "./checkers.js";
import type { Certified, Demands, Doubt, StatementChecker, StatementVerdict } from "./outcome.js";

/** Which `show` line a result is about. */
export interface GoalHeading {
  /** The goal as it was typed. */
  readonly name: string;
  readonly line: number;
  /** The goal as it was read, if that differs. */
  readonly reading?: string | undefined;
}

/** Exact text for each of some variables or terms, such as `x`, `n` and `p(1)`. */
export type Values = Readonly<Record<string, string>>;

/** Why a goal is neither proved nor refuted: a doubt about its statement, or that there was none to decide. */
export type GoalDoubt =
  | Doubt
  /** Two translations of the goal have opposite verdicts. */
  | { readonly kind: "disagreement" }
  /** The search for an invariant left this step, or this goal, without an answer in time. */
  | { readonly kind: "no-invariant" }
  /** The goal has a form for which there is no induction. */
  | { readonly kind: "unsupported" }
  /** The goal fails for the start of a list, but the assumptions may allow no whole list that starts so. */
  | { readonly kind: "finite-list" };

export type GoalVerdict = {
  readonly checkedBy: readonly StatementChecker[];
  readonly certified?: Certified | undefined;
  /** What else the writer should know, such as that a hint is false. */
  readonly remarks?: readonly string[] | undefined;
} & (
  | {
      readonly status: "proved";
      /** Whether the assumptions are known to be able to hold together. */
      readonly satisfiable: boolean;
      readonly hasAssumptions: boolean;
      /** Why one of the two checkers is missing. */
      readonly note?: string | undefined;
      /** What an induction carries from step to step. */
      readonly invariant?: readonly string[] | undefined;
      /** Where the induction starts, such as `n = 3`. Each smaller n is proved by itself. */
      readonly start?: string | undefined;
    }
  | {
      readonly status: "refuted";
      readonly values: Values;
      /** The comparison that fails there. */
      readonly sides?: { readonly left: string; readonly is: Comparison; readonly right: string } | undefined;
      /** The goal is not false there, but undefined. */
      readonly isUndefined?: true | undefined;
      readonly undefinedTerm?: { readonly text: string; readonly cause: "division" | "root" } | undefined;
    }
  | { readonly status: "vacuous" }
  | {
      readonly status: "unknown";
      readonly doubt: GoalDoubt;
      readonly reason: string;
      /** Where the step of an induction fails. The recurrences need not reach this state. */
      readonly state?: Values | undefined;
    }
);

/** The verdict on one `show` line. */
export type GoalResult = GoalVerdict & { readonly goal: GoalHeading };

export type Refutation = Extract<GoalVerdict, { status: "refuted" }>;

/** What deciding any goal takes. */
export interface Means {
  readonly solver: Decider;
  readonly timeoutSeconds: number;
  readonly demands: Demands | undefined;
}

/** A statement's verdict as a goal's. A refutation has to be put in the writer's terms instead. */
export function goalVerdictOf(
  verdict: Exclude<StatementVerdict, { status: "refuted" }>,
  hasAssumptions: boolean,
): GoalVerdict {
  return verdict.status === "proved" ? { ...verdict, hasAssumptions } : verdict;
}

export function undecided(doubt: GoalDoubt, reason: string): Extract<GoalVerdict, { status: "unknown" }> {
  return { status: "unknown", checkedBy: [], doubt, reason };
}
