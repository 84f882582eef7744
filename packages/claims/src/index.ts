export type {
  CertificateEntry,
  Checker,
  CheckResult,
  ClaimResult,
  ControlResult,
  Example,
  Outcome,
  Report,
  Status,
  Verification,
} from "./report.js";
export { type VerifyOptions, verify } from "./run/verify.js";
export { type SearchOptions, type SearchResult, search } from "./search/search.js";
