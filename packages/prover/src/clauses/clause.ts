import type { Literal } from "@gpta/kernel";
import type { Derivation } from "../cases/derivation.js";

/** Why a clause holds. Most are never needed, so a derivation is worked out only on demand. */
export type Origin =
  | { readonly by: "fact"; readonly fact: number }
  | { readonly by: "definition"; readonly first: Literal }
  | { readonly by: "proof"; readonly derive: () => Derivation }
  | { readonly by: "propagation"; readonly hints: readonly Clause[] };

/** The kernel's clause, with references in place of numbers. */
export interface Clause {
  /** No two are the same. The solver reorders them. */
  readonly literals: Literal[];
  readonly origin: Origin;
}

/** The clause that denies literals whose atoms the derivation refutes. */
export function denial(literals: Iterable<Literal>, derive: () => Derivation): Clause {
  return { literals: Array.from(new Set(literals), (literal) => -literal), origin: { by: "proof", derive } };
}
