// What a method can find out about a goal, and the verdicts that the policy makes of it.
import type { Comparison, Polynomial, Rational, Rejection, Theorem } from "@gpta/kernel";
import type { GoalProof, Part, Point, ProblemError } from "@gpta/syntax";

/** z3; the kernel, on a certificate; or exact arithmetic, on a point. */
export type Checker = "z3" | "kernel" | "exact";

/** Exact text for each of some variables or terms, such as `x`, `n` and `p(1)`. */
export type Values = Readonly<Record<string, string>>;

/** Values for the variables of a polynomial obligation, from z3 or the search. */
export interface Model {
  readonly values: Values;
  /** Whether the obligation was evaluated there again, exactly. If not, the model rests on z3's word. */
  readonly rechecked: boolean;
  /** Each value as a fraction: itself if it is rational, and else its first 40 decimals. */
  readonly near?: Readonly<Record<string, Rational>>;
  /** A polynomial's exact value there, as text, if that can be computed. */
  evaluate(polynomial: Polynomial): string | undefined;
}

/** One of a statement's obligations. */
export interface ObligationPlace {
  /** Its number among the kernel's `obligations`: the rules, and then the goals. */
  readonly index: number;
  /** Such as `rule cons` or `goal main`. */
  readonly name: string;
}

/** A certificate that the kernel has accepted, and what it proves. */
export interface Certified {
  readonly theorem: Theorem;
  readonly certificate: unknown;
}

/** Why the kernel has no theorem: the search ended without a certificate, or the kernel rejected one. */
export type NoCertificate =
  | { readonly kind: "timeout" | "exhausted" | "limit" }
  | { readonly kind: "rejected"; readonly rejection: Rejection };

/** Why z3 has no verdict. The cause is one of the solver's, or `absent` where there is no z3. */
export interface NoAnswer {
  readonly cause?: string;
  readonly reason: string;
}

/** Why a goal is neither proved nor refuted, for programs. */
export type Doubt =
  | {
      readonly kind: "no-answer";
      readonly at: ObligationPlace;
      readonly z3: NoAnswer;
      readonly kernel?: NoCertificate;
    }
  /** z3 proves every obligation, but the kernel has no certificate. */
  | { readonly kind: "uncertified"; readonly kernel: NoCertificate }
  /** A step of an induction is false at this state. The invariant may be at fault, and the goal still true. */
  | { readonly kind: "step-fails"; readonly at: ObligationPlace; readonly state: Model }
  /** A part of a plan's translation is false at a model that is no counterexample to the goal as it was written. */
  | { readonly kind: "plan-fails"; readonly part: Part; readonly model: Model }
  /** Two checkers contradict each other, so one of them has a fault. */
  | { readonly kind: "disagreement"; readonly at?: ObligationPlace }
  /** The goal fails for the start of a list, but the assumptions may allow no whole list that starts so. */
  | { readonly kind: "finite-list"; readonly start: Counterexample }
  /** The goal cannot be translated. If no method does better, that is an error in the input. */
  | { readonly kind: "refused"; readonly error: ProblemError }
  | { readonly kind: "timeout" | "gave-up" };

/** Methods get one only from their context, which has it from z3 or the kernel. */
export interface Proof {
  readonly kind: "proof";
  readonly checkedBy: readonly Checker[];
  /** Why one of the two checkers is missing. */
  readonly missing?: Extract<Doubt, { kind: "no-answer" | "uncertified" }> | undefined;
  readonly certified?: Certified | undefined;
  /** For a proposition that is certified: what its problem's certificate holds for it. */
  readonly tree?: GoalProof | undefined;
  /** What an induction carries from step to step. */
  readonly invariant?: readonly string[] | undefined;
  /** Where the induction starts, such as `n = 3`. Each smaller n is proved by itself. */
  readonly start?: string | undefined;
}

/** A point where the assumptions hold, and the goal is false or undefined. */
export interface Counterexample {
  readonly kind: "counterexample";
  readonly checkedBy: readonly Checker[];
  readonly values: Values;
  /** The comparison that fails there. */
  readonly sides?: { readonly left: string; readonly is: Comparison; readonly right: string } | undefined;
  /** The goal is not false there, but undefined, because of this term. */
  readonly undefinedTerm?: { readonly text: string; readonly why: string } | undefined;
  /** Where it was evaluated. That may hold more entries of a list than `values` shows. */
  readonly point?: Point | undefined;
  /** How each list goes on for ever, such as `p(i) = 1/2 for all i >= 3`. */
  readonly lists?: readonly string[] | undefined;
}

/** A counterexample to one of a statement's goals. */
export interface FailedObligation extends Counterexample {
  readonly at: ObligationPlace;
  readonly counterexample: Model;
}

/** The assumptions can all hold. */
export interface Witness {
  readonly kind: "witness";
  readonly checkedBy: readonly Checker[];
  /** Where they do, if that can be written down. */
  readonly values?: Values | undefined;
}

/** The assumptions cannot all hold. */
export interface Contradiction {
  readonly kind: "contradiction";
  readonly checkedBy: readonly Checker[];
  readonly at?: ObligationPlace;
}

/** A try that settled nothing. */
export interface Setback {
  readonly kind: "setback";
  readonly doubt: Doubt;
  readonly reason: string;
  /** Where the step of an induction fails. */
  readonly state?: Values | undefined;
  /** A certificate that was accepted, although z3 contradicts it. */
  readonly certified?: Certified | undefined;
}

export const setback = (doubt: Doubt, reason: string): Setback => ({ kind: "setback", doubt, reason });

/** What a method has found. Only the policy makes a verdict of it. */
export type Finding<C extends Counterexample = Counterexample> =
  Proof | C | Witness | Contradiction | Setback;

/** What all the findings on a goal come to. `certified` is there whenever the kernel has accepted a certificate. */
export type Verdict<C extends Counterexample = Counterexample> = {
  readonly checkedBy: readonly Checker[];
  readonly certified?: Certified | undefined;
} & (
  | ({
      readonly status: "proved";
      /** Whether the assumptions are known to be able to hold together. */
      readonly satisfiable: boolean;
      readonly witness?: Witness | undefined;
      /** Why one of the two checkers is missing. */
      readonly note?: string | undefined;
    } & Proof)
  | ({ readonly status: "refuted" } & C)
  | ({ readonly status: "vacuous" } & Contradiction)
  | ({ readonly status: "unknown" } & Setback)
);

/** The verdict on a polynomial statement. */
export type StatementVerdict = Verdict<FailedObligation>;

/** What `proved` must rest on. By default, either checker is enough. */
export interface ProofStandard {
  /** z3 has proved every obligation. */
  readonly z3?: boolean | undefined;
  /** The kernel has accepted a certificate. */
  readonly kernel?: boolean | undefined;
  /** A rule whose hypotheses contradict each other makes the statement `vacuous`, as such a goal always does. */
  readonly everyRuleApplies?: boolean | undefined;
}

/** Which `show` line a result is about. */
export interface GoalHeading {
  /** The goal as it was typed. */
  readonly name: string;
  readonly line: number;
  /** The goal as it was read, if that differs. */
  readonly reading?: string | undefined;
}

/** One method that was tried. Those that it called on follow it, with a greater `depth`. */
export interface TraceEntry {
  readonly method: string;
  readonly depth: number;
  readonly seconds: number;
  readonly outcome: string;
}

/** The verdict on one `show` line. */
export type GoalResult = Verdict & {
  readonly goal: GoalHeading;
  /** What else the writer should know, such as that a hint is false, or how far a search went in vain. */
  readonly remarks: readonly string[];
  readonly trace: readonly TraceEntry[];
};
