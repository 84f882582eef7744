import type { Invariant, Obligation, Rejection, Statement } from "@gpta/kernel";
import type { Verdict } from "@gpta/smt";
import type { CheckResult, Example } from "../report.js";

/** A statement for the kernel, whose certificate the prover finds from the invariants. */
export interface Provable {
  /** Unique among all claims. It names the files. */
  readonly name: string;
  readonly statement: Statement;
  readonly invariants: readonly Invariant[];
  /** Set if the statement covers one number of units only. */
  readonly n?: number;
}

/** The numbers of units that a check goes through: `from` to `usual`, or on request up to `most`. */
export interface Sizes {
  readonly from: number;
  readonly usual: number;
  readonly most: number;
}

/** What the runner lends to a check. It keeps the time, the queries and the certificates. */
export interface Bench {
  /** The sizes due in this run, rising; never none. */
  sizes(sizes: Sizes): number[];
  /** Asks z3. */
  decide(obligation: Obligation): Promise<Verdict>;
  /** Has the kernel replay the stored certificate. Null means that it gave a theorem. */
  replay(provable: Provable): Promise<Rejection | null>;
  /** Runs a short piece of computation, between which the solver is kept busy. */
  work<T>(job: () => T): Promise<T>;
}

/** What a check found. */
export interface Finding extends Omit<CheckResult, "what" | "seconds" | "smt"> {
  /** How much was checked, such as "n = 2 to 5, 22 queries". */
  readonly extent?: string;
  readonly counterexample?: Example;
  readonly witness?: Example;
}

export interface Check {
  readonly what: string;
  /** Every statement that it may give to the kernel. */
  provables?(): readonly Provable[];
  run(bench: Bench): Promise<Finding>;
}

/** The finding of a check whose own proof or witness is broken. It refutes nothing, and fails the run. */
export function fault(reason: string): Finding {
  return { status: "unknown", checkedBy: [], fault: true, reason };
}

/** "n = 2 to 5". */
export function span(sizes: readonly number[]): string {
  return sizes.length === 1 ? `n = ${sizes[0]}` : `n = ${sizes[0]} to ${sizes.at(-1)}`;
}

/** The whole numbers from `from` to `to`. */
export function upTo(from: number, to: number): number[] {
  return Array.from({ length: to - from + 1 }, (_, i) => from + i);
}
