import type { Report } from "@gpta/verify/replay";
import { makeBadge } from "badge-maker";
import { statuses, summarise, warnings } from "./summary.js";

/** The run's counts as an SVG badge, led by whatever is amiss with the run. */
export function badge(report: Report): string {
  const summary = summarise(report);
  const amiss = warnings(summary).join(", ");
  const counts = statuses
    .filter((status) => summary.counts[status] > 0)
    .map((status) => `${summary.counts[status]} ${status}`)
    .join(", ");
  return makeBadge({
    label: "gpta verify",
    message: [amiss, counts || "no claims"].filter(Boolean).join(": "),
    color: summary.failed ? "#b3261e" : amiss || !counts ? "#946200" : "#1d6b45",
  });
}
