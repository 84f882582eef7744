// How a run went as a whole. The top of the page and the badge both say what this file works out.
import type { Outcome, Report, Status } from "@gpta/verify/replay";

/** The statuses, strongest first. */
export const statuses: readonly Status[] = ["proved", "bounded", "tested", "refuted", "unknown"];

/** A claim or a control that did not go as it should. */
export interface Setback {
  /** The claim's id. */
  readonly claim: string;
  /** For a control: its place among the report's controls. */
  readonly control?: number;
  readonly cause: string;
}

export interface Summary {
  readonly counts: Readonly<Record<Status, number>>;
  /** Whether anything came out against what is expected, or a checker is at fault. */
  readonly failed: boolean;
  readonly failures: readonly Setback[];
  /** What a check left without an answer. */
  readonly unanswered: readonly Setback[];
  readonly timedOut: boolean;
  /** Whether claims were left out. */
  readonly partial: boolean;
}

/** How the outcome goes against what is expected. To have no answer is not to fail. */
export function failure(outcome: Outcome, expected: Status): string | undefined {
  const fault = outcome.checks.find((check) => check.fault);
  if (fault) return fault.reason ?? `a checker is at fault in: ${fault.what}`;
  if (outcome.ok || outcome.status === "unknown") return undefined;
  if (outcome.status === expected) return "its checks contradict each other";
  return `came out ${outcome.status}, where ${expected} is expected`;
}

function silence(outcome: Outcome): string | undefined {
  // The proof of a false claim must break, so beside a counterexample a check without an answer is no setback.
  if (outcome.status === "refuted") return undefined;
  const silent = [outcome, ...outcome.checks].filter(({ status }) => status === "unknown");
  if (silent.length === 0) return undefined;
  return silent.find(({ reason }) => reason)?.reason ?? "a check gave no answer";
}

export function summarise(report: Report): Summary {
  const failures: Setback[] = [];
  const unanswered: Setback[] = [];
  const judge = (outcome: Outcome, expected: Status, subject: Omit<Setback, "cause">): void => {
    const failed = failure(outcome, expected);
    const cause = failed ?? silence(outcome);
    if (cause) (failed ? failures : unanswered).push({ ...subject, cause });
  };
  for (const claim of report.claims) judge(claim, claim.expected, { claim: claim.id });
  for (const [control, result] of report.controls.entries()) {
    judge(result, "refuted", { claim: result.claim, control });
  }
  const counts = { proved: 0, bounded: 0, tested: 0, refuted: 0, unknown: 0 };
  for (const { status } of report.claims) counts[status]++;
  return {
    counts,
    failed: failures.length > 0 || (!report.ok && unanswered.length === 0),
    failures,
    unanswered,
    timedOut: [...report.claims, ...report.controls].some(
      (outcome) => silence(outcome) !== undefined && outcome.checks.some(({ timedOut }) => timedOut),
    ),
    partial: report.notRun.length > 0,
  };
}

/** What is amiss with the run, gravest first. A full run that went as expected has nothing. */
export function warnings({ failed, unanswered, timedOut, partial }: Summary): string[] {
  return [
    ...(failed ? ["failed"] : []),
    ...(unanswered.length > 0 ? [timedOut ? "timed out" : "undecided"] : []),
    ...(partial ? ["partial"] : []),
  ];
}
