import type { Proof } from "../certificate.js";
import type { Fact } from "../formula.js";

/** What a step may use. */
export interface Scope {
  /** The facts that the step has to refute. */
  readonly facts: readonly Fact[];
  /** Returns only if the proof refutes these facts followed by the added ones. */
  refuteWith(added: readonly Fact[], proof: Proof, at: string): void;
}
