/** What the readers accept, beside the kernel's limits on digits, degree, terms and work. */
export const problemLimits = Object.freeze({
  /** Bytes in a file, or characters in a string. */
  bytes: 2_000_000,
  /** Levels of parentheses, signs and function calls. */
  nesting: 300,
  /** Levels of `and`, `or` and `not` in a formula. */
  logicDepth: 100,
  /** Connectives, terms and factors in one formula, with everything that is shared written out. */
  formulaSize: 500_000,
  /** The same over all goals, each with its assumptions. */
  problemSize: 5_000_000,
  goals: 1000,
  /** Cases into which `ite` splits one term. */
  cases: 1024,
  /** Steps in expanding the `let`, `define-fun` and `ite` of one file. */
  expansionSteps: 2_000_000,
});
