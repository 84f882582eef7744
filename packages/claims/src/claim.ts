import type * as verify from "@gpta/verify/replay";
import type { Check } from "./evidence/check.js";
import type { Contest } from "./evidence/contest.js";
import type { Control, Region } from "./region.js";
import type { Example } from "./report.js";

export interface Assumption extends verify.Assumption<Example> {
  /** Why it holds, with TeX between dollar signs. */
  readonly argument: string;
}

/** One of our claims. Its checks take a region, so that a control goes through the same code as the claim. */
export interface Claim extends Omit<verify.Claim<Example>, "checks" | "controls"> {
  /** The check that gives the status. `region` is the paper's open range, sorted, except in a control. */
  evidence(region: Region): Check;
  /** Independent checks. They cannot raise the status, but each must pass. */
  crossChecks?(region: Region): readonly Check[];
  readonly assumes?: readonly Assumption[];
  /** Most move the region. One that changes something else brings its own checks. */
  readonly controls?: readonly (Control | verify.Control<Example>)[];
  /** Set if the claim compares two procedures, so that `search` can attack it. */
  readonly contest?: Contest;
}

/** The claim as the runner takes it, stated on this region. */
export function statedOn(region: Region, claim: Claim): verify.Claim<Example> {
  const checksOn = (where: Region): Check[] => [claim.evidence(where), ...(claim.crossChecks?.(where) ?? [])];
  return {
    ...claim,
    checks: () => checksOn(region),
    controls: claim.controls?.map((control) =>
      "region" in control ? { change: control.change, checks: () => checksOn(control.region) } : control,
    ),
  };
}
