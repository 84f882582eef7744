// Loads neither z3 nor the prover.
import { stat } from "node:fs/promises";
import { join } from "node:path";
import { type Listing, listCertificates, replay } from "@gpta/claims/replay";
import { InputError } from "@gpta/core";
import type { Goal, Statement } from "@gpta/kernel";
import { printFormula, printPolynomial, problemLimits } from "@gpta/syntax";
import { colors } from "../colors.js";
import { Exit, UsageError } from "../exit.js";
import { readInput } from "../files.js";
import { paragraph, plural } from "../format.js";
import { readJson } from "../json-file.js";
import { print, printJson } from "../output.js";
import { REPORT } from "./folder.js";

const REMEDY: string = "Write it again with gpta verify --out.";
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

async function replayed(folder: string, listed: Listed): Promise<Replayed> {
  try {
    const text = await readInput(join(folder, listed.statement), problemLimits.bytes);
    const proof = await readJson(join(folder, listed.proof), REMEDY);
    const { rules, goals }: Statement = replay(listed.claim, listed.name, text, proof).statement;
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

async function readListing(folder: string): Promise<Listing> {
  if (folder === "-" || (await stat(folder).catch(() => null))?.isFile()) {
    throw new UsageError(
      `${folder}: this is no folder. Give the folder that verify --out wrote, or a problem's file and then its certificate.`,
    );
  }
  const path = join(folder, REPORT);
  try {
    return listCertificates(await readJson(path, REMEDY));
  } catch (error) {
    throw error instanceof InputError ? new UsageError(`${path}: ${error.message}. ${REMEDY}`) : error;
  }
}

/** The work of `gpta check DIR`. */
export async function checkFolder(folder: string, { json }: { readonly json?: boolean }): Promise<void> {
  const { certificates: listed, gaps, uncertified, absent } = await readListing(folder);
  const certificates: Replayed[] = [];
  for (const entry of listed) certificates.push(await replayed(folder, entry));
  const accepted = certificates.filter(({ ok }) => ok).length;
  const sound = accepted === certificates.length && gaps.length === 0;
  process.exitCode = !sound ? Exit.against : accepted > 0 ? Exit.done : Exit.noVerdict;
  if (json) {
    printJson({ ok: sound && accepted > 0, certificates, gaps, uncertified, absent });
    return;
  }
  print([
    ...certificates.flatMap(linesOf),
    ...gaps.map(({ claim, reason }) => `${colors.red("REJECTED")}  ${claim}: ${reason}`),
    "",
    ...(uncertified.length > 0
      ? paragraph(`These have no certificate, and only verify checks them: ${uncertified.join(", ")}.`)
      : []),
    ...(absent.length > 0 ? [`The report leaves out ${plural(absent.length, "claim")}.`] : []),
    "The page, the badge and the counterexamples were not read.",
    `The kernel accepted ${accepted} of ${plural(certificates.length, "certificate")}.${sound ? "" : " The report does not hold up."}`,
  ]);
}
