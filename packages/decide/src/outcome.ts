// What can be said of a statement, and what a caller may demand before it is called proved.
import type { Rejection, Theorem } from "@gpta/kernel";
import type { Point, Verdict } from "@gpta/smt";

/** z3; the kernel, on a certificate; or exact arithmetic, on a counterexample. */
export type StatementChecker = "z3" | "kernel" | "exact";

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

/** Why z3 has no verdict. */
export type NoAnswer = Pick<Extract<Verdict, { status: "unknown" }>, "cause" | "reason">;

/** Why a statement is neither proved nor refuted. */
export type Doubt =
  | {
      readonly kind: "no-answer";
      readonly at: ObligationPlace;
      readonly z3: NoAnswer;
      readonly kernel?: NoCertificate;
    }
  /** A step of the induction is false at this state. The invariant may be at fault, and the goal still true. */
  | { readonly kind: "step-fails"; readonly at: ObligationPlace; readonly state: Point }
  /** This counterexample stands against a checker's proof, or against the writer's own text, so some checker has a fault. */
  | {
      readonly kind: "disagreement";
      readonly at: ObligationPlace;
      readonly point: Point;
      readonly against: "kernel" | "z3" | "evaluation";
    }
  /** z3 proves every obligation, but the kernel was demanded too. */
  | { readonly kind: "uncertified"; readonly kernel: NoCertificate };

/** The verdict on a statement. */
export type StatementVerdict = {
  readonly checkedBy: readonly StatementChecker[];
  /** Present whenever the kernel has accepted a certificate, whatever the status. */
  readonly certified?: Certified;
} & (
  | {
      readonly status: "proved";
      /** Whether the assumptions are known to be able to hold together. */
      readonly satisfiable: boolean;
      /** Why one of the two checkers is missing. */
      readonly note?: string;
    }
  | { readonly status: "refuted"; readonly at: ObligationPlace; readonly counterexample: Point }
  | { readonly status: "vacuous"; readonly at: ObligationPlace }
  | { readonly status: "unknown"; readonly doubt: Doubt; readonly reason: string }
);

/** What `proved` must rest on. With no demand, either checker is enough. */
export interface Demands {
  /** z3 has proved every obligation. */
  readonly z3?: boolean | undefined;
  /** The kernel has accepted a certificate. */
  readonly kernel?: boolean | undefined;
  /** A rule whose hypotheses contradict each other makes the statement `vacuous`, as such a goal always does. */
  readonly everyRuleApplies?: boolean | undefined;
}
