// What is claimed. A reader has to agree with a statement; a certificate can only fail.
import type { Formula } from "./formula.js";
import type { Polynomial } from "./polynomial.js";

/** A relation applied to arguments, such as Suffix(m, q, t, u). */
export interface Judgement {
  readonly relation: string;
  readonly args: readonly Polynomial[];
}

/** What a rule or a goal starts from: judgements already derived, and conditions on its variables. */
export interface Hypotheses {
  readonly name: string;
  readonly given: readonly Judgement[];
  readonly assume: readonly Formula[];
}

/** For all real values of its variables that satisfy the hypotheses, the rule derives a judgement. */
export interface Rule extends Hypotheses {
  readonly derive: Judgement;
}

/** For all real values of its variables that satisfy the hypotheses, `show` holds. */
export interface Goal extends Hypotheses {
  readonly show: Formula;
}

/**
 * Every goal holds, where a relation is true of exactly what the rules derive in finitely many
 * steps. A plain inequality is a goal with nothing `given`, and needs no rules.
 */
export interface Statement {
  readonly rules: readonly Rule[];
  readonly goals: readonly Goal[];
}
