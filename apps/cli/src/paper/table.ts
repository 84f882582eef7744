import type { CheckResult, ClaimResult, ControlResult, Outcome, Report, Status } from "@gpta/claims";
import { colors } from "../colors.js";
import { paragraph, plural } from "../format.js";
import { exampleLines } from "./example.js";

const INDENT: string = "    ";
const WIDTHS: readonly number[] = [28, 22, 16, 32];

const PAINT: Readonly<Record<Status, (text: string) => string>> = {
  proved: colors.green,
  bounded: colors.cyan,
  tested: colors.blue,
  refuted: colors.magenta,
  unknown: colors.yellow,
};

function row(cells: readonly string[], paintStatus: (text: string) => string = String): string {
  const padded = cells.map((cell, i) => (i < WIDTHS.length ? cell.padEnd(WIDTHS[i]!) : cell.padStart(7)));
  return padded.with(2, paintStatus(padded[2]!)).join("");
}

const statusOf = ({ status, maxN }: Outcome | CheckResult): string =>
  status === "bounded" ? `bounded, n ≤ ${maxN}` : status;

function outcomeLines(id: string, where: string, outcome: Outcome, expected: Status): string[] {
  const { status, ok, checkedBy, seconds, reason, counterexample, checks } = outcome;
  const faults = checks.flatMap((check) => (check.fault && check.reason !== reason ? [check.reason!] : []));
  const alarms = ok
    ? []
    : [`NOT AS EXPECTED: it should be ${expected}.`, ...(reason ? [reason] : []), ...faults];
  return [
    row(
      [id, where, statusOf(outcome), checkedBy.join(", ") || "nothing", `${seconds.toFixed(1)} s`],
      PAINT[status],
    ),
    ...alarms.flatMap((text) => paragraph(text, INDENT)).map(colors.red),
    ...(counterexample ? exampleLines(counterexample, INDENT) : []),
  ];
}

function claimLines(claim: ClaimResult, detailed: boolean): string[] {
  const [first, ...rest] = outcomeLines(claim.id, claim.where, claim, claim.expected);
  const checks = detailed || claim.status === "tested" ? claim.checks : [];
  const details = [
    ...checks.map((check) => (detailed ? `${statusOf(check)}: ${check.what}` : check.what)),
    ...(detailed ? claim.assumes.map((text) => `assumes: ${text}`) : []),
  ];
  return [
    first!,
    colors.dim(`  ${claim.title}`),
    ...rest,
    ...(claim.witness ? exampleLines(claim.witness, INDENT) : []),
    ...details.flatMap((text) => paragraph(text, INDENT)),
  ];
}

function controlLines(control: ControlResult): string[] {
  return outcomeLines(control.claim, "control", control, "refuted").toSpliced(
    1,
    0,
    colors.dim(`  With one change: ${control.change}`),
  );
}

function summary({ ok, claims, controls, notRun, seconds }: Report): string[] {
  const counts = Object.keys(PAINT).flatMap((status) => {
    const count = claims.filter((claim) => claim.status === status).length;
    return count > 0 ? [`${count} ${status}`] : [];
  });
  const refuted = controls.filter(({ status }) => status === "refuted").length;
  const failed = [
    ...claims.filter((claim) => !claim.ok).map(({ id }) => id),
    ...controls.filter((control) => !control.ok).map(({ claim }) => `a control of ${claim}`),
  ];
  return [
    `${plural(claims.length, "claim")}: ${counts.join(", ")}.${controls.length > 0 ? ` ${refuted} of ${plural(controls.length, "control")} refuted.` : ""}`,
    ...(ok
      ? [`${colors.green("Every status is the expected one.")} It took ${seconds.toFixed(1)} s.`]
      : paragraph(`NOT AS EXPECTED: ${[...new Set(failed)].join(", ")}.`).map(colors.red)),
    ...(notRun.length > 0 ? [`${plural(notRun.length, "other claim")} left out.`] : []),
  ];
}

/** The report for a person. `detailed` adds each claim's checks and assumptions. */
export function tableOf(report: Report, detailed: boolean): string[] {
  const controls = report.controls.flatMap(controlLines);
  return [
    colors.bold(row(["claim", "in the paper", "status", "checked by", "time"])),
    ...report.claims.flatMap((claim) => claimLines(claim, detailed)),
    ...(controls.length > 0
      ? ["", colors.bold("Controls: claims changed to be false, which must come out refuted"), ...controls]
      : []),
    "",
    ...summary(report),
  ];
}
