// How evidence becomes a status. Every rule here can only weaken one.
import type { ClaimResult, Example, Outcome, Status } from "./report.js";

/** A status, with its bound, its counterexample or why it is unknown. */
export type Conclusion<E extends Example = Example> = Pick<
  Outcome<E>,
  "status" | "maxN" | "reason" | "counterexample"
>;

const STRENGTH: Readonly<Record<Status, number>> = {
  refuted: 0,
  unknown: 0,
  tested: 1,
  bounded: 2,
  proved: 3,
};

export const STATUSES: readonly Status[] = ["proved", "bounded", "tested", "refuted", "unknown"];

export function isStronger(status: Status, than: Status): boolean {
  return STRENGTH[status] > STRENGTH[than];
}

/** The first piece of evidence gives the status. The others cannot raise it, but each can overturn it. */
export function conclusionOf<E extends Example>(
  evidence: readonly (Conclusion<E> & { readonly fault?: true })[],
): Conclusion<E> {
  const refutation = evidence.find(({ status }) => status === "refuted");
  if (refutation) return { status: "refuted", counterexample: refutation.counterexample };
  const open = evidence.find(({ fault }) => fault) ?? evidence.find(({ status }) => status === "unknown");
  if (open || evidence.length === 0)
    return { status: "unknown", reason: open?.reason ?? "nothing was checked" };
  return { status: evidence[0]!.status, maxN: evidence[0]!.maxN };
}

/** A claim is no stronger than what its proof uses. */
export function capped<E extends Example>(
  own: Conclusion<E>,
  uses: readonly Pick<ClaimResult, "id" | "status" | "maxN">[],
): Conclusion<E> {
  return uses.reduce<Conclusion<E>>((conclusion, { id, status, maxN }) => {
    if (status === "bounded" && conclusion.status === "bounded")
      return { status, maxN: Math.min(maxN!, conclusion.maxN!) };
    if (!isStronger(conclusion.status, status)) return conclusion;
    if (STRENGTH[status] === 0)
      return { status: "unknown", reason: `it depends on ${id}, which is ${status}` };
    return { status, maxN };
  }, own);
}

/** A claim assumes its own modelling steps, and those of the claims that it uses. */
export function assumptionsWith(
  own: readonly string[],
  uses: readonly Pick<ClaimResult, "assumes">[],
): string[] {
  return [...new Set([...uses.flatMap(({ assumes }) => assumes), ...own])];
}

/** Whether an outcome goes against what is expected. To have no answer is not to fail. */
export function goesAgainst({ ok, status, checks }: Outcome): boolean {
  return !ok && (status !== "unknown" || checks.some(({ fault }) => fault));
}

/** Whether a run with Coq would prove the claim, or prove it with less assumed. */
export function coqWouldStrengthen({ coqWouldProve, status, assumes }: ClaimResult): boolean {
  return coqWouldProve !== undefined && (status !== "proved" || assumes.length > 0);
}
