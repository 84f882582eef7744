// What the literals of a `resolution` step stand for.
import type { Literal, Proposition } from "../certificate.js";
import { type Formula, not } from "../formula.js";
import { LimitError, limits } from "../limits.js";
import { Rejection } from "../rejection.js";

/** The formula of each proposition, in order. A part that is used twice is the same object. */
export function formulasOf(propositions: readonly Proposition[], at: string = "propositions"): Formula[] {
  const formulas: Formula[] = [];
  const depths: number[] = [];
  for (const proposition of propositions) {
    if (proposition.kind === "compare") {
      formulas.push(proposition);
      depths.push(0);
      continue;
    }
    // Only the earlier ones are in the list yet, so no proposition can be defined by itself.
    const parts = proposition.of.map((literal) => formulaOf(literal, formulas, at));
    const depth = 1 + proposition.of.reduce((most, part) => Math.max(most, depths[Math.abs(part) - 1]!), 0);
    if (depth > limits.nesting)
      throw new LimitError(`the nesting is deeper than ${limits.nesting}`, { limit: "nesting" });
    formulas.push({ kind: proposition.kind, of: parts });
    depths.push(depth);
  }
  return formulas;
}

export function formulaOf(literal: Literal, formulas: readonly Formula[], at: string): Formula {
  const formula = formulas[Math.abs(literal) - 1];
  if (formula === undefined) throw new Rejection("clause", at, `${literal} is no earlier proposition`);
  return literal > 0 ? formula : not(formula);
}
