// Rechecks what a run stored. It needs no solver, no prover and nothing of Node.

export type { Edition, Editions } from "./edition.js";
export { PaperError } from "./errors.js";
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
export { goesAgainst } from "./status.js";
export {
  type CertificateFiles,
  ReplayError,
  type ReplayedCertificate,
  replayCertificate,
} from "./stored/certificate.js";
export { editionsOf } from "./stored/editions.js";
export { type ReworkedExample, reworkExamples } from "./stored/examples.js";
export { type Listing, listingOf } from "./stored/listing.js";
export { readReport } from "./stored/read-report.js";
export * from "./written-proof/index.js";
