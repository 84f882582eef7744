// The verdicts of `gpta prove`, as lines for a person.

import { type GoalResult, resultLines } from "@gpta/decide";
import { plural } from "@gpta/support";
import type { ProblemFormat } from "@gpta/syntax";
import { colors } from "../colors.js";

type Status = GoalResult["status"];

const COLORS: Readonly<Record<Status, (text: string) => string>> = {
  proved: colors.green,
  refuted: colors.red,
  vacuous: colors.yellow,
  unknown: colors.yellow,
};

const SMT_ANSWERS: Readonly<Partial<Record<Status, string>>> = { proved: " (unsat)", refuted: " (sat)" };

export function verdictLines(result: GoalResult, format: ProblemFormat): string[] {
  const { status, goal } = result;
  const answer = format === "smt-lib" ? (SMT_ANSWERS[status] ?? "") : "";
  return [
    `${COLORS[status](status + answer)}, line ${goal.line}: ${goal.name}`,
    ...resultLines(result).map((line) => `  ${line}`),
  ];
}

/** How many goals got each verdict. `certified` counts those of the proved that the kernel has checked. */
export interface Summary extends Readonly<Record<Status, number>> {
  readonly files: number;
  /** The files that could not be read. */
  readonly unread: number;
  readonly goals: number;
  readonly certified: number;
}

export function summarise(results: readonly GoalResult[], files: number, unread: number): Summary {
  const having = (status: Status): GoalResult[] => results.filter((result) => result.status === status);
  return {
    files,
    unread,
    goals: results.length,
    proved: having("proved").length,
    certified: having("proved").filter(({ certified }) => certified).length,
    refuted: having("refuted").length,
    vacuous: having("vacuous").length,
    unknown: having("unknown").length,
  };
}

export function summaryLine(summary: Summary): string {
  const { files, unread, goals, proved, certified, refuted, vacuous, unknown } = summary;
  const parts = [`${proved} proved (${certified} with a certificate)`, `${refuted} refuted`];
  if (vacuous > 0) parts.push(`${vacuous} vacuous`);
  parts.push(`${unknown} unknown`);
  const line = `${plural(goals, "goal")} in ${plural(files - unread, "file")}: ${parts.join(", ")}.`;
  return unread === 0 ? line : `${line} ${plural(unread, "file")} could not be read.`;
}
