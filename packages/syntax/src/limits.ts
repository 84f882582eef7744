interface ProblemLimits {
  /** Bytes in a file, or characters in a string. */
  readonly bytes: number;
  /** Levels of parentheses, signs and function calls. */
  readonly nesting: number;
  /** Levels of `and`, `or` and `not` in a formula. */
  readonly logicDepth: number;
  /** Connectives, terms and factors in one formula, with everything that is shared written out. */
  readonly formulaSize: number;
  /** The same over all goals, each with its assumptions; and over all the powers of sums. */
  readonly problemSize: number;
  readonly goals: number;
  /** Cases into which `ite` splits one term. */
  readonly cases: number;
  /** Steps in expanding the `let`, `define-fun` and `ite` of one file. */
  readonly expansionSteps: number;
  /** Variables in one goal, the new ones of its translation included. */
  readonly variables: number;
  /** Names that `let` defines, and lists. */
  readonly definitions: number;
  /** Assumptions with `for all`. */
  readonly listAssumptions: number;
  /** Levels of terms inside terms, with definitions written out. A recurrence takes about four for each index. */
  readonly unfolding: number;
  /** Terms in one sum or product, and the largest index. */
  readonly index: number;
  /** The degree of a root, and the denominator of an exponent. */
  readonly rootDegree: number;
  /** At a point, numbers lie between 2 to this power and its reciprocal, which stops towers of exponentials. */
  readonly magnitude: number;
  /** Bits to which `exp`, `ln` and the circular functions are worked out at a point. */
  readonly precision: number;
  /** Terms in the state of an induction, and cases before its start. */
  readonly induction: number;
  /** Plans in one certificate, those of subgoals included. */
  readonly plans: number;
  /** Levels of subgoals. */
  readonly subgoalDepth: number;
  /** Claims in a paper, and claims on which one certificate rests. */
  readonly claims: number;
}

/** What the readers accept, beside the kernel's limits on digits, degree, terms and work. */
export const problemLimits: ProblemLimits = Object.freeze({
  bytes: 2_000_000,
  nesting: 300,
  logicDepth: 100,
  formulaSize: 500_000,
  problemSize: 5_000_000,
  goals: 1000,
  cases: 1024,
  expansionSteps: 2_000_000,
  variables: 65_280,
  definitions: 2000,
  listAssumptions: 50,
  unfolding: 1250,
  index: 10_000,
  rootDegree: 100,
  magnitude: 1e12,
  precision: 8192,
  induction: 100,
  plans: 2000,
  subgoalDepth: 30,
  claims: 500,
});
