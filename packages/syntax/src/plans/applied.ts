// Which other claims a certificate applies. Nothing here is trusted.
import type { GoalProof, ProblemCertificate } from "../translation/plan.js";

function idsIn({ plan, subgoals = [] }: Partial<GoalProof>): string[] {
  const instances = [...(plan?.lemmas ?? []), ...(plan?.induction?.lemmas ?? [])];
  return [
    ...instances.flatMap(({ lemma }) => /^uses (\S+)/.exec(lemma)?.[1] ?? []),
    ...subgoals.flatMap(idsIn),
  ];
}

/** The ids of the claims that the plans of an accepted certificate apply themselves, sorted. */
export function claimsAppliedBy(certificate: unknown): string[] {
  const { format, version, goals } = certificate as ProblemCertificate;
  if (format !== "gpta-problem-certificate" || version < 2) return [];
  return [...new Set(goals.flatMap(idsIn))].sort();
}
