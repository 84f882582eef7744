// Loads neither z3 nor the prover: the readers, their translation and the kernel are all that this has to be trusted for.
import { Rejection } from "@gpta/kernel";
import { checkCertificate, checkWitnesses, type ParsedProblem, printProblem } from "@gpta/syntax";
import { Exit, UsageError } from "../exit.js";
import { inputName } from "../files.js";
import { print, printJson } from "../output.js";
import { notesOnEarlierReading, readCertifiedProblem } from "./inputs.js";

/** For each goal of a plain problem, a point where its assumptions hold. */
type Witnesses = ReturnType<typeof checkWitnesses>;

const MOST_SHOWN: number = 12;

function linesOnAssumptions(problem: ParsedProblem, witnesses: Witnesses): string[] {
  if (problem.format === "smt-lib") return [];
  if (problem.format !== "plain" || witnesses.includes(undefined))
    return [
      "The certificate has no point where the assumptions hold. If they contradict each other, the statement says nothing.",
    ];
  const values = Object.entries(witnesses[0] ?? {}).map(([name, value]) => `${name} = ${value}`);
  const shown = values.length > MOST_SHOWN ? [...values.slice(0, MOST_SHOWN), "…"] : values;
  return values.length > 0 ? [`The assumptions hold at ${shown.join(", ")}.`] : [];
}

async function outcomeOf(
  problem: ParsedProblem,
  reading: Promise<unknown>,
  path: string,
): Promise<Witnesses | Rejection> {
  try {
    const certificate = await reading;
    checkCertificate(problem, certificate);
    return problem.format === "plain" ? checkWitnesses(problem.propositions, certificate) : [];
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    if (error.kind !== "limit") return error;
    throw new UsageError(
      `${inputName(path)}: past a limit at ${error.message}. Prove the goals in smaller files.`,
    );
  }
}

/** The work of `gpta check FILE CERTIFICATE`, where FILE is a problem or a statement. */
export async function checkProblem(
  file: string,
  path: string,
  { json }: { readonly json?: boolean | undefined },
): Promise<void> {
  if (file === "-" && path === "-") {
    throw new UsageError(
      "standard input cannot be both the problem and the certificate. Name a file for one.",
    );
  }
  const { problem, certificate } = await readCertifiedProblem(file, path);
  const outcome = await outcomeOf(problem, certificate, path);
  const statement = printProblem(problem);
  const { notes } = problem;
  const noted = notesOnEarlierReading(notes);
  process.exitCode = outcome instanceof Rejection ? Exit.against : Exit.done;
  if (!(outcome instanceof Rejection)) {
    const witnesses = outcome.map((witness) => witness ?? null);
    const satisfiable = problem.format === "plain" && !witnesses.includes(null);
    if (json) printJson({ ok: true, statement, notes, satisfiable, witnesses });
    else
      print([
        ...noted,
        statement,
        ...linesOnAssumptions(problem, outcome),
        "accepted: the kernel has checked that the certificate proves this statement.",
      ]);
    return;
  }
  const { kind, step, message } = outcome;
  if (json) printJson({ ok: false, statement, notes, rejection: { kind, step, message } });
  else
    print([
      ...noted,
      `rejected: ${message}`,
      "The certificate does not prove this problem, which may still be true.",
    ]);
}
