// Loads neither z3 nor the prover: the readers and the kernel are all that this has to be trusted for.
import { Rejection, type Statement, Theorem } from "@gpta/kernel";
import { printStatement } from "@gpta/syntax";
import { Exit, UsageError } from "../exit.js";
import { inputName } from "../files.js";
import { readJson } from "../json-file.js";
import { print, printJson } from "../output.js";
import { readProblemFile } from "./inputs.js";

function check(statement: Statement, certificate: unknown): Theorem | Rejection {
  try {
    return new Theorem(statement, certificate);
  } catch (error) {
    if (error instanceof Rejection) return error;
    throw error;
  }
}

/** The work of `gpta check FILE CERTIFICATE`, where FILE is a problem or a statement. */
export async function checkProblem(
  file: string,
  certificate: string,
  { json }: { readonly json?: boolean | undefined },
): Promise<void> {
  if (file === "-" && certificate === "-") {
    throw new UsageError(
      "standard input cannot be both the problem and the certificate. Name a file for one.",
    );
  }
  const problem = await readProblemFile(file);
  const remedy = "Give the whole certificate that gpta prove --certificate wrote, after the problem's file.";
  const outcome = check(problem, await readJson(certificate, remedy));
  if (outcome instanceof Theorem) {
    const statement = printStatement(outcome.statement);
    if (json) printJson({ ok: true, statement });
    else print([statement, "accepted: the kernel has checked that the certificate proves this statement."]);
    process.exitCode = Exit.done;
    return;
  }
  const { kind, step, message } = outcome;
  if (kind === "limit") {
    throw new UsageError(
      `${inputName(certificate)}: past a limit at ${message}. Prove the goals in smaller files.`,
    );
  }
  if (json) printJson({ ok: false, statement: printStatement(problem), rejection: { kind, step, message } });
  else
    print([`rejected: ${message}`, "The certificate does not prove this problem, which may still be true."]);
  process.exitCode = Exit.against;
}
