// Takes a run's claims to Coq, and makes a check of each answer.
import { type CoqGoal, type CoqOptions, type CoqProject, type CoqResult, checkTheorems } from "@gpta/coq";
import { fault } from "../checks/check.js";
import type { CoqPlan } from "../paper.js";
import type { CheckResult, CoqTheorem } from "../report.js";
import { roundedSeconds } from "./check-runner.js";
import type { CoqCheck } from "./outcomes.js";

/** What Coq made of a run's claims and controls. It has nothing on those that the plan leaves out. */
export interface CoqChecks {
  readonly project: CoqProject;
  ofClaim(id: string): CoqCheck | undefined;
  ofControl(id: string, index: number): CoqCheck | undefined;
}

function withoutAnswer(
  failure: Exclude<CoqResult, { kind: "accepted" }>,
): Omit<CheckResult, "what" | "seconds" | "smt"> {
  if (failure.kind === "rejected") return fault(failure.message);
  const timedOut = failure.kind === "timeout" && { timedOut: true as const };
  return { status: "unknown", checkedBy: [], ...timedOut, reason: failure.message };
}

function together(goals: readonly CoqGoal[]): Omit<CoqTheorem, "axioms"> {
  const statements = goals.map(({ statement }) => (goals.length > 1 ? `(${statement})` : statement));
  return { theorem: goals.map(({ theorem }) => theorem).join(", "), statement: statements.join(" /\\\n") };
}

export async function checkInCoq({ project, goals }: CoqPlan, options: CoqOptions): Promise<CoqChecks> {
  const start = performance.now();
  const listed = [...goals.values()]
    .flatMap(({ stating, supporting = [], controls = [] }) => [...stating, ...supporting, ...controls])
    .filter((goal) => goal !== undefined);
  const all = [...new Set(listed)];
  const answers = all.length > 0 ? await checkTheorems(project, all, options) : [];
  const answerTo = (goal: CoqGoal): CoqResult => answers[all.indexOf(goal)]!;
  // The theorems share their files, so each gets an equal part of the time.
  const secondsEach = (performance.now() - start) / 1000 / all.length;

  function checkOf(
    status: "proved" | "refuted",
    stating: readonly CoqGoal[],
    supporting: readonly CoqGoal[] = [],
  ): CoqCheck {
    const due = [...stating, ...supporting];
    const what = `In Coq: ${due.map(({ theorem }) => theorem).join(", ")}`;
    const effort = { seconds: roundedSeconds(secondsEach * due.length), smt: [] };
    const results = due.map(answerTo);
    const failure = results.find((result) => result.kind !== "accepted");
    if (failure) return { result: { what, ...withoutAnswer(failure), ...effort } };
    const axioms = [
      ...new Set(results.flatMap((result) => (result.kind === "accepted" ? result.axioms : []))),
    ];
    return {
      result: { what, status, checkedBy: ["coq"], ...effort },
      theorem: { ...together(stating), axioms },
    };
  }

  return {
    project,
    ofClaim(id) {
      const due = goals.get(id);
      return due && checkOf("proved", due.stating, due.supporting);
    },
    ofControl(id, index) {
      const goal = goals.get(id)?.controls?.[index];
      return goal && checkOf("refuted", [goal]);
    },
  };
}
