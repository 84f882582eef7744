import type { ClaimResult, Report } from "@gpta/verify/replay";
import { failure } from "./summary.js";

/** Why the run itself gives cause not to believe this claim's status; undefined if it gives none. */
export function doubt(claim: ClaimResult, report: Report): string | undefined {
  if (claim.checks.some(({ fault }) => fault)) return "one of its checks is at fault";
  const failed = report.controls.filter((control) => failure(control, "refuted"));
  if (failed.some((control) => control.claim === claim.id)) return "one of its controls failed";
  // A control is at fault when the kernel accepts it. A kernel that has passed one false claim may have passed any.
  const fooled = failed.some(({ checks }) => checks.some(({ fault }) => fault));
  if (fooled && claim.checkedBy.includes("kernel")) return "the kernel accepted a false control in this run";
  const shaky = report.claims.find((used) => claim.dependsOn.includes(used.id) && doubt(used, report));
  return shaky && `it rests on ${shaky.id}, which is in doubt`;
}
