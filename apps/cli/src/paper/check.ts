// Loads neither z3 nor the prover.
import { stat } from "node:fs/promises";
import { join } from "node:path";
import type { Goal, Statement } from "@gpta/kernel";
import { printFormula, printPolynomial } from "@gpta/syntax";
import {
  type ClaimResult,
  type Editions,
  editionsOf,
  type Listing,
  listingOf,
  type ReworkedExample,
  replayCertificate,
  reworkExamples,
} from "@gpta/verify/replay";
import { colors } from "../colors.js";
import { Exit, UsageError } from "../exit.js";
import { paragraph, plural } from "../format.js";
import { print, printJson } from "../output.js";
import { readStoredCertificate, readStoredReport } from "./stored.js";

const MAX_GOALS_SHOWN: number = 4;
const MAX_GOAL_LENGTH: number = 400;
/** A file that is missing, unreadable, not ours or no proof. Any other error is a fault of ours. */
const REJECTIONS: readonly string[] = ["UsageError", "ProblemError", "ReplayError", "Rejection"];

type Listed = Listing["certificates"][number];
type Replayed = Listed &
  (
    | { readonly ok: true; readonly rules: number; readonly states: readonly string[] }
    | { readonly ok: false; readonly reason: string }
  );

function sentence({ name, given, assume, show }: Goal): string {
  const judgements = given.map(
    ({ relation, args }) => `${relation}(${args.map(printPolynomial).join(", ")})`,
  );
  const hypotheses = [...judgements, ...assume.map(printFormula)];
  return `${name}: ${hypotheses.length > 0 ? `if ${hypotheses.join("; ")}, then ` : ""}${printFormula(show)}`;
}

async function replayed(folder: string, editions: Editions, listed: Listed): Promise<Replayed> {
  try {
    const files = await readStoredCertificate(folder, listed);
    const { rules, goals }: Statement = replayCertificate(editions, {
      ...listed,
      ...files,
    }).statement;
    return { ...listed, ok: true, rules: rules.length, states: goals.map(sentence) };
  } catch (error) {
    if (error instanceof Error && REJECTIONS.includes(error.name))
      return { ...listed, ok: false, reason: error.message };
    throw error;
  }
}

function linesOf(result: Replayed): string[] {
  if (!result.ok) return [`${colors.red("REJECTED")}  ${result.name}`, ...paragraph(result.reason, "    ")];
  const { name, statement, rules, states } = result;
  const shown = states.slice(0, states.length > MAX_GOALS_SHOWN ? 1 : undefined);
  return [
    `${colors.green("accepted")}  ${name}, ${rules > 0 ? `by induction over the ${plural(rules, "rule")} of` : "as stated in"} ${statement}`,
    ...shown.flatMap((text) =>
      paragraph(text.length > MAX_GOAL_LENGTH ? `${text.slice(0, MAX_GOAL_LENGTH)} …` : text, "    "),
    ),
    ...(shown.length < states.length ? [`    and ${plural(states.length - shown.length, "more goal")}`] : []),
  ];
}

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

/** The work of `gpta check DIR`. */
export async function checkFolder(folder: string, { json }: { readonly json?: boolean }): Promise<void> {
  await requireFolder(folder);
  const report = await readStoredReport(folder);
  const { paper } = await import("@gpta/claims/paper");
  const editions = editionsOf(paper);
  const { certificates: listed, gaps, uncertified, absent } = listingOf(report, editions);
  const certificates: Replayed[] = [];
  for (const entry of listed) certificates.push(await replayed(folder, editions, entry));
  const examples = reworkExamples(paper, report);

  const idsWhere = (test: (claim: ClaimResult) => boolean): string[] =>
    report.claims.filter(test).map(({ id }) => id);
  const inCoq = idsWhere(({ coq }) => coq !== undefined);
  const unanswered = [
    ...new Set([
      ...idsWhere(({ status }) => status === "unknown"),
      ...report.controls.filter(({ status }) => status === "unknown").map(({ claim }) => claim),
    ]),
  ];
  const accepted = certificates.filter(({ ok }) => ok).length;
  const holdsUp = gaps.length === 0 && [...certificates, ...examples].every(({ ok }) => ok);
  const ok = holdsUp && report.ok && certificates.length + examples.length > 0;
  process.exitCode = ok ? Exit.done : holdsUp ? Exit.noVerdict : Exit.against;
  if (json) {
    printJson({ ok, certificates, examples, gaps, uncertified, inCoq, unanswered, absent });
    return;
  }
  const unchecked = uncertified.filter(
    (id) => !examples.some(({ claim, change }) => claim === id && !change),
  );
  print([
    ...certificates.flatMap(linesOf),
    ...examples.flatMap(exampleLine),
    ...gaps.map(({ claim, reason }) => `${colors.red("REJECTED")}  ${claim}: ${reason}`),
    "",
    ...naming("These have no certificate or exact example, and only verify checks them", unchecked),
    ...naming(
      `Coq did not run here, so what it adds to these rests on the report's word. Run verify --coq, or compile ${join(folder, "coq")}`,
      inCoq,
    ),
    ...naming("The run got no answer on these, so there is no verdict", unanswered),
    ...(absent.length > 0 ? [`The report leaves out ${plural(absent.length, "claim")}.`] : []),
    "The page and the badge were not read.",
    `The kernel accepted ${accepted} of ${plural(certificates.length, "certificate")}.${holdsUp ? "" : " The report does not hold up."}`,
  ]);
}
