import type { Certificate, Formula, Polynomial, Statement } from "@gpta/kernel";
import type { Condition, Expression } from "../tree/tree.js";

/**
 * What becomes of division.
 * - `polynomial`: there is none but by numbers, and no root, piece or list. This is what version 1 checks.
 * - `positive`: each divisor is proved positive, and each comparison is multiplied by its denominators.
 * - `cleared`: each divisor is proved nonzero, and an inequality is multiplied by even powers of them.
 * - `reciprocals`: each divisor is proved nonzero, and its reciprocal is a new variable.
 */
export type Form = "polynomial" | "positive" | "cleared" | "reciprocals";

/** The `for all` assumption with this number, counted from 0 among all assumptions, at the index slope·n + offset. */
export type Instance = readonly [assumption: number, slope: number, offset: number];

/** The choices in a translation. None is trusted: with any of them, the statement implies the proposition. */
export interface Plan {
  readonly form: Form;
  /** What is used of the `for all` assumptions where n is a given number, or there is no n. */
  readonly instances: readonly Instance[];
  /** The hints without `for all` that are proved first, and then used. */
  readonly hints: readonly number[];
  readonly induction?: {
    /** The induction starts here. Each smaller n is a goal of its own. */
    readonly from: number;
    /** Terms in n, in the plain syntax. Their values are the arguments of the relation `State`. */
    readonly state: readonly string[];
    /** What is used of the `for all` assumptions where n is any number from `from` on. */
    readonly instances: readonly Instance[];
  };
}

/** A variable of the kernel's statement, and the term that it stands for. The term has no free `bound` name. */
export interface NamedTerm {
  readonly variable: string;
  readonly term: Expression;
}

/** What has to hold of `term`, a divisor's factor or what stands under an even root, for `within` to be used. */
export interface Requirement {
  /** Where `nonzero` or `nonnegative` fails, `within` is undefined. `positive` is only what the form needs. */
  readonly kind: "nonzero" | "nonnegative" | "positive";
  readonly term: Expression;
  readonly within: Expression;
}

/** Why a formula may be assumed. Under `guards`, the left sides of `implies`, it is `or(not g1, …, not gk, fact)`. */
export type Reason = (
  | {
      readonly kind: "assumption";
      readonly assumption: number;
      readonly index?: Expression;
      readonly condition: Condition;
    }
  /** The left side of the goal's outermost `implies`, or a hint that an earlier goal proves. */
  | { readonly kind: "premise" | "hint"; readonly condition: Condition }
  /** n is at least the start of the induction. */
  | { readonly kind: "range" }
  /** An earlier goal proves it, or else it is part of an assumption or of the state, which are defined. */
  | { readonly kind: "requirement"; readonly requirement: Requirement; readonly isProved: boolean }
  /** It says what a new variable is. */
  | { readonly kind: "meaning"; readonly of: NamedTerm }
) & { readonly guards: readonly Condition[] };

/** A comparison of the kernel's, whose sides are `left` and `right` times the product of the `factors`. */
export interface Clearing {
  readonly formula: Formula;
  readonly left: Expression;
  readonly right: Expression;
  readonly factors: readonly { readonly polynomial: Polynomial; readonly exponent: number }[];
}

/** What one of the kernel's rules or goals is for. */
export interface Part {
  readonly purpose:
    | { readonly kind: "goal" | "hint"; readonly condition: Condition }
    | {
        readonly kind: "requirement";
        readonly requirement: Requirement;
        readonly guards: readonly Condition[];
      }
    /** The two rules. They derive `State` of these terms. */
    | { readonly kind: "start" | "step"; readonly terms: readonly Expression[] };
  /** The n that it is about. For `any`, n is a variable, and `State` is given. Undefined without `for all`. */
  readonly n: number | "any" | undefined;
  /** The new variables. Parts that were translated together share this list, and `clearings`. */
  readonly variables: readonly NamedTerm[];
  /** One for each formula of its `assume`. */
  readonly reasons: readonly Reason[];
  readonly clearings: readonly Clearing[];
}

/** A statement for the kernel that implies a proposition. */
export interface Translation {
  readonly plan: Plan;
  readonly statement: Statement;
  /** One for each of the statement's rules, and one for each of its goals. */
  readonly rules: readonly Part[];
  readonly goals: readonly Part[];
  /** What the assumptions alone became, at the least n. If these cannot hold, the proposition is vacuous. */
  readonly assumptions: readonly Formula[];
  /** The arguments of `State`, where it is given. Empty without an induction. */
  readonly state: readonly Expression[];
}

/** A translation by induction, with what a search for its invariant needs. */
export interface Induction extends Translation {
  readonly relation: string;
  /** The invariant's parameters. Each has the same name in the step and in the goals that are given `State`. */
  readonly parameters: readonly NamedTerm[];
  /** The goal and each hint at n + `ahead`, over the parameters. `hint` is undefined for the goal. */
  readonly candidates: readonly {
    readonly hint: number | undefined;
    readonly ahead: number;
    readonly formula: Formula;
  }[];
  /** A condition in which n is a `variable`, over the parameters. Undefined if it needs more than the state. */
  express(condition: Condition): Formula | undefined;
}

/** The certificate of a plain problem: for each `show` line, a plan and the kernel's certificate for its translation. */
export interface ProblemCertificate {
  readonly format: "gpta-problem-certificate";
  readonly version: 1;
  readonly goals: readonly { readonly plan: Plan; readonly certificate: Certificate }[];
}
