import type { Certificate, Invariant } from "@gpta/kernel";
import type { Certified } from "./outcome.js";

/** One certificate with the proofs of several that the kernel has accepted, in their order. */
export function joined(invariants: readonly Invariant[], parts: readonly Certified[]): Certificate {
  const certificates = parts.map(({ certificate }) => certificate as Certificate);
  return {
    format: "gpta-certificate",
    version: certificates.some(({ version }) => version === 2) ? 2 : 1,
    invariants,
    proofs: certificates.flatMap(({ proofs }) => proofs),
  };
}
