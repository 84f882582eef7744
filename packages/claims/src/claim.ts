import type { Check } from "./evidence/check.js";
import type { Comparison } from "./evidence/comparison.js";
import type { Control, Region } from "./region.js";
import type { Status } from "./report.js";

/** A modelling step that is argued in prose, and the check that backs it. */
export interface Assumption {
  readonly text: string;
  readonly backing: Check;
}

/** A claim and how to check it. It holds no verdict: `expected` is only what the run is compared with. */
export interface Claim {
  readonly id: string;
  readonly title: string;
  readonly where: string;
  /** In words, with TeX between dollar signs. */
  readonly statement: string;
  readonly expected: Exclude<Status, "unknown">;
  /** The claims that our proof uses. */
  readonly dependsOn?: readonly string[];
  readonly assumes?: readonly Assumption[];
  /** The check that gives the status. `region` is the paper's open range, sorted, except in a control. */
  evidence(region: Region): Check;
  /** Independent checks. They cannot raise the status, but each must pass. */
  crossChecks?(region: Region): readonly Check[];
  readonly controls?: readonly Control[];
  /** Set if the claim compares two procedures, so that `search` can attack it. */
  readonly comparison?: Comparison;
}

/** The claim's evidence, and then its cross-checks. */
export function checksOf(claim: Claim, region: Region): Check[] {
  return [claim.evidence(region), ...(claim.crossChecks?.(region) ?? [])];
}
