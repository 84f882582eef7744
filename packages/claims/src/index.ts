export type { VerifyOptions } from "@gpta/verify";
export { paper } from "./paper.js";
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
export { type SearchOptions, type SearchResult, search } from "./search/search.js";
export { verify } from "./verify.js";
