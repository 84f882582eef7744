// How findings become a status. Every rule here can only weaken one.
import type { Finding } from "../evidence/check.js";
import type { ClaimResult, Outcome, Status } from "../report.js";

type Standing = Pick<Outcome, "status" | "maxN" | "reason" | "counterexample">;

const STRENGTH: Readonly<Record<Status, number>> = {
  refuted: 0,
  unknown: 0,
  tested: 1,
  bounded: 2,
  proved: 3,
};

export function isStronger(status: Status, than: Status): boolean {
  return STRENGTH[status] > STRENGTH[than];
}

/** The first finding is the claim's evidence. The others cannot raise its status, but each can overturn it. */
export function standingOf(findings: readonly Finding[]): Standing {
  const refutation = findings.find(({ status }) => status === "refuted");
  if (refutation) return { status: "refuted", counterexample: refutation.counterexample };
  const open = findings.find(({ fault }) => fault) ?? findings.find(({ status }) => status === "unknown");
  if (open || findings.length === 0)
    return { status: "unknown", reason: open?.reason ?? "nothing was checked" };
  return { status: findings[0]!.status, maxN: findings[0]!.maxN };
}

/** A claim is no stronger than what its proof uses. */
export function capped(
  own: Standing,
  uses: readonly Pick<ClaimResult, "id" | "status" | "maxN">[],
): Standing {
  return uses.reduce<Standing>((standing, { id, status, maxN }) => {
    if (status === "bounded" && standing.status === "bounded")
      return { status, maxN: Math.min(maxN!, standing.maxN!) };
    if (!isStronger(standing.status, status)) return standing;
    if (STRENGTH[status] === 0)
      return { status: "unknown", reason: `it depends on ${id}, which is ${status}` };
    return { status, maxN };
  }, own);
}
