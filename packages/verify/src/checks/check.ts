import type { Decision, StatementVerdict } from "@gpta/decide";
import type { Invariant, Obligation, Rejection, Statement } from "@gpta/kernel";
import type { Verdict } from "@gpta/smt";
import type { ParsedProblem, WrittenStatement } from "@gpta/syntax";
import type { CheckResult, Example } from "../report.js";

/** A statement for the kernel, and the invariants from which the prover finds its certificate. */
export interface Provable {
  /** Unique among all claims. It names the files. */
  readonly name: string;
  readonly statement: Statement;
  readonly invariants: readonly Invariant[];
  /** The statement in its author's notation, which a report then stores in place of the expanded one. */
  readonly written?: () => WrittenStatement;
  /** Set if the statement covers one n only. */
  readonly n?: number;
}

/** A statement as a report stores it, with a certificate that the kernel has accepted for it. */
export interface StoredCertificate {
  readonly name: string;
  readonly statement: string;
  readonly proof: unknown;
}

/** The values of n that a check goes through: `from` to `usual`, or on request up to `most`. */
export interface Sizes {
  readonly from: number;
  readonly usual: number;
  readonly most: number;
}

/** What the runner lends to a check. It keeps the time, the queries and the certificates. */
export interface CheckContext {
  /** The sizes due in this run, rising; never none. */
  sizes(sizes: Sizes): number[];
  /** Asks z3. */
  decide(obligation: Obligation): Promise<Verdict>;
  /** Has z3 decide every obligation and the kernel replay the paper's certificate. `proved` needs both. */
  prove(provable: Provable): Promise<StatementVerdict>;
  /** Has the kernel alone replay the paper's certificate. Null means that it gave a theorem. */
  replay(provable: Provable): Promise<Rejection | null>;
  /**
   * Searches for a proof or a counterexample, as `gpta prove` does. A certificate is stored under the name. It waits for
   * the earlier claims whose ids are in `uses`, and the proof may apply each that has got a certificate.
   */
  decideProblem(name: string, problem: ParsedProblem, uses?: readonly string[]): Promise<Decision>;
  /** Has the kernel replay a certificate of a problem. Null means that it is accepted, and stored under the name. */
  replayProblem(name: string, problem: ParsedProblem, proof: unknown): Promise<Rejection | null>;
  /** Runs a short piece of computation, between which the solver is kept busy. */
  work<T>(job: () => T): Promise<T>;
}

/** What a check found. */
export interface Evidence<E extends Example = Example> extends Omit<CheckResult, "what" | "seconds" | "smt"> {
  /** How much was checked, such as "n = 2 to 5, 22 queries". */
  readonly extent?: string;
  readonly counterexample?: E;
  readonly witness?: E;
}

/** One way to get evidence for or against a claim. */
export interface Check<E extends Example = Example> {
  readonly what: string;
  /** Set if it goes through some values of n only. */
  readonly sizes?: Sizes;
  /** Every statement that it may give to the kernel. */
  provables?(): readonly Provable[];
  /** Every problem for which it may search a certificate. */
  problems?(): readonly { readonly name: string; readonly problem: ParsedProblem }[];
  run(context: CheckContext): Promise<Evidence<E>>;
  /**
   * Works a stored counterexample or witness through again, exactly and with no solver. It gives the new
   * working, or undefined if the point is no such example.
   */
  rework?(example: E): readonly string[] | undefined;
}

/** The evidence of a check whose own proof or witness is broken. It refutes nothing, and fails the run. */
export function fault(reason: string): Evidence<never> {
  return { status: "unknown", checkedBy: [], fault: true, reason };
}

/** The largest n that a check reaches when a run asks for `maxN`. */
export function largestSize({ from, usual, most }: Sizes, maxN: number | null): number {
  return Math.max(from, Math.min(maxN ?? usual, most));
}

/** "n = 2 to 5". */
export function span(sizes: readonly number[]): string {
  return sizes.length === 1 ? `n = ${sizes[0]}` : `n = ${sizes[0]} to ${sizes.at(-1)}`;
}

/** The whole numbers from `from` to `to`. */
export function upTo(from: number, to: number): number[] {
  return Array.from({ length: to - from + 1 }, (_, i) => from + i);
}
