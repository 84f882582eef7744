// Evaluates a stored report's counterexamples and witnesses again.
import type { Check } from "../checks/check.js";
import type { Paper } from "../paper.js";
import type { Example, Outcome, Report } from "../report.js";

/** What became of one stored example. */
export interface ReworkedExample {
  /** The claim's id. */
  readonly claim: string;
  /** Set if the example is a control's. */
  readonly change?: string;
  readonly kind: "counterexample" | "witness";
  readonly ok: boolean;
  readonly reason?: string;
}

/** The numbers of a working. Its words may differ from one release to the next; these may not. */
const numbersIn = (worked: readonly string[]): string[] => worked.join(" ").match(/\d+(?:[./]\d+)?/g) ?? [];

function objection<E extends Example>(
  checks: readonly Check<E>[],
  example: E | undefined,
): string | undefined {
  if (example === undefined) return "is missing";
  let reason = "is none, when it is evaluated again";
  for (const check of checks) {
    const worked = check.rework?.(example);
    if (!worked) continue;
    const found = new Set(numbersIn(worked));
    const stray = numbersIn(example.worked).find((number) => !found.has(number));
    if (stray === undefined) return undefined;
    reason = `is worked with the number ${stray}, which does not come up when it is evaluated again`;
  }
  return reason;
}

/** A point with irrational values that cannot be evaluated exactly is reported as found by z3 alone. */
const restsOnZ3 = ({ checkedBy }: Outcome): boolean => checkedBy.length === 1 && checkedBy[0] === "z3";

/** Works through every exact counterexample and witness of the report, with the paper's own checks and no solver. */
export function reworkExamples<E extends Example>(paper: Paper<E>, report: Report): ReworkedExample[] {
  const reworked: ReworkedExample[] = [];
  const rework = (
    subject: Pick<ReworkedExample, "claim" | "change" | "kind">,
    checks: readonly Check<E>[],
    example: Example | undefined,
  ): void => {
    // Each check sees to it that the example has the form that it reads.
    const reason = objection(checks, example as E | undefined);
    reworked.push({
      ...subject,
      ok: reason === undefined,
      ...(reason && { reason: `the ${subject.kind} ${reason}` }),
    });
  };
  const isExactlyRefuted = (outcome: Outcome): boolean => outcome.status === "refuted" && !restsOnZ3(outcome);

  for (const claim of paper.claims) {
    const { id } = claim;
    const result = report.claims.find((listed) => listed.id === id);
    if (!result) continue;
    if (isExactlyRefuted(result))
      rework({ claim: id, kind: "counterexample" }, claim.checks(), result.counterexample);
    const restsOnWitness =
      result.status === "proved" && result.certificates.length === 0 && !result.coq && !restsOnZ3(result);
    if (result.witness || restsOnWitness)
      rework({ claim: id, kind: "witness" }, claim.checks(), result.witness);
    for (const control of claim.controls ?? []) {
      const { change } = control;
      const listed = report.controls.find((other) => other.claim === id && other.change === change);
      if (listed && isExactlyRefuted(listed))
        rework({ claim: id, change, kind: "counterexample" }, control.checks(), listed.counterexample);
    }
  }
  return reworked;
}
