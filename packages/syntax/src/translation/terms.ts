// What the parts of the lowering need of the expander.
import type { Polynomial } from "@gpta/kernel";
import type { Lowering, Rewrite } from "../functions/function.js";
import type { Scope } from "../tree/sorts.js";
import type { Expression, IndexRange } from "../tree/tree.js";
import type { Fraction } from "./fraction.js";
import type { ForEach, Ledger } from "./ledger.js";
import type { Form, Guards } from "./plan.js";
import type { Requirement } from "./record.js";

export interface Setting extends Scope {
  readonly file: string;
  readonly form: Form;
  readonly guards: Guards;
  readonly writeOut: number;
  /** All the variables that the terms may have. */
  readonly variables: ReadonlySet<string>;
  /** Inside an induction, the variable n. */
  readonly range?: IndexRange | undefined;
  oweSubgoal(subgoal: ForEach): number;
}

export interface Terms extends Lowering {
  readonly setting: Setting;
  readonly ledger: Ledger;
  value(term: Expression): Fraction;
  operand(term: Expression): Fraction;
  polynomial(term: Expression): Polynomial;
  rewritten(term: Expression, rewrite: Rewrite): Fraction;
  shared(key: string, term: Expression, compute: () => Fraction): Fraction;
  unknown(key: string, term: Expression): Fraction;
  require(kind: Requirement["kind"], text: string, args: readonly Expression[], within: Expression): unknown;
}
