// What passes between the solver and a process that runs z3.

export interface Query {
  /** A script with one `check-sat`, and each `declare-const` on a line of its own. */
  readonly script: string;
  readonly timeoutSeconds: number;
  /** What `check-sat` runs. */
  readonly tactic: string;
}

/** To the process: a query, or the word that the time of the query in hand is over. */
export type Request = Query | "interrupt";

/** A variable's value, as z3 prints it exactly, and as it prints it in decimals. */
export interface ModelValue {
  readonly exact: string;
  readonly decimal: string;
}

export type Answer = { readonly seconds: number } & (
  | { readonly kind: "sat"; readonly model: readonly ModelValue[] }
  | { readonly kind: "unsat" }
  /** z3 gave up by itself, and its process can go on. */
  | { readonly kind: "unknown"; readonly reason: string }
  /** The time ran out, and z3 stopped when it was told to. */
  | { readonly kind: "interrupted" }
  /** After these three, the process is gone. */
  | { readonly kind: "timeout" }
  | { readonly kind: "stopped"; readonly reason: string }
  | { readonly kind: "failure"; readonly reason: string }
);

export type Message =
  Answer | { readonly kind: "ready"; readonly version: string } | { readonly kind: "started" };
