// The choices in a translation. None is trusted: with any plan, the statement and the subgoals imply the proposition.
import type { Certificate } from "@gpta/kernel";
import type { IndexRange } from "../tree/tree.js";

/**
 * What becomes of division.
 * - `polynomial`: there is none but by numbers, and no term that needs a new variable.
 * - `positive`: each divisor is proved positive, and each comparison is multiplied by its denominators.
 * - `cleared`: each divisor is proved nonzero, and an inequality is multiplied by even powers of them.
 * - `reciprocals`: each divisor is proved nonzero, and its reciprocal is a new variable.
 */
export type Form = "polynomial" | "positive" | "cleared" | "reciprocals";

/**
 * What becomes of a term that a condition can do without, such as one on a side of an `or`.
 * - `proved`: it is proved to be defined. In an assumption, only its divisors are.
 * - `inline`: that it is defined becomes a part of the formula.
 * - `strict`: an assumption holds only where all its terms are defined. Only version 1 of the certificate reads so.
 */
export type Guards = "proved" | "inline" | "strict";

/** The `for all` assumption with this number, counted from 0 among all assumptions, at the index slope·n + offset. */
export type Instance = readonly [assumption: number, slope: number, offset: number];

/** A lemma, with terms for its letters. All terms and conditions are in the plain syntax. */
export interface LemmaInstance {
  /** A name in the table of lemmas; or `claim 0`, `assumption 2`, `recurrence t`, or `uses ID 0`. */
  readonly lemma: string;
  /** A term for each letter. That for a function is its value at `index`. */
  readonly with: Readonly<Record<string, string>>;
  /** A name that nothing else has. */
  readonly index?: string | undefined;
  /** Which member of a family it is. */
  readonly order?: number | undefined;
  /** The instance is used only where this holds. Its terms have to be defined there. */
  readonly where?: string | undefined;
  /** With `proved`, each hypothesis is a goal, and the conclusion is a fact. Otherwise the fact is the implication. */
  readonly hypotheses?: "proved" | undefined;
}

/** A statement that is a subgoal, and then a lemma. Its letters are its own variables, whose names must be new. */
export interface Claim {
  readonly reals?: readonly string[] | undefined;
  readonly integers?: readonly string[] | undefined;
  readonly forAll?: readonly IndexRange[] | undefined;
  readonly show: string;
}

/** How a proposition becomes a statement for the kernel. */
export interface Plan {
  readonly form: Form;
  /** `proved` by default. */
  readonly guards?: Guards | undefined;
  /** The assumptions that are not used. */
  readonly omit?: readonly number[] | undefined;
  /** A series, a power or a recurrence with more members, factors or terms than this stays a variable. */
  readonly writeOut?: number | undefined;
  /** What is used of the `for all` assumptions where n is a given number, or there is no induction. */
  readonly instances: readonly Instance[];
  /** The hints without `for all` that are proved first, and then used. */
  readonly hints: readonly number[];
  readonly claims?: readonly Claim[] | undefined;
  /** The lemmas for where n is a given number, or there is no induction. */
  readonly lemmas?: readonly LemmaInstance[] | undefined;
  /** Without it, each index of the goal's `for all` is any whole number in its range. */
  readonly induction?:
    | {
        /** The index n on which it goes. By default the first. The others are any whole numbers in their ranges. */
        readonly index?: string | undefined;
        /** The induction starts here. Each smaller n is a goal of its own. */
        readonly from: number;
        /** Terms in n, in the plain syntax. Their values are the arguments of the relation `State`. */
        readonly state: readonly string[];
        /** What is used of the `for all` assumptions where n is any number from `from` on. */
        readonly instances: readonly Instance[];
        /** The lemmas for where n is any number from `from` on. */
        readonly lemmas?: readonly LemmaInstance[] | undefined;
      }
    | undefined;
}

/** A plan, the kernel's certificate for its statement, and a proof of each of its subgoals. */
export interface GoalProof {
  readonly plan: Plan;
  readonly certificate: Certificate;
  readonly subgoals?: readonly GoalProof[] | undefined;
}

/** A claim on which a proof rests: a plain problem, and its certificate. That may apply the claims before this one. */
export interface UsedClaim {
  readonly id: string;
  readonly statement: string;
  readonly certificate: unknown;
}

/** The certificate of a problem: a proof for each `show` line. */
export interface ProblemCertificate {
  readonly format: "gpta-problem-certificate";
  readonly version: 2;
  /** Every claim on which its proofs rest, directly or not. */
  readonly uses?: readonly UsedClaim[] | undefined;
  /** A `witness` is a point where the assumptions hold: for each variable and entry, a term without variables. */
  readonly goals: readonly (GoalProof & {
    readonly witness?: Readonly<Record<string, string>> | undefined;
  })[];
}
