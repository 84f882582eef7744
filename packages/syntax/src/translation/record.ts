// What a translation gives: the kernel's statement, and a record of how each formula of it came about.
import type { Formula, Polynomial, Statement } from "@gpta/kernel";
import type { Condition, Expression, Proposition } from "../tree/tree.js";
import type { LemmaInstance, Plan } from "./plan.js";

/** A variable of the kernel's statement, and the term that it stands for. The term has no free `bound` name. */
export interface NamedTerm {
  readonly variable: string;
  readonly term: Expression;
}

/** What has to hold for the term `within` to be used. */
export interface Requirement {
  /**
   * Where `nonzero` or `domain` fails, the term is undefined. Where `enough` holds, it is defined. `positive` is what the
   * form needs of a divisor.
   */
  readonly kind: "nonzero" | "positive" | "domain" | "enough";
  readonly condition: Condition;
  readonly within: Expression;
}

/** How a function, a call or a series got its value. Numbers, variables and the four operations need no step. */
export type Step = { readonly term: Expression } & (
  | { readonly kind: "variable"; readonly variable: string }
  /** It equals `to`, by a rule of the function's file, by a definition, or since a series or a recurrence unfolds. */
  | { readonly kind: "rewrite"; readonly rule: string; readonly to: Expression }
  /** It equals an earlier term, whose arguments have the same values. */
  | { readonly kind: "same"; readonly as: Expression }
  | { readonly kind: "repeat"; readonly base: Expression; readonly count: bigint }
);

/** An instance of a lemma, as it was read. */
export interface LemmaUse {
  readonly instance: LemmaInstance;
  /** What a written proof calls it, after "by". */
  readonly title: string;
  /** The term for each letter. That for a function has the variable `instance.index`. */
  readonly letters: ReadonlyMap<string, Expression>;
  readonly hypotheses: readonly Condition[];
  readonly conclusion: Condition;
  /** For `uses ID N`: the goal of another claim that is applied. */
  readonly used?:
    | { readonly id: string; readonly number: number; readonly proposition: Proposition }
    | undefined;
  /** The numbers of the subgoals on which it rests, among those of the translation. */
  readonly subgoals: readonly number[];
}

/** A proposition that has to be proved too, with a plan of its own. */
export interface Subgoal {
  readonly proposition: Proposition;
  /** That a series or a recurrence is `defined`; a `premise` of a lemma; or a `claim` of the plan. */
  readonly purpose: "defined" | "premise" | "claim";
  /** How many of its assumptions are those of the goal. The rest say where it is needed. */
  readonly inherited: number;
}

/** Why a formula may be assumed. Under `guards`, such as the left sides of `implies`, it is `or(not g1, …, fact)`. */
export type Reason = (
  | {
      readonly kind: "assumption";
      readonly assumption: number;
      readonly index?: Expression;
      readonly condition: Condition;
    }
  /** The left side of the goal's outermost `implies`; or a hint or a lemma's hypothesis that an earlier goal proves. */
  | { readonly kind: "premise" | "hint" | "hypothesis"; readonly condition: Condition }
  /** n is at least the start of the induction. */
  | { readonly kind: "range" }
  /** An earlier goal proves it, or else it is part of an assumption or of the state, which are defined. */
  | { readonly kind: "requirement"; readonly requirement: Requirement; readonly isProved: boolean }
  /** It says what a new variable is. */
  | { readonly kind: "meaning"; readonly of: NamedTerm; readonly condition: Condition }
  /** The conclusion of a lemma. */
  | { readonly kind: "lemma"; readonly use: LemmaUse }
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
        readonly kind: "hypothesis";
        readonly condition: Condition;
        readonly use: LemmaUse;
        readonly guards: readonly Condition[];
      }
    | {
        readonly kind: "requirement";
        readonly requirement: Requirement;
        readonly guards: readonly Condition[];
      }
    /** The two rules. They derive `State` of these terms. */
    | { readonly kind: "start" | "step"; readonly terms: readonly Expression[] };
  /** The n that it is about. For `any`, n is a variable, and `State` is given. Undefined without an induction. */
  readonly n: number | "any" | undefined;
  /** The new variables. Parts that were translated together share this list, `clearings` and `steps`. */
  readonly variables: readonly NamedTerm[];
  /** One for each formula of its `assume`. */
  readonly reasons: readonly Reason[];
  readonly clearings: readonly Clearing[];
  readonly steps: readonly Step[];
}

/** A statement for the kernel that, with the subgoals, implies a proposition. */
export interface Translation {
  /** The proposition, where each index of the goal but that of the induction has become a whole variable. */
  readonly proposition: Proposition;
  readonly plan: Plan;
  readonly statement: Statement;
  /** One for each of the statement's rules, and one for each of its goals. */
  readonly rules: readonly Part[];
  readonly goals: readonly Part[];
  readonly subgoals: readonly Subgoal[];
  /** What follows from the assumptions alone, at the least n. If these cannot hold, the proposition is vacuous. */
  readonly assumptions: readonly Formula[];
  /** The arguments of `State`, where it is given. Empty without an induction. */
  readonly state: readonly Expression[];
  /** Whether a new variable stands for a term that its facts do not determine, or a variable is a whole number. */
  readonly isRelaxed: boolean;
  /** Whether it took a term of an assumption to be defined that need not be, as the guards `strict` do. */
  readonly isStrict: boolean;
}
