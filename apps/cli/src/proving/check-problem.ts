// Loads neither z3 nor the prover: the readers, their translation and the kernel are all that this has to be trusted for.
import { Rejection } from "@gpta/kernel";
import { checkCertificate, type ParsedProblem, printProblem } from "@gpta/syntax";
import { Exit, UsageError } from "../exit.js";
import { inputName } from "../files.js";
import { print, printJson } from "../output.js";
import { notesOnEarlierReading, readCertifiedProblem } from "./inputs.js";

async function rejectionOf(
  problem: ParsedProblem,
  certificate: Promise<unknown>,
  path: string,
): Promise<Rejection | undefined> {
  try {
    checkCertificate(problem, await certificate);
    return undefined;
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
  const rejection = await rejectionOf(problem, certificate, path);
  const statement = printProblem(problem);
  const { notes } = problem;
  const noted = notesOnEarlierReading(notes);
  process.exitCode = rejection ? Exit.against : Exit.done;
  if (!rejection) {
    if (json) printJson({ ok: true, statement, notes });
    else
      print([
        ...noted,
        statement,
        "accepted: the kernel has checked that the certificate proves this statement.",
      ]);
    return;
  }
  const { kind, step, message } = rejection;
  if (json) printJson({ ok: false, statement, notes, rejection: { kind, step, message } });
  else
    print([
      ...noted,
      `rejected: ${message}`,
      "The certificate does not prove this problem, which may still be true.",
    ]);
}
