// The result of one claim or control, from the checks that have run for it.
import { fault } from "../checks/check.js";
import type { Claim } from "../paper.js";
import type { CheckResult, ClaimResult, ControlResult, CoqTheorem, Example, Outcome } from "../report.js";
import { CHECKERS } from "../report.js";
import { assumptionsWith, capped, conclusionOf } from "../status.js";
import { type FinishedCheck, roundedSeconds } from "./check-runner.js";

/** What Coq made of a claim or a control. */
export interface CoqCheck {
  readonly result: CheckResult;
  /** Set if Coq accepted it. */
  readonly theorem?: CoqTheorem;
}

/** All that a run has on one claim. */
export interface ClaimEvidence<E extends Example> {
  readonly own: readonly FinishedCheck<E>[];
  /** One for each of its assumptions. */
  readonly backing: readonly FinishedCheck<E>[];
  readonly coq?: CoqCheck;
  readonly uses: readonly ClaimResult<E>[];
}

const resultsOf = (checks: readonly ({ readonly result: CheckResult } | undefined)[]): CheckResult[] =>
  checks.flatMap((check) => check?.result ?? []);

function summary(
  checks: readonly CheckResult[],
  deciding: readonly CheckResult[],
): Pick<Outcome, "checkedBy" | "seconds" | "checks"> {
  return {
    checkedBy: CHECKERS.filter((checker) => deciding.some(({ checkedBy }) => checkedBy.includes(checker))),
    seconds: roundedSeconds(checks.reduce((sum, { seconds }) => sum + seconds, 0)),
    checks,
  };
}

export function claimResult<E extends Example>(
  claim: Claim<E>,
  { own, backing, coq, uses }: ClaimEvidence<E>,
): ClaimResult<E> {
  const { id, title, where, statement, assumes = [], dependsOn = [] } = claim;
  // A modelling step that fails leaves the claim without a proof. It does not refute it.
  const support = backing.map(({ evidence }, i) =>
    evidence.status === "refuted" ? fault(`this assumption is false: ${assumes[i]!.text}`) : evidence,
  );
  const evidence = [...resultsOf([coq]), ...own.map((check) => check.evidence), ...support];
  const conclusion = capped(conclusionOf<E>(evidence), uses);
  const expected = coq && claim.expected !== "refuted" ? "proved" : claim.expected;
  const checks = resultsOf([coq, ...own, ...backing]);
  const deciding = resultsOf([coq, ...own]).filter(
    ({ status }) => conclusion.status !== "refuted" || status === "refuted",
  );
  return {
    id,
    title,
    where,
    statement,
    ...conclusion,
    expected,
    ok: conclusion.status === expected && !checks.some((check) => check.fault),
    assumes: coq?.theorem
      ? []
      : assumptionsWith(
          assumes.map(({ text }) => text),
          uses,
        ),
    dependsOn,
    witness: own[0]?.evidence.witness,
    ...summary(checks, deciding),
    certificates: own.flatMap(({ certificates }) => certificates),
    ...(coq?.theorem && { coq: coq.theorem }),
  };
}

/** `own` are the control's checks, up to the first that refutes it. */
export function controlResult<E extends Example>(
  claim: string,
  change: string,
  own: readonly FinishedCheck<E>[],
  coq?: CoqCheck,
): ControlResult<E> {
  // The proof of a false claim must break, so here that is no fault: the other checks give the status.
  // The fault would be for the kernel to accept it.
  const conclusion = conclusionOf(own.map(({ evidence }) => evidence).filter(({ fault }) => !fault));
  const kernelWasFooled = conclusion.status === "refuted" && own[0]!.accepted.length > 0;
  const results = own.map(({ result }): CheckResult => ({ ...result, fault: undefined }));
  if (kernelWasFooled) {
    const reason = "the kernel accepts a proof of this claim, which has an exact counterexample";
    results[0] = { ...results[0]!, fault: true, reason };
  }
  const checks = [...results, ...resultsOf([coq])];
  const deciding = checks.filter(({ status }) => status === conclusion.status);
  // A refutation that Coq was to confirm, and did not, is not complete.
  const unconfirmed = coq && !coq.theorem && conclusion.status === "refuted";
  return {
    claim,
    change,
    ...(unconfirmed ? { status: "unknown", reason: coq.result.reason } : conclusion),
    ok: conclusion.status === "refuted" && !kernelWasFooled && !unconfirmed,
    ...summary(checks, deciding),
    ...(coq?.theorem && { coq: coq.theorem }),
  };
}
