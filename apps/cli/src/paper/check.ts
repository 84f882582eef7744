// Loads neither z3 nor the prover.

import { stat } from "node:fs/promises";
import { join } from "node:path";
import { plural } from "@gpta/support";
import {
  type ClaimResult,
  historyOf,
  listingOf,
  type Paper,
  type Report,
  type ReworkedExample,
  reworkExamples,
} from "@gpta/verify/replay";
import { colors } from "../colors.js";
import { Exit, UsageError } from "../exit.js";
import { paragraph } from "../format.js";
import { print, printJson } from "../output.js";
import { notesOnEarlierReading } from "../proving/inputs.js";
import { compareCoqSources } from "./coq-sources.js";
import { readPaperOfReport } from "./own-paper.js";
import { type Replayed, replayed, replayedLines } from "./replayed.js";
import { readStoredReport } from "./stored.js";

async function requireFolder(folder: string): Promise<void> {
  if (folder === "-" || (await stat(folder).catch(() => null))?.isFile()) {
    throw new UsageError(
      `${folder}: this is no folder. Give the folder that verify --out wrote, or a problem's file and then its certificate.`,
    );
  }
}

function exampleLine({ claim, change, kind, ok, reason }: ReworkedExample): string[] {
  const subject = change === undefined ? claim : `${claim}, where ${change}`;
  return ok
    ? [`${colors.green("confirmed")} ${subject}: the ${kind}, in exact arithmetic`]
    : [`${colors.red("REJECTED")}  ${subject}: ${reason}`];
}

/** A paragraph that ends in a list of ids, if there are any. */
const naming = (lead: string, ids: readonly string[]): string[] =>
  ids.length > 0 ? paragraph(`${lead}: ${ids.join(", ")}.`) : [];

/** The paper that a report is held against: the given file, the report's own copy of one, or ours. */
async function paperOf(folder: string, report: Report, file: string | undefined): Promise<Paper> {
  const path = file ?? (report.source && join(folder, report.source));
  return path === undefined ? (await import("@gpta/claims/paper")).paper : readPaperOfReport(path, report);
}

/** All that `check` finds in a folder. With `ok`, it is the command's JSON. */
async function findingsIn(folder: string, report: Report, paper: Paper) {
  const history = historyOf(paper);
  const { certificates: listed, gaps, uncertified, absent } = listingOf(report, history);
  const certificates: Replayed[] = [];
  for (const entry of listed) certificates.push(await replayed(folder, history, entry));
  const idsWhere = (test: (claim: ClaimResult) => boolean): string[] =>
    report.claims.filter(test).map(({ id }) => id);
  const hasSilentControl = (id: string): boolean =>
    report.controls.some(({ claim, status }) => claim === id && status === "unknown");
  const examples = reworkExamples(paper, report);
  const { missing, differing } = await compareCoqSources(folder, report, paper);
  const lost =
    missing.length > 0
      ? [{ claim: "report", reason: `it rests on Coq, and the folder lacks ${missing.join(", ")}` }]
      : [];
  return {
    certificates,
    examples,
    gaps: [...gaps, ...lost],
    uncertified,
    unchecked: uncertified.filter((id) => !examples.some(({ claim, change }) => claim === id && !change)),
    inCoq: idsWhere(({ coq }) => coq !== undefined),
    differingCoqSources: differing,
    unanswered: idsWhere(({ id, status }) => status === "unknown" || hasSilentControl(id)),
    absent,
    notes: paper.notes ?? [],
  };
}

function linesOf(folder: string, findings: Awaited<ReturnType<typeof findingsIn>>): string[] {
  const { certificates, examples, gaps, unchecked, inCoq, unanswered, absent } = findings;
  return [
    ...notesOnEarlierReading(findings.notes),
    ...certificates.flatMap(replayedLines),
    ...examples.flatMap(exampleLine),
    ...gaps.map(({ claim, reason }) => `${colors.red("REJECTED")}  ${claim}: ${reason}`),
    "",
    ...naming("These have no certificate or exact example, and only verify checks them", unchecked),
    ...naming(
      `Coq did not run here. Run verify --coq, or compile ${join(folder, "coq")}, to confirm what it adds to these`,
      inCoq,
    ),
    ...naming(
      "These Coq sources are not as this release has them, so read them before you rely on them",
      findings.differingCoqSources,
    ),
    ...naming("The run got no answer on these", unanswered),
    ...(absent.length > 0 ? [`The report leaves out ${plural(absent.length, "claim")}.`] : []),
    "The page and the badge were not read.",
  ];
}

const ENDINGS: Readonly<Partial<Record<Exit, string>>> = {
  [Exit.against]: " The report does not hold up.",
  [Exit.noVerdict]: " That is too little for a verdict.",
};

/** The work of `gpta check DIR`. */
export async function checkFolder(
  folder: string,
  { json, file }: { readonly json?: boolean; readonly file?: string },
): Promise<void> {
  await requireFolder(folder);
  const report = await readStoredReport(folder);
  const findings = await findingsIn(folder, report, await paperOf(folder, report, file));
  const { certificates, examples, gaps, unchecked, absent } = findings;
  const rechecked = [...certificates, ...examples];
  const holdsUp = gaps.length === 0 && rechecked.every(({ ok }) => ok);
  // Whoever names a file wants all of it checked.
  const isEnough =
    report.ok && rechecked.length > 0 && (file === undefined || absent.length + unchecked.length === 0);
  const exit = !holdsUp ? Exit.against : isEnough ? Exit.done : Exit.noVerdict;
  process.exitCode = exit;
  if (json) {
    printJson({ ok: exit === Exit.done, ...findings });
    return;
  }
  const accepted = certificates.filter(({ ok }) => ok).length;
  print([
    ...linesOf(folder, findings),
    `The kernel accepted ${accepted} of ${plural(certificates.length, "certificate")}.${ENDINGS[exit] ?? ""}`,
  ]);
}
