import type { Goal, Invariant, Statement } from "@gpta/kernel";
import type { Place, Proposition, WrittenStatement } from "./tree/tree.js";

/** `assume` and `show` lines; an SMT-LIB script; or what `printStatement` writes. */
export type ProblemFormat = "plain" | "smt-lib" | "statement";

/**
 * A second reading that is a special case of the one taken, as when `rtae` was meant as `rate`. A proof holds under
 * both, but no other verdict does.
 */
export interface Doubt extends Place {
  readonly file: string;
  /** With both spellings. */
  readonly cause: string;
}

/** A goal, with what its file says of it. */
export interface ProblemGoal extends Goal {
  /** The line of its `show` or `check-sat`. */
  readonly line: number;
  /** Every variable that the file gives it, even one that cancels out. */
  readonly variables: readonly string[];
  /** The variables that SMT-LIB declares as `Bool`. Such a `b` is a real here, and is true when b > 0. */
  readonly booleans: readonly string[];
}

/** A statement read from a file. Only the format `statement` can hold rules. */
export interface Problem extends Statement {
  readonly format: ProblemFormat;
  readonly goals: readonly ProblemGoal[];
  /** How a stored text was read, where it has two readings. */
  readonly notes: readonly string[];
  readonly doubt?: Doubt | undefined;
}

/** A plain problem or a script. `expanded` is the kernel's statement for all of it, where that needs no plan. */
interface Propositions<Format extends ProblemFormat> {
  readonly format: Format;
  readonly propositions: readonly Proposition[];
  readonly expanded: Problem | undefined;
  /** It is read as for a certificate of version 1: an assumption holds only where all its terms are defined. */
  readonly isStrict?: true;
}

/** A file as its author wrote it. */
export type ParsedProblem = Pick<Problem, "notes" | "doubt"> &
  (
    | Propositions<"plain">
    | Propositions<"smt-lib">
    | {
        readonly format: "statement";
        readonly written: WrittenStatement;
        /** Those of its `invariant` lines. */
        readonly invariants: readonly Invariant[];
        readonly expanded: Problem;
      }
  );
