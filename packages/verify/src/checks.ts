// For those who write a paper's checks. Loading it starts no solver: a check gets one from its context.
export {
  type Check,
  type CheckContext,
  type Evidence,
  fault,
  type Provable,
  type Sizes,
  type StoredCertificate,
  span,
  upTo,
} from "./checks/check.js";
export { noAnswer, type ProofOptions, proofCheck } from "./checks/proof.js";
export { findClaim } from "./select.js";
