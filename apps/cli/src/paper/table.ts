import { plural } from "@gpta/support";
import {
  type CheckResult,
  type ClaimResult,
  type ControlResult,
  coqWouldStrengthen,
  type Outcome,
  type Paper,
  type Report,
  type Status,
} from "@gpta/verify/replay";
import { colors } from "../colors.js";
import { paragraph } from "../format.js";
import { exampleLines } from "./example.js";

const INDENT: string = "    ";
const WIDTHS: readonly number[] = [28, 22, 16, 36];
const ASSUMES: string = "*";
const COQ_WOULD_ADD: string = "+";

const PAINT: Readonly<Record<Status, (text: string) => string>> = {
  proved: colors.green,
  bounded: colors.cyan,
  tested: colors.blue,
  refuted: colors.magenta,
  unknown: colors.yellow,
};

function row(cells: readonly string[], paintStatus: (text: string) => string = String): string {
  const padded = cells.map((cell, i) =>
    i < WIDTHS.length ? `${cell} `.padEnd(WIDTHS[i]!) : cell.padStart(7),
  );
  return padded.with(2, paintStatus(padded[2]!)).join("");
}

const statusOf = ({ status, maxN }: Outcome | CheckResult): string =>
  status === "bounded" ? `bounded, n ≤ ${maxN}` : status;

const restsOnProse = ({ status, assumes }: ClaimResult): boolean =>
  assumes.length > 0 && status !== "refuted" && status !== "unknown";

function marksOf(claim: ClaimResult): string {
  const marks = `${restsOnProse(claim) ? ASSUMES : ""}${coqWouldStrengthen(claim) ? COQ_WOULD_ADD : ""}`;
  return marks && ` ${marks}`;
}

function outcomeRow(id: string, where: string, outcome: Outcome, marks: string = ""): string {
  const { status, checkedBy, seconds } = outcome;
  const checkers = checkedBy.join(", ") || "nothing";
  return row([id, where, `${statusOf(outcome)}${marks}`, checkers, `${seconds.toFixed(1)} s`], PAINT[status]);
}

/** What went wrong, if anything did, and the counterexample. */
function outcomeDetails(paper: Paper, outcome: Outcome, expected: Status): string[] {
  const { ok, reason, counterexample, checks } = outcome;
  const faults = checks.flatMap((check) => (check.fault && check.reason !== reason ? [check.reason!] : []));
  const alarms = ok
    ? []
    : [`NOT AS EXPECTED: it should be ${expected}.`, ...(reason ? [reason] : []), ...faults];
  return [
    ...alarms.flatMap((text) => paragraph(text, INDENT)).map(colors.red),
    ...(counterexample ? exampleLines(paper, counterexample, INDENT) : []),
  ];
}

function coqLines({ coq, coqWouldProve }: ClaimResult): string[] {
  const oneLine = (statement: string): string => statement.replace(/\s+/g, " ");
  if (coqWouldProve)
    return [`--coq would prove ${coqWouldProve.theorem}: ${oneLine(coqWouldProve.statement)}`];
  if (!coq) return [];
  return [
    `Coq accepted ${coq.theorem}: ${oneLine(coq.statement)}`,
    `axioms: ${coq.axioms.join(", ") || "none"}`,
  ];
}

function claimLines(paper: Paper, claim: ClaimResult, detailed: boolean): string[] {
  const { id, where, title, status, checks, witness } = claim;
  const isZ3Alone = status === "proved" && claim.checkedBy.join() === "z3";
  // The notes on a paper's file tell its author how it was read.
  const notes = paper.source === undefined ? [] : checks.flatMap((check) => check.notes ?? []);
  const details = detailed
    ? [
        ...checks.map((check) => `${statusOf(check)}: ${check.what}`),
        ...claim.assumes.map((text) => `assumes: ${text}`),
        ...coqLines(claim),
      ]
    : checks.filter(() => status === "tested").map(({ what }) => what);
  return [
    outcomeRow(id, where, claim, marksOf(claim)),
    colors.dim(`  ${title}`),
    ...outcomeDetails(paper, claim, claim.expected),
    ...(witness ? exampleLines(paper, witness, INDENT) : []),
    ...(isZ3Alone ? [`${INDENT}Proved by z3 alone: there is no certificate to replay.`] : []),
    ...notes.flatMap((text) => paragraph(text, INDENT)),
    ...details.flatMap((text) => paragraph(text, INDENT)),
  ];
}

function controlLines(paper: Paper, control: ControlResult): string[] {
  return [
    outcomeRow(control.claim, "control", control),
    colors.dim(`  With one change: ${control.change}`),
    ...outcomeDetails(paper, control, "refuted"),
  ];
}

function legend({ claims, options }: Report): string[] {
  const [assuming, strengthened] = [
    claims.filter(restsOnProse).length,
    claims.filter(coqWouldStrengthen).length,
  ];
  const withoutCoq = claims.filter(({ status, coq }) => status === "proved" && !coq).map(({ id }) => id);
  const notes = [
    options.coq === true && withoutCoq.length > 0 && `Proved without Coq: ${withoutCoq.join(", ")}.`,
    assuming > 0 &&
      `${ASSUMES} Assumes modelling steps that are argued in prose (${plural(assuming, "claim")}). gpta verify CLAIM names them.`,
    strengthened > 0 &&
      `${COQ_WOULD_ADD} With --coq it is proved, for every n and with nothing assumed (${plural(strengthened, "claim")}). Coq did not run here.`,
  ];
  return notes.flatMap((note) => (note ? paragraph(note) : []));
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

/** The report for a person. `detailed` adds each claim's checks, assumptions and theorem in Coq. */
export function tableOf(paper: Paper, report: Report, detailed: boolean): string[] {
  const controls = report.controls.flatMap((control) => controlLines(paper, control));
  return [
    colors.bold(row(["claim", "in the paper", "status", "checked by", "time"])),
    ...report.claims.flatMap((claim) => claimLines(paper, claim, detailed)),
    ...(controls.length > 0
      ? ["", colors.bold("Controls: claims changed to be false, which must come out refuted"), ...controls]
      : []),
    "",
    ...legend(report),
    ...summary(report),
  ];
}
