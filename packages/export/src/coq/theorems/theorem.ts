/** One goal of a problem. */
export interface Theorem {
  /** What it is to be called, and the goal as it was typed. */
  readonly name: string;
  readonly title: string;
  readonly statement: string;
  /** A term of that type. */
  readonly proof: string;
}

export interface Theorems {
  readonly theorems: readonly Theorem[];
  /** What the statements need besides the user's definitions. */
  readonly definitions: readonly string[];
  /** What the proofs need besides the library. */
  readonly lemmas: readonly string[];
}
