// Rechecks what a run stored. It needs no solver, no prover and nothing of Node.

export { PaperError } from "./errors.js";
export type { ClaimHistory, ClaimRecord } from "./history.js";
export {
  type Assumption,
  type Claim,
  type Control,
  type Coordinate,
  type CoqGoals,
  type CoqPlan,
  type CoqRoute,
  coordinatesOf,
  type Finding,
  type Paper,
} from "./paper.js";
export type {
  CertificateEntry,
  Checker,
  CheckResult,
  ClaimResult,
  ControlResult,
  CoqTheorem,
  Example,
  Outcome,
  Report,
  Status,
  Verification,
} from "./report.js";
export { coqWouldStrengthen, goesAgainst } from "./status.js";
export { type Listing, listingOf } from "./stored/audit.js";
export {
  type CertificateFiles,
  ReplayError,
  type ReplayedCertificate,
  replayCertificate,
} from "./stored/certificate.js";
export { type ReworkedExample, reworkExamples } from "./stored/examples.js";
export { readReport } from "./stored/read-report.js";
export { historyOf } from "./stored/record-claims.js";
