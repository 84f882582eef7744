import type { Editions } from "../edition.js";
import type { CertificateEntry, Report } from "../report.js";
import { type Gap, gapsIn } from "./audit.js";

/** What a stored report offers for rechecking. */
export interface Listing {
  readonly certificates: readonly (CertificateEntry & { readonly claim: string })[];
  /** Where the report contradicts itself or the paper, even if each certificate is accepted. */
  readonly gaps: readonly Gap[];
  /** Claims whose status rests on other evidence than a certificate. */
  readonly uncertified: readonly string[];
  /** Claims of the paper that the report does not have. */
  readonly absent: readonly string[];
}

/** A report cannot keep a status while leaving out a certificate that the status needs: that shows up in `gaps`. */
export function listingOf(report: Report, editions: Editions): Listing {
  const { claims } = report;
  return {
    certificates: claims.flatMap(({ id, certificates }) =>
      certificates.map(({ name, statement, proof }) => ({ claim: id, name, statement, proof })),
    ),
    gaps: gapsIn(report, editions),
    absent: Object.keys(editions.claims).filter((id) => !claims.some((claim) => claim.id === id)),
    uncertified: claims.filter(({ certificates }) => certificates.length === 0).map(({ id }) => id),
  };
}
