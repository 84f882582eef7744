// A problem as its author wrote it. All of this is plain data.
import type { Comparison } from "@gpta/kernel";

/** A place in a file. Both count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** A term whose value, where it is defined, is a real number. */
export type Expression = (
  | { readonly kind: "number" /** A decimal without a sign, such as `0.25`. */; readonly text: string }
  | { readonly kind: "variable"; readonly name: string }
  /** A definition's parameter, or the index of a sum, a product or a `for all`. */
  | { readonly kind: "bound"; readonly name: string }
  /** `a - b` is the `add` of a and the `negate` of b. */
  | { readonly kind: "add" | "multiply"; readonly of: readonly Expression[] }
  | { readonly kind: "negate"; readonly of: Expression }
  | { readonly kind: "divide"; readonly dividend: Expression; readonly divisor: Expression }
  /** A function of the language, such as `ln`, `power` or `pi`. */
  | { readonly kind: "apply"; readonly name: string; readonly args: readonly Expression[] }
  /** A use of a {@link Definition}. One without parameters has no `args`. */
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  /** The `sum`, `product`, `max` or `min` of the members `of`, for each whole `index` in a range. */
  | {
      readonly kind: "series";
      readonly name: string;
      readonly index: string;
      readonly from: Expression;
      readonly to: Expression;
      readonly of: Expression;
    }
) & { readonly at?: Place };

/**
 * What is true, false or undefined. A comparison is undefined if one of its sides is. One true part makes an `or` true,
 * and one false part makes an `and` false, whatever the others are. An empty `and` is true, and an empty `or` is false.
 */
export type Condition =
  /** A chain, such as `0 < q <= 1`, has one more term than signs. */
  | { readonly kind: "compare"; readonly terms: readonly Expression[]; readonly signs: readonly Comparison[] }
  | { readonly kind: "and" | "or"; readonly of: readonly Condition[] }
  | { readonly kind: "not"; readonly of: Condition }
  | { readonly kind: "implies" | "iff"; readonly left: Condition; readonly right: Condition };

/** What a name stands for. */
export type Definition = (
  | {
      /** `let q = 1 - p`, or `let E(k) = 1/k + 1 - q^k`. */
      readonly kind: "function";
      readonly parameters: readonly string[];
      readonly body: Expression;
      /** For `f'`, the name of f. Where both f and the body are defined, the body is the derivative. */
      readonly derivativeOf?: string;
    }
  | {
      /** `starts` are the terms from `first` on. Each later one is `name(index + shift) = body`. */
      readonly kind: "recurrence";
      readonly first: number;
      readonly starts: readonly Expression[];
      readonly index: string;
      readonly shift: number;
      readonly body: Expression;
    }
  /** Any reals `name(0)`, `name(1)`, … */
  | { readonly kind: "list" }
) & { readonly name: string; readonly at?: Place };

/** Each whole number `index` from `from` on. */
export interface IndexRange {
  readonly index: string;
  readonly from: number;
}

/** An `assume`, `hint` or `show` line. */
export interface Assertion {
  /** The condition holds throughout this range. */
  readonly forAll?: IndexRange;
  /** The further ranges of `for all n >= 1, k >= 0`. */
  readonly moreIndices?: readonly IndexRange[];
  readonly condition: Condition;
  readonly at?: Place;
}

/** One `show` line, with all that it needs from its file. */
export interface Proposition {
  /** What messages call the file. */
  readonly file: string;
  /** The goal as it was typed, on one line. */
  readonly name: string;
  readonly line: number;
  /** The goal as it was read, if that differs from what was typed by more than spaces and `*`. */
  readonly reading: string | undefined;
  /** The variables of the assumptions, the hints and the goal, sorted. */
  readonly variables: readonly string[];
  /** The variables that are whole numbers. All others are real. */
  readonly integers?: readonly string[];
  /** The proved claims that a proof may apply. A checker takes them only from the certificate, which proves them too. */
  readonly uses?: readonly { readonly id: string; readonly propositions: readonly Proposition[] }[];
  readonly definitions: readonly Definition[];
  readonly assumptions: readonly Assertion[];
  readonly hints: readonly Assertion[];
  readonly goal: Assertion;
}

/** A relation applied to arguments. */
export interface WrittenJudgement {
  readonly relation: string;
  readonly args: readonly Expression[];
}

/** What a rule or a goal starts from. Its `definitions` are its own. */
export interface WrittenBlock {
  readonly name: string;
  readonly definitions: readonly Definition[];
  readonly given: readonly WrittenJudgement[];
  readonly assume: readonly Condition[];
  readonly at?: Place;
}

/** A statement with rules, in its author's notation. */
export interface WrittenStatement {
  /** Every block sees these. A variable in one of them is the variable of the block that uses it. */
  readonly definitions: readonly Definition[];
  /** A sentence on what each relation means. It is for the reader, and nothing checks it. */
  readonly relations: readonly {
    readonly relation: string;
    readonly parameters: readonly string[];
    readonly meaning: string;
  }[];
  readonly rules: readonly (WrittenBlock & { readonly derive: WrittenJudgement })[];
  readonly goals: readonly (WrittenBlock & { readonly show: Condition })[];
  readonly invariants: readonly {
    readonly relation: string;
    readonly parameters: readonly string[];
    readonly holds: Condition;
  }[];
}
