import { type Formula, variablesOf, withinLimits } from "@gpta/kernel";
import { withSmallFactors } from "./small-values.js";

/** z3's own default for QF_NRA shares time out among tactics by the clock, so its answers vary with the machine's load. */
export const USUAL_TACTIC: string = "(then simplify (if is-qflra smt qfnra-nlsat))";

/** One way to put a question to z3. */
export interface Attempt {
  readonly tactic: string;
  /** Its part of the whole time. The last attempt has all that is left. */
  readonly share: number;
  /** A stronger formula to ask about in the question's place. Only a point of it is an answer. */
  readonly narrowed?: (() => Formula | undefined) | undefined;
}

export const USUAL_ATTEMPT: Attempt = { tactic: USUAL_TACTIC, share: 1 };

/** With fewer variables than this, z3's complete method finds points sooner than guessing does. */
const MANY_VARIABLES: number = 20;

/**
 * z3's time on one question varies a hundredfold with its method, so several short attempts decide more than one
 * long one. Cylindrical decomposition is complete, and comes first and last.
 */
export function attemptsFor(formula: Formula): Attempt[] {
  const guessing: Attempt = {
    tactic: "(then simplify (using-params smt :arith.solver 2))",
    share: 0.35,
    narrowed: () => withinLimits(() => withSmallFactors(formula)),
  };
  return [
    { tactic: USUAL_TACTIC, share: 0.2 },
    // Linear reasoning with lemmas on products, which suits much Boolean structure.
    { tactic: "(then simplify propagate-values solve-eqs smt)", share: 0.1 },
    { tactic: "(then simplify (using-params qfnra-nlsat :variable_ordering_strategy 4))", share: 0.05 },
    ...(variablesOf([formula]).length >= MANY_VARIABLES ? [guessing] : []),
    USUAL_ATTEMPT,
  ];
}
